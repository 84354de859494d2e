import { closest } from "../../base/input/suggest.ts";
import { scriptCandidates } from "../../compiler/lookup.ts";
import type { HostValue } from "../../sandbox/index.ts";
import type { EventDefinition, EventValues } from "../events/define.ts";
import type { Entity } from "../world/entity.ts";
import type { Mob } from "../world/mob.ts";
import type { Zone } from "../world/zone.ts";
import { Frame } from "./frame.ts";
import { variablesFor } from "./loaded-scripts.ts";
import type { Handler, Script } from "./script.ts";

const WHY_NOT: Readonly<Partial<Record<Script["state"], string>>> = {
  loading: "is still loading",
  broken: "failed to load",
  off: "is switched off",
};

/** Takes an event to its handlers: the entity's own script, the global one, encounters' handlers, and then the entity's listeners. */
export class Dispatcher {
  constructor(private readonly zone: Zone) {}

  raise(event: EventDefinition, to: Entity, other: Mob | undefined, values: EventValues): number {
    const { runner, loaded, world, encounters } = this.zone;
    const scope = runner.openScope();
    const scripts = to.scripts ?? loaded.assign(to);
    if (world.instruments.trace) this.traceMisses(event, to, scripts);
    let result = 0;
    for (const script of scripts) {
      const handler = script.handlers[event.index];
      if (handler === undefined || script.state !== "running") continue;
      const verdict = this.handle(new Frame(script, event, to, other, values), handler);
      result ||= verdict;
    }
    if (encounters.registered[event.index] !== undefined) {
      const verdict = encounters.deliver(event, to, other, values);
      result ||= verdict;
    }
    if (to.listeners !== undefined) {
      const verdict = this.tellListeners(event, to, other, values);
      result ||= verdict;
    }
    runner.closeScope(scope);
    return result;
  }

  /** Whether raising the event would run anything. */
  isHeard(event: EventDefinition, to: Entity): boolean {
    for (const script of to.scripts ?? this.assignScripts(to)) {
      if (script.handlers[event.index] !== undefined && script.state === "running") return true;
    }
    return to.listeners?.has(event.name) === true || this.zone.encounters.hasAny(event, to);
  }

  /** Runs one script's handler, inside a scope. */
  handle(frame: Frame, { fn, variables }: Handler): number {
    const { runner, world } = this.zone;
    if (fn.lost || !runner.admit(frame)) return 0;
    if (world.instruments.trace) this.trace(frame.event!, frame.self.name, "ran", frame.script.file);
    const { guest } = runner;
    const args: HostValue[] = new Array(variables.length);
    for (let index = 0; index < args.length; index++) args[index] = guest.encode(variables[index]!.read(frame));
    return runner.run(frame, fn, args, "number", false).number;
  }

  /** The argument that a handler would get, for code that was handed over as a callback. */
  argumentOf(frame: Frame): Map<string, unknown> {
    const entries = variablesFor(frame.event!, frame.script).map(([name, { read }]): [string, unknown] => [
      name,
      read(frame),
    ]);
    return new Map(entries.filter(([, value]) => value !== undefined));
  }

  traceUndelivered(event: EventDefinition, to: string, why: string): void {
    if (this.zone.world.instruments.trace) this.trace(event, to, why);
  }

  trace(event: EventDefinition, to: string, text: string, file?: string): void {
    const { world, name } = this.zone;
    world.effects.push({
      t: world.now,
      zone: name,
      effect: "trace",
      event: event.name,
      to,
      ...(file && { file }),
      text,
    });
  }

  private assignScripts(to: Entity): readonly Script[] {
    const { runner, loaded } = this.zone;
    const scope = runner.openScope();
    const scripts = loaded.assign(to);
    runner.closeScope(scope);
    return scripts;
  }

  private tellListeners(event: EventDefinition, to: Entity, other: Mob | undefined, values: EventValues): number {
    const { world } = this.zone;
    const { failures } = world;
    let result = 0;
    for (const listener of [...(to.listeners?.get(event.name)?.values() ?? [])]) {
      result |= listener.call([to, this.argumentOf(new Frame(listener.frame.script, event, to, other, values))]);
    }
    if (world.failures !== failures) world.trade?.noteFailure(values);
    return result;
  }

  private traceMisses(event: EventDefinition, to: Entity, scripts: readonly Script[]): void {
    if (scripts.some((script) => script.state === "running" && script.handlers[event.index])) return;
    if (this.zone.encounters.hasAny(event, to)) return;
    const reasons = scripts.map(({ file, state, handlerNames }) => {
      const near = closest(
        event.name,
        handlerNames.filter((name) => !this.zone.world.names.eventsByName.has(name)),
      );
      return `${file} ${WHY_NOT[state] ?? `has no ${event.name}${near ? ` (it has ${near})` : ""}`}`;
    });
    const key = to.scriptKey;
    const lookedFor = key
      ? scriptCandidates(this.zone.world.library.files, key, this.zone.folder).filter(
          (stem) => !/\/v0\/|_v0$/.test(stem),
        )
      : [];
    this.trace(event, to.name, reasons.join("; ") || `no script; looked for ${lookedFor.join(", ")}`);
  }
}
