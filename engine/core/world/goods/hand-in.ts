import { EVENT_ITEM, EVENT_TRADE } from "../../events/goods.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import { deliverToTasks } from "./deliveries.ts";
import type { Offered } from "./offer.ts";
import { Trade } from "./trade.ts";
import { pocketOffer } from "./unscripted.ts";

function hasHandler(npc: Npc): boolean {
  const { dispatcher } = npc.zone;
  return dispatcher.isHeard(EVENT_ITEM, npc) || dispatcher.isHeard(EVENT_TRADE, npc);
}

function runHandlers(trade: Trade, only: typeof EVENT_ITEM | undefined): number {
  const { npc, player, values } = trade;
  const { zone } = npc;
  if (!only) trade.delivered = deliverToTasks(trade);
  if (npc.hate?.entries.has(player)) {
    zone.dispatcher.traceUndelivered(EVENT_ITEM, npc.name, `it is fighting ${player.name}`);
    trade.keepsRest = false;
    return 0;
  }
  if (trade.rules !== "questhost" && !hasHandler(npc)) {
    trade.takeDelivered();
    // A script that does not run might have had a handler, and its fault should cost no player their goods.
    if (npc.scripts?.some(({ state }) => state !== "running")) trade.keepsRest = false;
    else pocketOffer(trade);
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
    trade.close();
    runner.closeScope(scope);
  }
  return trade.hasFailed ? 0 : result;
}
