// The other half: he hears the Ferryman's signal, takes his time, and signals back.

import { BOAT_IS_READY, FERRYMAN, READY_THE_BOAT } from "scripts/harbor-crew";

const SECONDS_A_CHORE = 3;
const CHORES = ["bails out the boat with his hat.", "coils a rope, badly.", "hangs a lantern at the bow."];

export function EVENT_SAY({ text }: SayEvent): void {
  if (/hail/i.test(text)) quest.say("I am forty-one, and he still calls me boy.");
}

export async function EVENT_SIGNAL({ signal }: SignalEvent): Promise<void> {
  if (signal !== READY_THE_BOAT) return;
  for (const chore of CHORES) {
    await quest.wait(SECONDS_A_CHORE);
    quest.emote(chore);
  }
  quest.signalwith(FERRYMAN, BOAT_IS_READY);
}
