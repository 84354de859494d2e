// The tables that are made on first use. None may have a name that its class has from tables.ts.

export { COMBAT } from "./body/combat.ts";
export { FEATURES_AND_KINDS } from "./body/features.ts";
export { BOTS } from "./bots/bots.ts";
export { ACCOUNTS } from "./character/account.ts";
export { BELONGINGS } from "./character/belongings.ts";
export { CONDITION } from "./character/condition.ts";
export { EXPERIENCE } from "./character/experience.ts";
export { SPELL_BOOK } from "./character/spell-book.ts";
export { TASK_SETS } from "./character/task-sets.ts";
export { JOURNEYS } from "./character/travel.ts";
export { RECIPES, SERVER } from "./game/server.ts";
export { WORDS } from "./game/words.ts";
export { BUFF_SLOTS } from "./magic/buff-slots.ts";
export { SPELL_RULES } from "./magic/spell-rules.ts";
export { ITEM_DATA } from "./records/item-data.ts";
export { ITEM_INSTANCES } from "./records/item-instances.ts";
export { PACKETS } from "./records/packets.ts";
export { SPELL_DATA } from "./records/spell-data.ts";
export { SQL } from "./records/sql.ts";
export { STAT_BONUSES } from "./records/stat-bonuses.ts";
export { ANNOUNCEMENTS } from "./world/announcements.ts";
export { COMPANIONS } from "./world/companions.ts";
export { CROSS_ZONE } from "./world/cross-zone.ts";
export { ENEMIES } from "./world/enemies.ts";
export { FURNISHINGS } from "./world/furnishings.ts";
export { POPULATION } from "./world/population.ts";
export { ZONE_FACTS } from "./world/zone-facts.ts";
