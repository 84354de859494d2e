// A loop that counts, and a number that outlives a reload.

import { tide } from "scripts/tides";

const SECONDS_A_TURN = 4;
const TURNS = ["a gull", "the empty sea", "a sail that is on no list of mine"];

const guestBook = quest.keep("guest book", { visits: 0 });

export function EVENT_SAY({ text, name }) {
  if (/hail/i.test(text)) {
    quest.say(`Visit number ${++guestBook.visits}! Come up, ${name}, and see the [light].`);
  } else if (/light/i.test(text)) {
    quest.say(`Watch where it falls while the tide is ${tide()}.`);
    quest.stop_all_loops();
    quest.start_loop(SECONDS_A_TURN, TURNS.length, (turn) => quest.say(`Turn ${turn}: ${TURNS[turn - 1]}.`));
  }
}
