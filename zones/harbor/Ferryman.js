// A conversation, and one half of an exchange of signals with the Dockhand.

import { BOAT_IS_READY, DOCKHAND, READY_THE_BOAT } from "scripts/harbor-crew";
import { tide } from "scripts/tides";

const WHITE = 0;
const BOARDING_SECONDS = 30;

let isBoarding = false;

export async function EVENT_SAY({ text, name, client }) {
  if (/hail/i.test(text)) {
    quest.say(`Evening, ${name}. The tide is ${tide()} and I have one [crossing] left in me.`);
  } else if (/crossing/i.test(text)) {
    quest.say("Out to the lighthouse. Its keeper has not come ashore in a month. Do you want [passage]?");
    await quest.wait(2);
    client.Message(WHITE, "The ferryman looks out at the light, and counts under his breath.");
  } else if (/passage/i.test(text)) {
    bookPassage();
  }
}

function bookPassage() {
  if (isBoarding) {
    quest.say("You are on the list. Find a dry plank.");
    return;
  }
  isBoarding = true;
  quest.shout("Boy! Ready the boat!");
  quest.signalwith(DOCKHAND, READY_THE_BOAT);
}

export function EVENT_SIGNAL({ signal }) {
  if (signal !== BOAT_IS_READY) return;
  quest.shout("All aboard for the lighthouse!");
  quest.settimer("depart", BOARDING_SECONDS);
}

export function EVENT_TIMER({ timer }) {
  if (timer !== "depart") return;
  quest.stoptimer("depart");
  quest.emote("pushes off into the fog.");
  isBoarding = false;
}
