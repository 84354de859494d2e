import type { WorldFiles } from "../../../compiler/index.ts";
import type { WorldConfig } from "../../../core/config/world-config.ts";
import { itemIdOf } from "../../../protocol/item-id.ts";
import { actOf, type History, type Line, moveOf } from "../play/history.ts";
import type { Play, Step } from "../play/simulator.ts";
import { textOf } from "../reading/world-text.ts";
import { WRONG_ITEM } from "../search/moves.ts";
import { deliveries } from "../search/task-moves.ts";
import type { Site } from "../types.ts";
import {
  type Claim,
  type Context,
  type Detector,
  type Evidence,
  isFromEqemu,
  isMadeUp,
  Shortlist,
} from "./detector.ts";
import { describeHoldings, gainFrom, type Holdings, hasCoinsOrExperience, isLossless, isProfit } from "./holdings.ts";
import { doubtAboutRules, isReturnedByHost, RefundedHandIns } from "./refunds.ts";

interface Reward {
  readonly history: History;
  readonly site: Site;
  readonly npc: string;
  /** The fewest moves that a loop must have to include it. */
  readonly least?: number;
}

/** A reward that outlasts this many rounds is taken to have no end. A log shows two. */
const ROUNDS = 25;
const SHOWN_ROUNDS = 2;
const LONGEST_LOOP = 4;
const MOST_RESETS = 20;
/** Waiting longer than this for a reward is its price. */
const LONGEST_FREE_WAIT = 60_000;
const EFFORTLESS = /^(say|trade|move|popup|window_\w+|modal_answer|wait|leave|join)$/;
const CHANGES_A_BALANCE = /^(Remove|Take|Nuke|Delete|Set|Update)\w*(Currency|Points|Crystals|Item|Money)/;

function roundsOf(plays: readonly Play[], loop: number): Holdings[] {
  const last = plays.slice(-loop * ROUNDS);
  return Array.from({ length: ROUNDS }, (_, round) =>
    gainFrom(last.slice(round * loop, (round + 1) * loop).flatMap(({ effects }) => effects)),
  );
}

/** No round loses anything, and the later half still gains. */
function isEndless(rounds: readonly Holdings[]): boolean {
  return (
    rounds.every(isLossless) && rounds.slice(0, SHOWN_ROUNDS).every(isProfit) && rounds.slice(ROUNDS / 2).some(isProfit)
  );
}

/** Evidence that a loop gains something however often it is played. */
export function endlessly(loop: readonly Line[]): Pick<Evidence, "ending" | "repetition" | "shows"> {
  const times = (count: number): Line[] => Array.from({ length: count }, () => loop).flat();
  return {
    ending: times(SHOWN_ROUNDS),
    repetition: times(ROUNDS - SHOWN_ROUNDS),
    shows: (plays) => isEndless(roundsOf(plays, loop.length)),
  };
}

/** The call that gave the first thing that the player kept. */
export function rewardSite({ effects, causes }: Step): Site | undefined {
  const gain = gainFrom(effects);
  const gift = effects.find((effect) =>
    [...gainFrom([effect])].some(([kind, amount]) => amount > 0 && gain.get(kind)! > 0),
  );
  return gift && causes.get(gift)?.site;
}

export function isForStaff({ lines }: History): boolean {
  return lines.some(({ event, gm, status }) => event === "update" && (gm === true || Number(status) > 0));
}

/** The game may take a price that the host does not see, or end it with an answer or a task's next step. */
export function isUpToTheGame({ calls }: Step): boolean {
  return calls.some((call) => {
    const { definition, args, result, frame } = call;
    const { name, returns } = definition;
    if (/task/i.test(name)) return result === true && !frame.zone.world.lookup.tasks.has(Number(args[0]));
    if (isMadeUp(call)) return returns?.kind !== "text";
    return CHANGES_A_BALANCE.test(name) && !/^(Remove|Nuke)Item$/.test(name);
  });
}

/** Whether an item is worth having for its own sake. In a world from EQEmu, its uses are mostly in the game's data. */
export function isPrize(item: string, config: WorldConfig, files: WorldFiles): boolean {
  const activities = [...config.tasks.values()].flatMap((task) => task.activities);
  const isDelivered = activities.some((activity) => deliveries(activity).includes(itemIdOf(item)));
  return !isFromEqemu(config) && !isDelivered && !textOf(files).mayAskFor(itemIdOf(item));
}

export class FreeRewards implements Detector {
  private readonly refunds: RefundedHandIns = new RefundedHandIns();
  private readonly rewards: Shortlist<Reward> = new Shortlist(2);
  private readonly resets: Shortlist<Reward> = new Shortlist(1);
  private readonly given: WeakMap<History, Reward> = new WeakMap();

