// Trades that, made one after another, end with more than they began.

import type { Content } from "../../../core/config/game-data/content.ts";
import { actOf, type Line, type Opening, PLAYER } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import type { Site } from "../types.ts";
import type { Claim } from "./detector.ts";
import { describeHoldings, gainFrom, type Holdings, isProfit, sum } from "./holdings.ts";
import { endlessly, isForStaff, isUpToTheGame, rewardSite } from "./rewards.ts";

/** Something that an NPC was seen to give, for something else or for nothing. */
export interface Exchange {
  readonly site: Site;
  readonly opening: Opening;
  readonly before: readonly Line[];
  readonly act: Line;
  /** What it costs is negative. */
  readonly gain: Holdings;
}

const LONGEST_CYCLE = 6;
const MOST_TRIES = 2000;

export function exchangeIn(step: Step): Exchange | undefined {
  const { history, move, effects } = step;
  const gain = gainFrom(effects);
  const act = actOf(move);
  const site = /^(say|trade)$/.test(act.event) && move.lines.length === 1 ? rewardSite(step) : undefined;
  if (!site || isForStaff(history) || isUpToTheGame(step)) return undefined;
  // A hand-in that comes back is no gift, as the player must have it first.
  if (act.event === "trade" && isProfit(gain)) return undefined;
  return { site, opening: history.opening, before: history.lines.slice(0, -1), act, gain };
}

export function priceOf({ gain }: Exchange): Holdings {
  return new Map([...gain].flatMap(([kind, amount]) => (amount < 0 ? [[kind, -amount] as const] : [])));
}

export function totalOf(chain: readonly Exchange[]): Holdings {
  return chain.reduce((total: Holdings, each) => sum(total, each.gain), new Map());
}

/** Breadth first, from a player who has just the price of the first trade. */
function cycleFrom(first: Exchange, byPrice: ReadonlyMap<string, Exchange[]>): Exchange[] | undefined {
  const price = priceOf(first);
  const queue = [{ chain: [first], held: sum(price, first.gain) }];
  const seen = new Set<string>();
  for (const { chain, held } of queue) {
    if (isProfit(sum(held, price, -1))) return chain;
    if (chain.length === LONGEST_CYCLE || queue.length > MOST_TRIES) continue;
    for (const next of [...held.keys()].flatMap((kind) => byPrice.get(kind) ?? [])) {
      if ([...next.gain].some(([kind, amount]) => amount + (held.get(kind) ?? 0) < 0)) continue;
      const after = sum(held, next.gain);
      const key = [...after].sort().join();
      if (!seen.has(key)) queue.push({ chain: [...chain, next], held: after });
      seen.add(key);
    }
  }
  return undefined;
}

/** Only a trade whose price can be had from trades like it can be part of a cycle. */
function renewable(exchanges: readonly Exchange[]): readonly Exchange[] {
  const made = new Set(
    exchanges.flatMap(({ gain }) => [...gain].flatMap(([kind, amount]) => (amount > 0 ? kind : []))),
  );
  const kept = exchanges.filter((exchange) => [...priceOf(exchange).keys()].every((kind) => made.has(kind)));
  return kept.length === exchanges.length ? kept : renewable(kept);
}

/** The lines of some trades, with the journeys between their zones, ending where they began. */
export function route(chain: readonly Exchange[], linesOf: (exchange: Exchange) => readonly Line[]): Line[] {
  return chain.flatMap((exchange, index) => {
    const to = chain[(index + 1) % chain.length]!.opening.zone;
    return [...linesOf(exchange), ...(to === exchange.opening.zone ? [] : [{ event: "travel", player: PLAYER, to }])];
  });
}

export function cycleClaims(exchanges: readonly Exchange[], content: Content): Claim[] {
  const usable = renewable(exchanges.filter((exchange) => priceOf(exchange).size > 0));
  const byPrice = new Map<string, Exchange[]>();
  for (const exchange of usable) {
    const [kind = ""] = priceOf(exchange).keys();
    byPrice.set(kind, [...(byPrice.get(kind) ?? []), exchange]);
  }
  const cycles = usable.flatMap((first) => [cycleFrom(first, byPrice) ?? []]).filter(({ length }) => length > 1);
  const used = new Set<Exchange>();
  // One trade that pays too well is in many cycles, and the shortest says enough.
  return cycles
    .sort((a, b) => a.length - b.length)
    .flatMap((chain): Claim[] => {
      if (chain.some((exchange) => used.has(exchange))) return [];
      for (const exchange of chain) used.add(exchange);
      const gain = describeHoldings(totalOf(chain), content);
      const who = [...new Set(chain.map(({ act }) => act.npc))].join(" and ");
      const { site, opening } = chain[0]!;
      const text = `A round of ${chain.length} trades with ${who} ends with ${gain} more than it began, again and again.`;
      const lines = route([...new Set(chain)], ({ before }) => before);
      return [
        { finding: "free-reward", ...site, text, opening, lines, ...endlessly(route(chain, ({ act }) => [act])) },
      ];
    });
}
