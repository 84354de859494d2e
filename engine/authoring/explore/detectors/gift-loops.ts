// Items that are free for the asking, and that a hand-in then pays for.

import { groupBy } from "../../../base/group-by.ts";
import type { Content } from "../../../core/config/game-data/content.ts";
import { type Exchange, priceOf, route, totalOf } from "./cycles.ts";
import { type Claim, isFromEqemu } from "./detector.ts";
import { describeHoldings, type Holdings, hasCoinsOrExperience } from "./holdings.ts";
import { endlessly } from "./rewards.ts";

const LONGEST_LOOP = 12;

/** The gifts and trades that end with `exchange`, if all of its price is free. */
function chainTo(exchange: Exchange, free: ReadonlyMap<string, Exchange[]>): Exchange[] | undefined {
  const chain: Exchange[] = [];
  for (const [kind, amount] of priceOf(exchange)) {
    const source = free.get(kind);
    if (!source) return undefined;
    while ((totalOf(chain).get(kind) ?? 0) < amount && chain.length < LONGEST_LOOP) chain.push(...source);
  }
  return chain.length < LONGEST_LOOP ? [...chain, exchange] : undefined;
}

function claimOf(chain: readonly Exchange[], content: Content): Claim {
  const [gift, payment] = [chain[0]!, chain.at(-1)!];
  const [given, gain] = [gift.gain, totalOf(chain)].map((each) => describeHoldings(each, content));
  const place = `${payment.site.file}:${payment.site.line}`;
  const isErrand = isFromEqemu(content.config) && chain.some(({ act }) => act.npc !== gift.act.npc);
  return {
    finding: "free-reward",
    ...gift.site,
    text: `${gift.act.npc} gives ${given} again and again, and each round earns ${gain} from ${payment.act.npc} (${place}).`,
    doubt: isErrand ? "In EverQuest most errands can be run again, and the walk is their price." : undefined,
    causes: [place],
    opening: gift.opening,
    lines: route([...new Set(chain)], ({ before }) => before),
    ...endlessly(route(chain, ({ act }) => [act])),
  };
}

/** `isPrize` says whether an item is worth having for its own sake. */
export function giftLoopClaims(
  exchanges: readonly Exchange[],
  content: Content,
  isPrize: (item: string) => boolean,
): Claim[] {
  const isGain = (gain: Holdings): boolean =>
    hasCoinsOrExperience(gain) || [...gain].some(([kind, amount]) => amount > 0 && isPrize(kind));
  const byPrice = groupBy(
    exchanges.flatMap((exchange) => Array.from(priceOf(exchange).keys(), (kind) => ({ kind, exchange }))),
    ({ kind }) => kind,
  );
  const free = new Map<string, Exchange[]>();
  const learn = (chain: Exchange[]): void => {
    for (const [kind, amount] of totalOf(chain)) if (amount > 0 && !free.has(kind)) free.set(kind, chain);
  };
  for (const gift of exchanges) if (priceOf(gift).size === 0 && !hasCoinsOrExperience(gift.gain)) learn([gift]);
  const used = new Set<Exchange>();
  const claims: Claim[] = [];
  // The map grows as it is walked, so that what a free item buys is free too.
  for (const kind of free.keys()) {
    for (const { exchange } of byPrice.get(kind) ?? []) {
      const chain = used.has(exchange) ? undefined : chainTo(exchange, free);
      if (!chain) continue;
      used.add(exchange);
      if (isGain(exchange.gain)) claims.push(claimOf(chain, content));
      else learn(chain);
    }
  }
  return claims;
}
