const TITLE_LEVELS = [51, 55, 60, 65, 70, 75];

/** By class, from 1: its title at each of those levels. */
const TITLES = [
  "Champion,Myrmidon,Warlord,Overlord,Vanquisher,Imperator",
  "Vicar,Templar,High Priest,Archon,Prelate,Exemplar",
  "Cavalier,Knight,Crusader,Lord Protector,Lord,Holy Defender",
  "Pathfinder,Outrider,Warder,Forest Stalker,Plainswalker,Huntmaster",
  "Reaver,Revenant,Grave Lord,Dread Lord,Scourge Knight,Bloodreaver",
  "Wanderer,Preserver,Hierophant,Storm Warden,Natureguard,Storm Caller",
  "Disciple,Master,Grandmaster,Transcendent,Stone Fist,Ashenhand",
  "Minstrel,Troubadour,Virtuoso,Maestro,Performer,Lyricist",
  "Rake,Blackguard,Assassin,Deceiver,Nemesis,Shadowblade",
  "Mystic,Luminary,Oracle,Prophet,Soothsayer,Spiritwatcher",
  "Heretic,Defiler,Warlock,Arch Lich,Wraith,Deathcaller",
  "Channeler,Evoker,Sorcerer,Arcanist,Grand Arcanist,Pyromancer",
  "Elementalist,Conjurer,Arch Mage,Arch Convoker,Arch Magus,Grand Summoner",
  "Illusionist,Beguiler,Phantasmist,Coercer,Bedazzler,Entrancer",
  "Primalist,Animist,Savage Lord,Feral Lord,Wildblood,Frostblood",
  "Brawler,Vehement,Rager,Fury,Ravager,Juggernaut",
];

/** Undefined below the first title. */
export function classTitle(classId: number, level: number): string | undefined {
  return TITLES[classId - 1]?.split(",")[TITLE_LEVELS.findLastIndex((least) => level >= least)];
}
