import type { Effect } from "../../../host/index.ts";
import { actOf, type Trail } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import type { Site } from "../types.ts";
import { type Claim, type Court, isMadeUp, type Judge, readsGameData, Shortlist } from "./detector.ts";
import { describeWealth, gainFrom, sum, type Wealth } from "./holdings.ts";

/** Calls that leave a mark which neither an effect nor the search's idea of a state shows. */
const ACTS_UNSEEN = /signal|timer|^(Set|Add|Mod|set|add|start|Move|move|load_)/;

export class EatenItems implements Judge {
  private readonly meals: Shortlist<{ trail: Trail; site: Site; lost: Wealth }> = new Shortlist(2);

  constructor(private readonly court: Court) {}

  watch({ trail, move, effects, causes, calls, writes }: Step, changesState: boolean): void {
    if (actOf(move).event !== "trade" || changesState || writes.length > 0 || !this.isEaten(effects)) return;
    const call = causes.get(effects.find(({ effect }) => effect === "take")!);
    const acts = calls.some(({ definition: { name, returns } }) => !returns && ACTS_UNSEEN.test(name));
    if (!call || acts || calls.some((each) => isMadeUp(each) || readsGameData(each))) return;
    const lost = sum(new Map(), gainFrom(effects), -1);
    this.meals.add(`${call.site.file}:${call.site.line}`, { trail, site: call.site, lost });
  }

  claims(): Claim[] {
    return this.meals.groups.flat().map(({ trail, site, lost }) => ({
      finding: "eaten-item",
      ...site,
      text: `${trail.move!.npc} takes ${describeWealth(lost, this.court.rig.engine.world.config)}, and says and does nothing.`,
      opening: trail.opening,
      lines: trail.lines.slice(0, -1),
      ending: trail.lines.slice(-1),
      shows: (plays) => this.isEaten(plays.at(-1)!.effects),
    }));
  }

  private isEaten(effects: readonly Effect[]): boolean {
    const hasReturn = effects.some(({ effect }) => effect === "return");
    return !hasReturn && effects.length > 0 && effects.every(({ effect }) => effect === "take");
  }
}
