import type { Effect } from "../../../host/index.ts";
import { actOf, type History } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import { codeOf } from "../reading/code.ts";
import { WRONG_ITEM } from "../search/moves.ts";
import type { Site } from "../types.ts";
import {
  type Claim,
  type Context,
  type Detector,
  isFromEqemu,
  isMadeUp,
  readsGameData,
  Shortlist,
} from "./detector.ts";
import { describeHoldings, gainFrom, type Holdings, sum } from "./holdings.ts";

/**
 * `silent`: nothing came of the hand-in. `refused`: only words did. `surplus`: it was rewarded, and something that
 * nobody asked for was kept with it.
 */
type Outcome = "silent" | "refused" | "surplus";

interface Loss {
  readonly history: History;
  readonly site: Site;
  readonly lost: Holdings;
  readonly outcome: Outcome;
  readonly speech: string;
  /** A check took the offer, and then the rest of the same condition failed. */
  readonly isTakenTooEarly: boolean;
  /** No call took it: the NPC kept it under the legacy rules. */
  readonly isLeftOver: boolean;
}

/** Calls that leave a mark which neither an effect nor the search's idea of a state shows. */
const ACTS_UNSEEN = /signal|timer|^(Set|Add|Mod|set|add|start|Move|move|load_)/;
const SPEECH = /^(say|shout|emote|message)$/;
const REWARD = /^(give|exp|level|faction|task|spawn)$/;
const TURNS_IT_DOWN = /\b(it|this|these|them) back\b|\bno (need|use)\b|(not|n't) (need|want)\b/i;

function outcomeOf(effects: readonly Effect[]): Outcome | undefined {
  const others = effects.filter(({ effect }) => effect !== "take");
  if (others.length === effects.length || others.some(({ effect }) => effect === "return")) return undefined;
  if (others.length === 0) return "silent";
  if (others.every(({ effect }) => SPEECH.test(effect))) return "refused";
  const gain = gainFrom(effects);
  return gain.get(String(WRONG_ITEM))! < 0 && [...gain.values()].some((amount) => amount > 0) ? "surplus" : undefined;
}

function offerOf({ move }: History): string {
  return JSON.stringify(actOf(move!));
}

export class EatenItems implements Detector {
  private readonly losses: Shortlist<Loss> = new Shortlist(2);
  /** The offers that were seen to bring more than words. */
  private readonly rewarded: Set<string> = new Set();

  constructor(private readonly context: Context) {}

  watch(step: Step, changesState: boolean): void {
    const { history, move, effects, causes, calls, writes, probes, drewRandom } = step;
    const taken = effects.find(({ effect }) => effect === "take");
    if (actOf(move).event !== "trade" || !taken) return;
    const outcome = outcomeOf(effects);
    const acts = calls.some(({ definition: { name, returns } }) => !returns && ACTS_UNSEEN.test(name));
    const hasResult = changesState || writes.length > 0 || acts;
    if (writes.length > 0 || effects.some(({ effect }) => REWARD.test(effect))) this.rewarded.add(offerOf(history));
    if (!outcome || (hasResult && outcome !== "surplus") || (drewRandom && outcome === "refused")) return;
    const call = causes.get(taken);
    const site = call?.site ?? this.lastStatement(probes);
    if (!site || calls.some((each) => isMadeUp(each) || readsGameData(each))) return;
    this.losses.add(`${site.file}:${site.line} ${outcome}`, {
      ...{ history, site, outcome },
      lost: outcome === "surplus" ? new Map([[String(WRONG_ITEM), 1]]) : sum(new Map(), gainFrom(effects), -1),
      speech: effects.flatMap((effect) => ("text" in effect ? effect.text : [])).join(" "),
      isTakenTooEarly: call !== undefined && this.failsLater(site, probes),
      isLeftOver: call === undefined,
    });
  }

  claims(): Claim[] {
    return this.losses.groups.flat().flatMap((loss): Claim[] => {
      const { history, site, outcome, isTakenTooEarly, isLeftOver } = loss;
      const text = this.describe(loss);
      if (text === undefined) return [];
      const claim: Claim = {
        finding: "eaten-item",
        ...site,
        text,
        doubt: this.doubtOf(loss),
        causes: isTakenTooEarly || isLeftOver || outcome === "surplus" ? [`${site.file} ${isTakenTooEarly}`] : [],
        opening: history.opening,
        lines: history.lines.slice(0, -1),
        ending: history.lines.slice(-1),
        shows: (plays) => outcomeOf(plays.at(-1)!.effects) === outcome,
      };
      return [claim];
    });
  }

  /** Undefined where words are all that the hand-in is ever meant to bring. */
  private describe({ history, lost, outcome, speech, isTakenTooEarly, isLeftOver }: Loss): string | undefined {
    const takes = `${history.move!.npc} takes ${describeHoldings(lost, this.context.simulator.engine.world.lookup)}`;
    const repair = isTakenTooEarly
      ? " The check takes it before the rest of the condition fails: put the check last."
      : "";
    if (outcome === "silent") return `${takes}, and says and does nothing.${repair}`;
    if (outcome === "surplus") return `${takes} too, when it is added to the right hand-in.`;
    if (isTakenTooEarly || this.rewarded.has(offerOf(history))) return `${takes}, and withholds the reward.${repair}`;
    return isLeftOver && TURNS_IT_DOWN.test(speech) ? `${takes}, turns it down, and does not hand it back.` : undefined;
  }

  private doubtOf({ history, outcome, speech, isTakenTooEarly }: Loss): string | undefined {
    if (outcome === "surplus") return "Few players add something to a hand-in.";
    const isDeliberate = outcome === "refused" && !isTakenTooEarly && !TURNS_IT_DOWN.test(speech);
    if (!isDeliberate) return undefined;
    const isRepeat = history.parent!.moves.some(
      (move) => actOf(move).event === "trade" && move.npc === history.move!.npc,
    );
    if (isRepeat || history.isAssumed) return "The reward may be meant to come only once.";
    return isFromEqemu(this.context.simulator.engine.world.config)
      ? "In EverQuest, an NPC that refuses a player often keeps the items."
      : undefined;
  }

  /** Whether the site is a condition with an `&&`, and what it guards did not run. */
  private failsLater({ file, line }: Site, probes: readonly number[]): boolean {
    const { tracer } = this.context.simulator;
    return probes.some((probe) => {
      if (tracer.fileOf(probe) !== file || tracer.lineOf(probe) !== line) return false;
      const { compiled, first } = tracer.owners[probe]!;
      return (codeOf(compiled).branches.get(probe - first) ?? []).some(
        ({ test, inside }) =>
          test.type === "LogicalExpression" &&
          test.operator === "&&" &&
          inside !== undefined &&
          !probes.includes(first + inside),
      );
    });
  }

  /** Under the legacy rules no call takes the offer. The NPC keeps it as the script ends. */
  private lastStatement(probes: readonly number[]): Site | undefined {
    const { simulator, participants } = this.context;
    const { tracer, engine } = simulator;
    const probe = probes.findLast((each) => participants.has(tracer.fileOf(each)));
    if (probe === undefined || engine.world.config.hand_in_rules !== "eqemu_legacy") return undefined;
    return { file: tracer.fileOf(probe), line: tracer.lineOf(probe) };
  }
}
