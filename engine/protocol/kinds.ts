function numbered(names: string): [number, string][] {
  return names.split(",").map((name, index) => [index + 1, name]);
}

export const CLASS_NAMES: ReadonlyMap<number, string> = new Map(
  numbered(
    "Warrior,Cleric,Paladin,Ranger,Shadowknight,Druid,Monk,Bard,Rogue,Shaman,Necromancer,Wizard,Magician,Enchanter,Beastlord,Berserker",
  ),
);

/** The races that players can have. */
export const RACE_NAMES: ReadonlyMap<number, string> = new Map([
  ...numbered("Human,Barbarian,Erudite,Wood Elf,High Elf,Dark Elf,Half Elf,Dwarf,Troll,Ogre,Halfling,Gnome"),
  [128, "Iksar"],
  [130, "Vah Shir"],
  [330, "Froglok"],
  [522, "Drakkin"],
]);

export function className(id: number): string {
  return CLASS_NAMES.get(id) ?? "Unknown";
}

export function raceName(id: number): string {
  return RACE_NAMES.get(id) ?? "Unknown";
}
