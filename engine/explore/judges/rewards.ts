import type { Play, Step } from "../play/rig.ts";
import { type Line, moveOf, type Trail } from "../play/trail.ts";
import type { Site } from "../types.ts";
import { type Claim, type Court, type Evidence, type Judge, Shortlist } from "./judge.ts";
import { describeWealth, gainFrom, isLossless, isProfit, type Wealth } from "./wealth.ts";

interface Reward {
  readonly trail: Trail;
  readonly site: Site;
  readonly npc: string;
  /** How many moves back the same reward was last had. */
  readonly since: number | undefined;
}

/** A reward that outlasts this many rounds is taken to have no end. A log shows two. */
const ROUNDS = 25;
const SHOWN_ROUNDS = 2;
const LONGEST_LOOP = 4;
/** Waiting longer than this for a reward is its price. */
const LONGEST_FREE_WAIT = 60_000;
const EFFORTLESS = /^(say|trade|move|popup|wait|leave|join)$/;
const CHANGES_A_LEDGER = /^(Remove|Take|Nuke|Delete|Set|Update)\w*(Currency|Points|Crystals|Item|Money)/;

function roundsOf(plays: readonly Play[], loop: number): Wealth[] {
  const last = plays.slice(-loop * ROUNDS);
  return Array.from({ length: ROUNDS }, (_, round) =>
    gainFrom(last.slice(round * loop, (round + 1) * loop).flatMap(({ effects }) => effects)),
  );
}

/** No round loses anything, and the later half still gains. */
function isEndless(rounds: readonly Wealth[]): boolean {
  return (
    rounds.every(isLossless) && rounds.slice(0, SHOWN_ROUNDS).every(isProfit) && rounds.slice(ROUNDS / 2).some(isProfit)
  );
}

/** Evidence that a loop gains something however often it is played. */
export function endlessly(loop: readonly Line[]): Pick<Evidence, "ending" | "encore" | "shows"> {
  const times = (count: number): Line[] => Array.from({ length: count }, () => loop).flat();
  return {
    ending: times(SHOWN_ROUNDS),
    encore: times(ROUNDS - SHOWN_ROUNDS),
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

export function isForStaff({ lines }: Trail): boolean {
  return lines.some(({ event, gm, status }) => event === "update" && (gm === true || Number(status) > 0));
}

export class FreeRewards implements Judge {
  private readonly rewards: Shortlist<Reward> = new Shortlist(2);
  private readonly sites: WeakMap<Trail, string> = new WeakMap();

  constructor(private readonly court: Court) {}

  watch(step: Step): void {
    const { trail, move } = step;
    const site = rewardSite(step);
    if (!site || isForStaff(trail)) return;
    const key = `${site.file}:${site.line}`;
    this.sites.set(trail, key);
    let earlier = trail.parent;
    while (earlier && this.sites.get(earlier) !== key) earlier = earlier.parent;
    const since = earlier && trail.depth - earlier.depth;
    const npc = move.npc ?? step.calls.find(({ frame }) => frame.npc)?.frame.npc?.name ?? "The script";
    if (since || isLossless(gainFrom(step.effects))) this.rewards.add(`${key} ${since}`, { trail, site, npc, since });
  }

  claims(): Claim[] {
    const found = new Set<string>();
    return this.rewards.groups.flat().flatMap((reward) => {
      const key = `${reward.site.file}:${reward.site.line}`;
      const lengths = reward.since ? [reward.since] : Array.from({ length: LONGEST_LOOP }, (_, index) => index + 1);
      for (const length of found.has(key) ? [] : lengths) {
        const claim = this.tryLoop(reward, length);
        if (claim) return found.add(key) ? [claim] : [];
      }
      return [];
    });
  }

  private tryLoop({ trail, site, npc }: Reward, length: number): Claim | undefined {
    const { rig } = this.court;
    const moves = trail.moves;
    const loop = moves.slice(-length).flatMap(({ lines }) => lines);
    const waiting = loop.reduce((total, { after = 0 }) => total + Number(after), 0);
    if (length > moves.length || waiting > LONGEST_FREE_WAIT || !loop.every(({ event }) => EFFORTLESS.test(event)))
      return undefined;
    const again = rig.goTo(trail) ? rig.watch(trail, moveOf(undefined, ...loop)) : undefined;
    if (!again || !isProfit(gainFrom(again.effects)) || this.isUpToTheGame(again)) return undefined;
    const evidence = endlessly(loop);
    const plays = rig.playAll([...evidence.ending, ...evidence.encore!]);
    if (!plays || !evidence.shows(plays)) return undefined;
    const gain = describeWealth(gainFrom(again.effects), rig.engine.world.config);
    const lines = [
      ...moves.slice(0, -length).flatMap((move) => [...move.setup, ...move.lines]),
      ...moves.slice(-length).flatMap(({ setup }) => setup),
    ];
    const text = `${npc} gives ${gain} again and again, for nothing.`;
    return { finding: "free-reward", ...site, text, opening: trail.opening, lines, ...evidence };
  }

  /** The game may take a price that the host does not see, or end it with an answer or a task's next step. */
  private isUpToTheGame({ calls }: Step): boolean {
    const { tasks } = this.court.rig.engine.world.config;
    return calls.some(({ definition: { name, kind, returns }, args: [id], result }) => {
      if (/task/i.test(name)) return result === true && !tasks.has(Number(id));
      if (kind === "asked") return returns?.kind !== "text" && this.court.rig.asked.has(name);
      return CHANGES_A_LEDGER.test(name) && !/^(Remove|Nuke)Item$/.test(name);
    });
  }
}
