// EQEmu's numbering of inventory slots.

const WORN =
  "charm ear1 head face ear2 neck shoulders arms back wrist1 wrist2 range hands primary secondary finger1 finger2 chest legs feet waist powersource ammo";

export const WORN_SLOTS: readonly string[] = WORN.split(" ");

const RANGES = {
  possessions: [0, 33],
  equipment: [0, 22],
  general: [23, 32],
  generalbags: [4010, 6009],
  cursorbag: [6010, 6209],
  bank: [2000, 2023],
  bankbags: [6210, 11009],
  sharedbank: [2500, 2501],
  sharedbankbags: [11010, 11409],
  bagslot: [0, 199],
  augsocket: [0, 5],
} as const;

export const NO_SLOT = -1;
export const CURSOR_SLOT = 33;
const [FIRST_GENERAL, LAST_GENERAL] = RANGES.general;
const GENERAL_SLOTS = LAST_GENERAL - FIRST_GENERAL + 1;

/** Stacks fill the general slots and then the bags. */
export function carrySlot(index: number): number {
  return index < GENERAL_SLOTS ? FIRST_GENERAL + index : RANGES.generalbags[0] + index - GENERAL_SLOTS;
}

export function isWorn(slot: number): boolean {
  return slot >= 0 && slot < WORN_SLOTS.length;
}

/** A place in the bag that is in a general slot. */
export function bagSlot(slot: number, index: number): number {
  const size = RANGES.bagslot[1] + 1;
  const isValid = slot >= FIRST_GENERAL && slot <= LAST_GENERAL && index >= 0 && index < size;
  return isValid ? RANGES.generalbags[0] + (slot - FIRST_GENERAL) * size + index : NO_SLOT;
}

/** `InventoryWhere`. What is carried counts as on the cursor too, where a summoned item would be. */
const PLACES = { worn: 0b1, carried: 0b100010, bank: 0b100, sharedbank: 0b1000 } as const;

/** The bits of `InventoryWhere` that find a slot. */
export function placeOf(slot: number): number {
  if (isWorn(slot)) return PLACES.worn;
  const bank = (["bank", "sharedbank"] as const).find((name) => slot >= RANGES[name][0] && slot <= RANGES[name][1]);
  return PLACES[bank ?? "carried"];
}

export const SLOT_IDS: ReadonlyMap<string, number> = new Map([
  ["invalid", NO_SLOT],
  ["cursor", CURSOR_SLOT],
  ...WORN_SLOTS.map((name, slot): [string, number] => [name, slot]),
  ...Array.from({ length: GENERAL_SLOTS }, (_, index): [string, number] => [`general${index + 1}`, carrySlot(index)]),
  ...Object.entries(RANGES).flatMap(([name, [begin, end]]): [string, number][] => [
    [`${name}.begin`, begin],
    [`${name}.end`, end],
  ]),
]);
