// What a snapshot stores, by subject. The names in quotes are the stored format: once released, they stay.

import type { StoredClass } from "../declare.ts";
import { CALLBACKS } from "./callbacks.ts";
import { CLOCK } from "./clock.ts";
import { FILES } from "./files.ts";
import { ITEMS } from "./goods.ts";
import { MOBS } from "./mobs.ts";
import { MODULES } from "./modules.ts";
import { PLACES } from "./places.ts";
import { PLAYERS } from "./players.ts";
import { RECORDS } from "./records.ts";
import { RUNTIME } from "./runtime.ts";
import { WINDOWS } from "./windows.ts";
import { WORLD } from "./world.ts";
import { ZONES } from "./zones.ts";

export const STATE: readonly StoredClass[] = [
  ...CALLBACKS,
  ...CLOCK,
  ...FILES,
  ...ITEMS,
  ...MOBS,
  ...MODULES,
  ...PLACES,
  ...PLAYERS,
  ...RECORDS,
  ...RUNTIME,
  ...WINDOWS,
  ...WORLD,
  ...ZONES,
];