  constructor(private readonly context: Context) {}

  watch(step: Step, changesState: boolean): void {
    const { history, move } = step;
    const site = rewardSite(step);
    if (site && !isForStaff(history)) {
      const npc = move.npc ?? step.calls.find(({ frame }) => frame.npc)?.frame.npc?.name ?? "The script";
      this.given.set(history, { history, site, npc });
      if (!isUpToTheGame(step)) this.refunds.watch(step, site, npc);
      if (isLossless(gainFrom(step.effects))) this.rewards.add(`${site.file}:${site.line}`, { history, site, npc });
    }
    // A later move may undo whatever was to keep a reward from being had twice.
    let earlier = changesState ? history.parent : undefined;
    for (let length = 2; earlier && length <= LONGEST_LOOP; length++, earlier = earlier.parent) {
      const reward = this.given.get(earlier);
      const key = reward && `${reward.site.file}:${reward.site.line} ${JSON.stringify(move.lines)}`;
      if (key) this.resets.add(key, { ...reward, history, least: length });
    }
  }

  claims(): Claim[] {
    const found = new Set<string>();
    const resets = this.resets.groups.flat().slice(0, MOST_RESETS);
    const endless = [...this.rewards.groups.flat(), ...resets].flatMap((reward) => {
      const key = `${reward.site.file}:${reward.site.line}`;
      for (let length = reward.least ?? 1; length <= LONGEST_LOOP && !found.has(key); length++) {
        const claim = this.tryLoop(reward, length);
        if (!claim) continue;
        found.add(key);
        return [claim];
      }
      return [];
    });
    const { engine, library } = this.context.simulator;
    return [...endless, ...this.refunds.claims(engine.world.lookup, library.files)];
  }

  private tryLoop({ history, site, npc }: Reward, length: number): Claim | undefined {
    const { simulator } = this.context;
    const moves = history.moves;
    const loop = moves.slice(-length).flatMap(({ lines }) => lines);
    const waiting = loop.reduce((total, { after = 0 }) => total + Number(after), 0);
    if (length > moves.length || waiting > LONGEST_FREE_WAIT || !loop.every(({ event }) => EFFORTLESS.test(event)))
      return undefined;
    const again = simulator.goTo(history) ? simulator.watch(history, moveOf(undefined, ...loop)) : undefined;
    if (!again || !isProfit(gainFrom(again.effects)) || isUpToTheGame(again)) return undefined;
    const verdict = this.describe(again, site, npc);
    if (verdict.doubt && !this.context.wantsDoubtful) return undefined;
    const evidence = endlessly(loop);
    const plays = simulator.playAll([...evidence.ending, ...evidence.repetition!]);
    if (!plays || !evidence.shows(plays)) return undefined;
    const lines = [
      ...moves.slice(0, -length).flatMap((move) => [...move.setup, ...move.lines]),
      ...moves.slice(-length).flatMap(({ setup }) => setup),
    ];
    return { finding: "free-reward", ...site, ...verdict, opening: history.opening, lines, ...evidence };
  }

  /** `round` is one round of a loop that gains something. */
  private describe(round: Step, { file }: Site, npc: string): Pick<Claim, "text" | "doubt" | "causes"> {
    const { engine, library } = this.context.simulator;
    const { config, lookup } = engine.world;
    const gain = gainFrom(round.effects);
    const what = describeHoldings(gain, lookup);
    const offered = Object.keys(actOf(round.move).items ?? {});
    const doubt = isReturnedByHost(round) ? doubtAboutRules(library.files) : undefined;
    if (offered.length > 0 && [...gain.keys()].every((kind) => offered.includes(kind)))
      return {
        text: `${npc} hands back ${what} more than was offered, again and again.`,
        doubt,
        causes: [`${file} copy`],
      };
    const isWorthHaving =
      hasCoinsOrExperience(gain) || [...gain.keys()].some((item) => isPrize(item, config, library.files));
    const isForHandIn = offered.some((item) => Number(item) !== WRONG_ITEM);
    const price = isForHandIn ? "for a hand-in that the player gets back" : "for nothing";
    return {
      text: `${npc} gives ${what} again and again, ${price}.`,
      doubt: isWorthHaving ? doubt : "It may be a quest's item, which a player who has lost it needs again.",
      causes: isForHandIn || !isWorthHaving ? [`${file} ${isForHandIn ? "refund" : "items"}`] : [],
    };
  }
}
