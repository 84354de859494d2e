// A script is found by its NPC's name. The @param comments let an editor complete each handler's variables.

import { CAT, MUG_OF_CIDER } from "scripts/village";

/** @param {SayEvent} event */
export function EVENT_SAY({ text, name }) {
  if (/hail/i.test(text)) {
    quest.say(`Welcome, ${name}. Will you have some [cider]?`);
  } else if (/cider/i.test(text)) {
    quest.say("Coming right up.");
    quest.summonitem(MUG_OF_CIDER); // questhost-ignore free-reward -- on the house
    quest.settimer("wipe", 5);
  }
}

/** @param {TimerEvent} event */
export function EVENT_TIMER({ timer }) {
  if (timer !== "wipe") return;
  quest.stoptimer("wipe");
  quest.emote("wipes the counter.");
  quest.signal(CAT);
}
