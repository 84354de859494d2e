import type { ValueOf } from "../../../base/fields/index.ts";
import type { FACTION, ItemType, NPC_TYPE } from "../../../protocol/config/catalogue.ts";
import type { SpellType } from "../../../protocol/config/spells.ts";
import type { TaskType } from "../../../protocol/config/tasks.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import type { GameData } from "../../../storage/game-data/index.ts";
import type { WorldConfig } from "../world-config.ts";
import { Catalogue } from "./catalogue.ts";
import { FACTIONS, ITEMS, NPC_TYPES, SPELLS } from "./mappings.ts";
import { TASKS } from "./tasks.ts";

/** world.yaml over the game data. Read these in place of the tables of `config`, which has only the former. */
export abstract class Content {
  abstract get config(): WorldConfig;
  abstract get data(): GameData | undefined;

  /** Called for each look-up in the game data, whether or not its row is at hand. */
  onRead(): void {}

  get npcTypes(): Catalogue<ValueOf<typeof NPC_TYPE>> {
    return new Catalogue(this.config.npc_types, this.data, NPC_TYPES, this);
  }

  get items(): Catalogue<ItemType, ItemId> {
    return new Catalogue(this.config.items, this.data, ITEMS, this);
  }

  get factions(): Catalogue<ValueOf<typeof FACTION>> {
    return new Catalogue(this.config.factions, this.data, FACTIONS, this);
  }

  get spells(): Catalogue<SpellType> {
    return new Catalogue(this.config.spells, this.data, SPELLS, this);
  }

  get tasks(): Catalogue<TaskType> {
    return new Catalogue(this.config.tasks, this.data, TASKS, this);
  }
}

/** For a tool that runs no world. */
export class FixedContent extends Content {
  constructor(
    readonly config: WorldConfig,
    readonly data: GameData | undefined,
  ) {
    super();
  }
}
