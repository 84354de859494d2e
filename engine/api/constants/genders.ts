import { RACE_NAMES } from "../../protocol/kinds.ts";

const [MALE, FEMALE, NEITHER] = [0, 1, 2];
/** Apart from the players' own, the races that have a male model. */
const MALE_RACES = [
  15, 23, 44, 50, 52, 55, 57, 65, 67, 70, 71, 77, 78, 81, 88, 90, 92, 93, 94, 98, 106, 112, 117, 118, 127, 139, 147,
  208, 224, 237, 331, 332, 333, 338, 339, 340, 341, 342, 344, 351, 352, 359, 360, 364, 385, 386, 461, 471, 489, 497,
  562, 566, 568, 587, 588, 600, 624, 645, 667, 678, 722,
];
const FEMALE_RACES = [25, 56, 487, 488, 498, 499];

/** The gender of an illusion that names only a race. */
export function defaultGender(race: number): number {
  if (RACE_NAMES.has(race) || MALE_RACES.includes(race)) return MALE;
  return FEMALE_RACES.includes(race) ? FEMALE : NEITHER;
}
