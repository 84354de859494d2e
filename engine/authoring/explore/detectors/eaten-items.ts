import type { Effect } from "../../../host/index.ts";
import { actOf, type History } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import { type Branch, codeOf } from "../reading/code.ts";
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
  /** No check asked for it: the NPC kept it under the legacy rules. */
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
    const kept = sum(new Map(), gainFrom(effects), -1);
    const check = causes.get(taken)?.site ?? this.conditionNaming(kept, probes);
    const site = check ?? this.lastStatement(probes);
    if (!site || calls.some((each) => isMadeUp(each) || readsGameData(each))) return;
    // Which offers matter to a refusal is not known until the search has seen which are rewarded.
    this.losses.add(`${site.file}:${site.line} ${outcome === "refused" ? offerOf(history) : outcome}`, {
      ...{ history, site, outcome },
      lost: outcome === "surplus" ? new Map([[String(WRONG_ITEM), 1]]) : kept,
      speech: effects.flatMap((effect) => ("text" in effect ? effect.text : [])).join(" "),
      isTakenTooEarly: check !== undefined && this.failsLater(check, probes),
      isLeftOver: check === undefined,
    });
  }

  claims(): Claim[] {
    return this.losses.groups.flat().flatMap((loss): Claim[] => {
      const { history, site, outcome } = loss;
      const text = this.describe(loss);
      if (text === undefined) return [];
      const claim: Claim = {
        finding: "eaten-item",
        ...site,
        text,
        doubt: this.doubtOf(loss),
        causes: [site.file],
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

  private doubtOf({ history, outcome, speech, isTakenTooEarly, isLeftOver }: Loss): string | undefined {
    if (outcome === "surplus") return "Few players add something to a hand-in.";
    const isDeliberate = outcome === "refused" && !isTakenTooEarly && !isLeftOver && !TURNS_IT_DOWN.test(speech);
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
      const { first } = tracer.owners[probe]!;
      return this.branchesAt(probe).some(
        ({ test, inside }) =>
          test.type === "LogicalExpression" &&
          test.operator === "&&" &&
          inside !== undefined &&
          !probes.includes(first + inside),
      );
    });
  }

  /** An old helper takes the offer without any call of the API. Its check is the last condition that names the items. */
  private conditionNaming(items: Holdings, probes: readonly number[]): Site | undefined {
    const { simulator, participants } = this.context;
    const { tracer, engine } = simulator;
    const ids = [...items.keys()].filter((id) => Number(id) > WRONG_ITEM);
    if (ids.length === 0 || engine.world.config.hand_in_rules !== "eqemu_legacy") return undefined;
    const namesThem = ({ code, test }: Branch): boolean => {
      const named = new Set(code.text.slice(test.start, test.end).match(/\d+/g));
      return ids.every((id) => named.has(id));
    };
    const probe = probes.findLast(
      (each) => participants.has(tracer.fileOf(each)) && this.branchesAt(each).some(namesThem),
    );
    return probe === undefined ? undefined : { file: tracer.fileOf(probe), line: tracer.lineOf(probe) };
  }

  private branchesAt(probe: number): Branch[] {
    const { compiled, first } = this.context.simulator.tracer.owners[probe]!;
    return codeOf(compiled).branches.get(probe - first) ?? [];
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
