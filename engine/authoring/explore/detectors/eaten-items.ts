import type { Effect } from "../../../host/index.ts";
import { actOf, type History } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import type { Site } from "../types.ts";
import { type Claim, type Context, type Detector, isMadeUp, readsGameData, Shortlist } from "./detector.ts";
import { describeHoldings, gainFrom, type Holdings, sum } from "./holdings.ts";

/** Calls that leave a mark which neither an effect nor the search's idea of a state shows. */
const ACTS_UNSEEN = /signal|timer|^(Set|Add|Mod|set|add|start|Move|move|load_)/;

export class EatenItems implements Detector {
  private readonly losses: Shortlist<{ history: History; site: Site; lost: Holdings }> = new Shortlist(2);

  constructor(private readonly context: Context) {}

  watch({ history, move, effects, causes, calls, writes, probes }: Step, changesState: boolean): void {
    if (actOf(move).event !== "trade" || changesState || writes.length > 0 || !this.isEaten(effects)) return;
    const call = causes.get(effects.find(({ effect }) => effect === "take")!);
    const acts = calls.some(({ definition: { name, returns } }) => !returns && ACTS_UNSEEN.test(name));
    const site = call?.site ?? this.lastStatement(probes);
    if (!site || acts || calls.some((each) => isMadeUp(each) || readsGameData(each))) return;
    const lost = sum(new Map(), gainFrom(effects), -1);
    this.losses.add(`${site.file}:${site.line}`, { history, site, lost });
  }

  claims(): Claim[] {
    return this.losses.groups.flat().map(({ history, site, lost }) => ({
      finding: "eaten-item",
      ...site,
      text: `${history.move!.npc} takes ${describeHoldings(lost, this.context.simulator.engine.world.lookup)}, and says and does nothing.`,
      opening: history.opening,
      lines: history.lines.slice(0, -1),
      ending: history.lines.slice(-1),
      shows: (plays) => this.isEaten(plays.at(-1)!.effects),
    }));
  }

  /** Under the legacy rules no call takes the offer. The NPC keeps it as the script ends. */
  private lastStatement(probes: readonly number[]): Site | undefined {
    const { simulator, participants } = this.context;
    const { tracer, engine } = simulator;
    const probe = probes.findLast((each) => participants.has(tracer.fileOf(each)));
    if (probe === undefined || engine.world.config.hand_in_rules !== "eqemu_legacy") return undefined;
    return { file: tracer.fileOf(probe), line: tracer.lineOf(probe) };
  }

  private isEaten(effects: readonly Effect[]): boolean {
    const hasReturn = effects.some(({ effect }) => effect === "return");
    return !hasReturn && effects.length > 0 && effects.every(({ effect }) => effect === "take");
  }
}
