import { quote } from "../../../base/input/index.ts";
import type { Effect } from "../../../host/index.ts";
import type { History } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import { stuckActivity } from "../search/task-moves.ts";
import type { Site } from "../types.ts";
import { type Claim, type Context, type Detector, Shortlist } from "./detector.ts";

function taskGiven(effect: Effect): number | undefined {
  return effect.effect === "task" && /^(accepted|offered)$/.test(effect.state) ? effect.task : undefined;
}

/** Tasks that a script gives out, and that no player can finish. */
export class StuckTasks implements Detector {
  private readonly given: Shortlist<{ history: History; site: Site; task: number }> = new Shortlist(2);

  constructor(private readonly context: Context) {}

  watch({ history, effects, causes }: Step): void {
    for (const effect of effects) {
      const [task, site] = [taskGiven(effect), causes.get(effect)?.site];
      if (task !== undefined && site) this.given.add(`${site.file}:${site.line} ${task}`, { history, site, task });
    }
  }

  claims(): Claim[] {
    const { world } = this.context.simulator.engine;
    return this.given.groups.flat().flatMap(({ history, site, task }): Claim[] => {
      const activity = stuckActivity(world, task);
      if (activity === undefined) return [];
      const { text } = world.lookup.tasks.get(task)!.activities[activity]!;
      const claim: Claim = {
        finding: "stuck-task",
        ...site,
        text: `Task ${task} cannot be finished: nothing advances activity ${activity}${text ? `, ${quote(text)}` : ""}. Say in world.yaml what does, or have a script update it.`,
        causes: [String(task)],
        opening: history.opening,
        lines: history.lines,
        ending: [],
        shows: (plays) => plays.some(({ effects }) => effects.some((effect) => taskGiven(effect) === task)),
      };
      return [claim];
    });
  }
}
