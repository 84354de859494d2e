import { SECOND } from "../../base/input/duration.ts";
import { nearLimit } from "../../protocol/advice.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import type { Zone } from "../world/zone.ts";
import type { Frame } from "./frame.ts";
import type { Script } from "./script.ts";

/** In a second, this is about a third of a core. */
const HEAVY_LOAD = 30_000_000;
const NEAR_BUDGET_SHARE = 0.9;
const LOAD = "load";

/** Once for each subject and version of a script. It is the host's own remark, so no handler's limit counts it. */
function warn({ script, zone }: Frame, subject: string, text: string): void {
  script.warnedOf.add(subject);
  zone.world.effects.push({ t: zone.world.now, zone: zone.name, effect: "notice", text, file: script.file });
}

/** For a run that ended well. */
export function warnNearBudget(frame: Frame, fuel: number, budget: number): void {
  if (fuel < budget * NEAR_BUDGET_SHARE || frame.script.warnedOf.has(frame.label)) return;
  const subject = frame.event?.name ?? "The script's top level";
  warn(frame, frame.label, `${nearLimit(subject, fuel, budget, "fuel")} At 100% it is stopped.`);
}

/** A running vote, in which a script that causes most of the load always ends up ahead. */
function vote(script: Script, cause: string, fuel: number): void {
  script.loadLead += cause === script.loadCause ? fuel : -fuel;
  if (script.loadLead >= 0) return;
  script.loadCause = cause;
  script.loadLead = -script.loadLead;
}

/** A sender may be in any zone. */
function runningCopies(near: Zone, file: string): [Zone, Script][] {
  const zones = near.loaded.get(file) ? [near] : [...near.world.zones.values()];
  return zones.flatMap((zone): [Zone, Script][] => {
    const script = zone.loaded.get(file);
    return script?.state === "running" ? [[zone, script]] : [];
  });
}

function switchOff(frame: Frame, allowed: number): void {
  const { script, zone } = frame;
  // Only a clear lead shows a flood of signals: after a close vote, anyone may be ahead.
  const isFlooded = script.loadCause !== script.file && script.loadLead > script.load / 2;
  const whose = isFlooded ? `The signals of ${script.loadCause} to ${script.file}` : `The timers of ${script.file}`;
  const what = `${whose} used more than ${allowed} fuel in one second`;
  const { message } = new LimitError("load", what, "The script is switched off until it is reloaded.");
  if (!isFlooded) {
    script.switchOff();
    zone.runner.failures.reportLimit(script, zone.runner.failures.locate(frame), message);
    return;
  }
  script.load = script.loadLead = 0;
  for (const [{ runner }, sender] of runningCopies(zone, script.loadCause)) {
    const scope = runner.openScope();
    sender.switchOff();
    runner.failures.name(sender.file, message);
    runner.closeScope(scope);
  }
}

/** Books work that the clock caused. Timers that each keep to their budget can still take all of a zone's time. */
export function bookLoad(frame: Frame, fuel: number): void {
  const { script, zone } = frame;
  const { now, config, scheduler } = zone.world;
  if (now - script.loadSince >= SECOND) {
    script.loadSince = now;
    script.load = script.loadLead = 0;
  }
  script.load += fuel;
  vote(script, scheduler.cascade.sender || script.file, fuel);
  const { load, load_budgets: budgets, fuel: budget } = config.limits;
  if (script.load <= Math.min(load, HEAVY_LOAD) || script.state !== "running") return;
  // However high `limits.fuel` is set, a script may by default use a whole budget at every tick.
  const allowed = Math.max(load, budgets * budget);
  if (script.load > allowed) switchOff(frame, allowed);
  else if (script.load > HEAVY_LOAD && !script.warnedOf.has(LOAD)) {
    const text = nearLimit("On timers and signals, this script", script.load, allowed, LOAD);
    warn(frame, LOAD, `${text} That is a large part of a processor core, and every zone waits for it.`);
  }
}
