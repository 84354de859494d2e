import type { WorldFiles } from "../../../compiler/index.ts";
import type { Content } from "../../../core/config/game-data/content.ts";
import type { Effect } from "../../../host/index.ts";
import { actOf, type History } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import { textOf } from "../reading/world-text.ts";
import { WRONG_ITEM } from "../search/moves.ts";
import type { Site } from "../types.ts";
import { type Claim, Shortlist } from "./detector.ts";
import { describeHoldings, gainFrom, type Holdings, isProfit } from "./holdings.ts";

interface Refund {
  readonly history: History;
  readonly site: Site;
  readonly npc: string;
  readonly gain: Holdings;
  readonly isByHost: boolean;
}

/** A script that hands something back with one of these means to, as when it only looks at a letter. */
const GIFT = /^(?:summonitem|SummonItem|PushItemOnCursor|QuestReward)$/;

function isRefunded(effects: readonly Effect[]): boolean {
  const has = (kind: string): boolean => effects.some(({ effect }) => effect === kind);
  return has("return") && !has("take") && isProfit(gainFrom(effects));
}

/** Something went back that no script had asked to return. */
export function isReturnedByHost({ effects, causes }: Step): boolean {
  return effects.some((told) => told.effect === "return" && !causes.has(told));
}

export function doubtAboutRules(files: WorldFiles): string | undefined {
  return textOf(files).lacksHelpers
    ? "The world lacks its plugins and modules. With old ones, the NPC keeps the hand-in."
    : undefined;
}

/** Hand-ins that are rewarded and handed back whole. That is a mistake even where the reward can be had only once. */
export class RefundedHandIns {
  private readonly found: Shortlist<Refund> = new Shortlist(2);
  /** Rewards that any item brings, and that are therefore not for a hand-in. */
  private readonly unconditional: Set<string> = new Set();

  watch(step: Step, site: Site, npc: string): void {
    const { history, move, effects, causes } = step;
    if (actOf(move).event !== "trade" || !isRefunded(effects)) return;
    const key = `${site.file}:${site.line}`;
    const returns = effects.flatMap((told) => (told.effect === "return" ? told : []));
    if (returns.every(({ item }) => item === WRONG_ITEM)) this.unconditional.add(key);
    if (returns.some((told) => GIFT.test(causes.get(told)?.definition.name ?? ""))) return;
    this.found.add(key, { history, site, npc, gain: gainFrom(effects), isByHost: isReturnedByHost(step) });
  }

  claims(content: Content, files: WorldFiles): Claim[] {
    const refunds = this.found.groups.flat().filter(({ site }) => !this.unconditional.has(`${site.file}:${site.line}`));
    return refunds.map(({ history, site, npc, gain, isByHost }) => ({
      finding: "free-reward",
      ...site,
      text: `${npc} gives ${describeHoldings(gain, content)} for a hand-in, and hands all of it back too.`,
      doubt: isByHost ? doubtAboutRules(files) : undefined,
      causes: [`${site.file} refund`],
      opening: history.opening,
      lines: history.lines.slice(0, -1),
      ending: history.lines.slice(-1),
      shows: (plays) => isRefunded(plays.at(-1)!.effects),
    }));
  }
}
