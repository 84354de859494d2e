// TypeScript works the same way, with no build step.

export async function EVENT_SAY({ name }: SayEvent): Promise<void> {
  quest.emote("opens one eye.");
  await quest.wait(2);
  quest.emote(`decides that ${name} is not food.`);
}

export function EVENT_SIGNAL(): void {
  quest.emote("jumps onto the clean counter.");
}
