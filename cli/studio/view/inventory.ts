import type { Engine } from "../../../engine/host/index.ts";
import { type ItemId, isTextId, itemIdOf } from "../../../engine/host/index.ts";
import type { Player } from "../../dev/prompt-state.ts";
import { shown } from "../entries.ts";
import type { Belongings, Goods } from "../protocol.ts";

export function goodsOf({ world }: Engine, id: ItemId, count: number): Goods {
  return { id, name: shown(world.lookup.items.get(id)?.name ?? (isTextId(id) ? id : `Item ${id}`)), count };
}

export function belongingsOf(engine: Engine, player: Player | undefined): Belongings {
  const stacks = Object.entries(player?.character.items ?? {});
  return {
    items: stacks.map(([id, { count }]) => goodsOf(engine, itemIdOf(id), count)),
    coins: player?.character.purse ?? { platinum: 0, gold: 0, silver: 0, copper: 0 },
  };
}
