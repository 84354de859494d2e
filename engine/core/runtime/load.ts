import { SECOND } from "../../base/input/duration.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import type { Frame } from "./frame.ts";

/** However high `limits.fuel` is set, a script may use a whole budget at every tick. */
const LEAST_BUDGETS_A_SECOND = 12;

/** Books work that the clock caused. Timers that each keep to their budget can still take all of a zone's time. */
export function bookLoad(frame: Frame, fuel: number): void {
  const { script, zone } = frame;
  const { now, config } = zone.world;
  if (now - script.loadSince >= SECOND) {
    script.loadSince = now;
    script.load = 0;
  }
  script.load += fuel;
  if (script.load <= config.limits.load || script.state !== "running") return;
  const allowed = Math.max(config.limits.load, LEAST_BUDGETS_A_SECOND * config.limits.fuel);
  if (script.load <= allowed) return;
  const what = `The timers of ${script.file} used more than ${allowed} fuel in one second`;
  const { message } = new LimitError("load", what, "The script is switched off until it is reloaded.");
  script.switchOff();
  zone.runner.failures.reportLimit(script, zone.runner.failures.locate(frame), message);
}
