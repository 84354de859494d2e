/** Ends a complaint about an unknown function, which is written as `quest.ring` or `Client.Nickname`. */
export function howToDeclare(qualified: string): string {
  return ` If your game has it, declare it in world.yaml: game: { functions: { "${qualified}": {} } }`;
}

export function howToDeclareEvent(name: string): string {
  if (!/^EVENT(?:_[A-Z\d]+)+$/.test(name)) return "";
  return ` If your game has it, declare it in world.yaml: game: { events: { ${name}: {} } }`;
}
