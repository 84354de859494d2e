import { EVENT_ITEM, EVENT_TRADE } from "../../events/goods.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import type { Offered } from "./offer.ts";
import { Trade } from "./trade.ts";

function runHandlers(trade: Trade, only: typeof EVENT_ITEM | undefined): number {
  const { npc, player, values } = trade;
  const { zone } = npc;
  if (npc.hate?.entries.has(player)) {
    zone.dispatcher.traceUndelivered(EVENT_ITEM, npc.name, `it is fighting ${player.name}`);
    return 0;
  }
  if (only) return zone.raise(only, npc, player, values);
  const first = zone.raiseIfHeard(EVENT_TRADE, npc, player, values);
  const second = npc.leftAt === undefined ? zone.raise(EVENT_ITEM, npc, player, values) : 0;
  return first || second;
}

/** Whatever its handlers do, each offered item and coin ends in exactly one `take` or `return`. */
export function handIn(player: Player, npc: Npc, offered: Offered, only?: typeof EVENT_ITEM): number {
  const { world, runner } = npc.zone;
  const { character, hp, race, gender } = player;
  const trade = new Trade(player, npc, offered);
  const extras = JSON.stringify(character.extras);
  const firstEffect = world.effects.length;
  const scope = runner.openScope();
  const savepoint = world.store.savepoint();
  world.trade = trade;
  let result = 0;
  try {
    result = runHandlers(trade, only);
  } catch (error) {
    trade.hasFailed = true;
    throw error;
  } finally {
    world.trade = undefined;
    if (trade.hasFailed) {
      trade.undo(firstEffect);
      character.extras = JSON.parse(extras);
      Object.assign(player, { hp, race, gender });
      world.store.rollback(savepoint);
    } else world.store.release();
    trade.returnLeftovers();
    runner.closeScope(scope);
  }
  return trade.hasFailed ? 0 : result;
}
