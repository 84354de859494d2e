import { dictionary, type Hash } from "./collections.ts";

const COINS = ["platinum", "gold", "silver", "copper"];
const SLOTS = ["item1", "item2", "item3", "item4"].flatMap((slot) =>
  ["", "_charges", "_attuned", "_inst"].map((part) => slot + part),
);

let current: Hash = dictionary();
let currentEvent = 0;

/**
 * A hand-in's variables, which in Perl a script and its plugins share and may change: `offer().itemcount`,
 * `offer().gold`, `offer().item1`. Each script gets its own for each hand-in. In any other event they are empty.
 */
export function offer(): Hash {
  const globals = globalThis as Hash;
  if (globals.$item1 === undefined) return dictionary({ itemcount: dictionary() });
  const event = quest._eventNumber();
  if (event === currentEvent) return current;
  current = dictionary({ itemcount: dictionary(globals.$itemcount as Hash) });
  for (const name of COINS) current[name] = globals[`$${name}`];
  // To Perl, an empty slot's item is 0.
  for (const name of SLOTS) current[name] = globals[`$${name}`] ?? 0;
  currentEvent = event;
  return current;
}
