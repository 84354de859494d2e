import { distance } from "fastest-levenshtein";

/** In a name no longer than this, one letter makes another word. */
const SHORT_NAME = 4;

/** A slip of the pen: the same letters in another case or order, or one letter more or less. */
function isSlip(name: string, hint: string): boolean {
  const meant = /"([^"]+)"/.exec(hint)?.[1];
  if (meant === undefined) return false;
  const letters = (word: string): string => [...word.toLowerCase().replace(/^.*[.:]|_/g, "")].sort().join("");
  const [given, near] = [letters(name), letters(meant)];
  return given === near || (given.length > SHORT_NAME && distance(given, near) <= 1);
}

/**
 * Ends a complaint about an unknown function, written as `quest.ring` or `Client.Nickname`. A "did you mean" `hint` stands alone
 * only for a plain slip, as among so many functions a game's own name often resembles one.
 */
export function howToDeclare(qualified: string, hint: string): string {
  if (isSlip(qualified, hint) || hint.startsWith(" It belongs")) return hint;
  return `${hint} If your game has it, declare it in world.yaml: game: { functions: { "${qualified}": {} } }`;
}

export function howToDeclareEvent(name: string): string {
  if (!/^EVENT(?:_[A-Z\d]+)+$/.test(name)) return "";
  return ` If your game has it, declare it in world.yaml: game: { events: { ${name}: {} } }`;
}
