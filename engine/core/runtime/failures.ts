import { codeFrame } from "../../base/input/code-frame.ts";
import type { CompiledScript } from "../../compiler/compile.ts";
import { isBuiltIn } from "../../compiler/imports.ts";
import { type CompileError, type Position, START } from "../../compiler/transpile.ts";
import { FIELD_SEPARATOR } from "../../guest/prelude/manifest.ts";
import { whoCalled } from "../../protocol/advice.ts";
import { formatSize } from "../../protocol/config/limits.ts";
import type { ErrorEffect } from "../../protocol/effects.ts";
import { LimitError, NeighbourLimitError, outOfFuel, subjectOf } from "../../protocol/limit-error.ts";
import type { GuestRef, Outcome, StopCause } from "../../sandbox/index.ts";
import type { Zone } from "../world/zone.ts";
import { explain } from "./explain.ts";
import type { Frame } from "./frame.ts";
import type { Runner } from "./runner.ts";
import type { Script } from "./script.ts";

export interface Thrown {
  readonly name: string;
  readonly message: string;
  readonly stack: string;
}

interface Rejection {
  readonly promise: GuestRef;
  readonly reason: GuestRef;
  readonly frame: Frame | undefined;
}

export interface Site extends Position {
  readonly file: string;
  readonly source: string;
  /** In Perl and Lua: the line of the translation, from which a mistake is explained. */
  readonly javascript?: { readonly text: string; readonly column: number };
  /** For the code of an `eval` line: the script whose language it is in. */
  readonly evaluatedIn?: string;
}

const STACK_LINE = /^ *at (.*):(\d{1,9}):(\d{1,9})(\)?)$/gm;
const DESCRIBE_FUEL = 200_000;
/** The host's work for one report, besides reading the source for its frame. */
const REPORT_FUEL = 4000;
/** A loop can reject any number of promises; the first few say enough. */
const MOST_REJECTIONS = 8;
const CROWDED_SHARE = 0.5;
const TOO_DEEP = "The stack overflowed: something recurses without end, or is nested too deeply.";
const UNDESCRIBABLE: Thrown = { name: "", message: "It threw a value that cannot be shown.", stack: "" };

/** For a mistake in the code of an `eval` line itself, which runs after one line of the prelude's. */
function evaluatedSite(source: string, stack: string): Site {
  const [, line = 2, column = 1] = /<input>:(\d+):(\d+)/.exec(stack) ?? [];
  return { file: "eval", source, line: Math.max(1, Number(line) - 1), column: Number(column) };
}

export function errorEffect(t: number, zone: string, kind: ErrorEffect["kind"], site: Site, text: string): ErrorEffect {
  const { file, line, column, source } = site;
  return { t, zone, effect: "error", kind, file, line, text, column, frame: source && codeFrame(source, line, column) };
}

export function compileErrorEffect(t: number, zone: string, error: CompileError): ErrorEffect {
  const { kind, file, position, source, message } = error;
  return errorEffect(t, zone, kind, { line: position.line, column: position.column, file, source }, message);
}

function isStopError({ name, message }: Thrown): boolean {
  return name === "InternalError" && message === "interrupted";
}

/** Turns what went wrong in a zone's scripts into `error` effects at the author's own line. */
export class Failures {
  private readonly rejections: Map<number, Rejection> = new Map();

  constructor(
    private readonly zone: Zone,
    private readonly runner: Runner,
  ) {}

  get hasRejections(): boolean {
    return this.rejections.size > 0;
  }

  trackRejection(promise: GuestRef, reason: GuestRef, isHandled: boolean): void {
    const { sandbox } = this.runner.guest;
    this.dropRejection(promise.pointer);
    if (isHandled) return;
    const { frame } = this.runner;
    this.rejections.set(promise.pointer, { promise: sandbox.retain(promise), reason: sandbox.retain(reason), frame });
  }

  /** Once the job queue is empty, nothing is left that could handle them. */
  reportRejections(): void {
    for (const { reason, frame } of [...this.rejections.values()].slice(0, MOST_REJECTIONS)) {
      const thrown = this.describe(reason);
      if (frame && !reason.lost && !isStopError(thrown)) this.reportThrown(frame, thrown);
    }
    for (const pointer of this.rejections.keys()) this.dropRejection(pointer);
  }

  /** `breach` is the limit for which the host stopped it. A stop by the host without one is silent. */
  report(frame: Frame, outcome: Outcome, breach: LimitError | undefined): void {
    const { error, stop } = outcome;
    this.zone.world.trade?.noteFailure(frame.values);
    const isSilent = stop === "host" && !breach;
    const thrown = error && !isSilent ? this.describe(error) : undefined;
    if (error) this.runner.guest.sandbox.release(error);
    if (isSilent) return;
    if (!stop) {
      this.reportThrown(frame, thrown ?? UNDESCRIBABLE);
      return;
    }
    const stack = outcome.stack ?? this.swallowedStop() ?? thrown?.stack ?? "";
    const text = stop === "host" ? breach!.message : this.explainStop(stop, frame);
    const site = this.locate(frame, stack, stop === "fuel" && !outcome.stack);
    const isBlameless = stop === "memory" ? this.isCrowdedOut(frame.script) : breach instanceof NeighbourLimitError;
    const { file } = frame.script;
    const isInModule = site.file !== file && site.file !== "eval";
    if (isBlameless) this.reportAt(site, "limit", text);
    else this.reportLimit(frame.script, site, isInModule && stop !== "fuel" ? text + whoCalled(file) : text);
  }

  /** An error against a script that need not be running, or in this zone. The running handler has not failed by it. */
  name(file: string, text: string): void {
    const { world, name } = this.zone;
    world.effects.push(errorEffect(world.now, name, "limit", this.startOf(file), text));
  }

  /** As `name`, and it counts against the script if that is in this zone. */
  strike(file: string, text: string): void {
    const script = this.zone.loaded.get(file);
    if (script) this.reportLimit(script, this.startOf(file), text);
    else this.name(file, text);
  }

  reportLimit(script: Script, site: Site, text: string): void {
    this.reportAt(site, "limit", text);
    if (++script.strikes < this.zone.world.config.limits.strikes || script.state !== "running") return;
    script.switchOff();
    const why = `${script.file} passed a limit ${script.strikes} times in a row, and is switched off until it is reloaded.`;
    this.zone.world.effects.push({
      t: this.zone.world.now,
      zone: this.zone.name,
      effect: "notice",
      text: why,
      file: script.file,
    });
  }

  emit(effect: ErrorEffect): void {
    this.zone.world.failures++;
    this.zone.world.effects.push(effect);
  }

  /** The author's innermost line in a stack; failing that, where the frame's handler starts. */
  locate(frame: Frame, stack: string = "", wasStopped: boolean = false): Site {
    const site = this.authorsSite(frame, stack, wasStopped);
    if (site) return site;
    const { compiled, file } = frame.script;
    if (!compiled) return { ...START, file, source: "" };
    const handler = compiled.handlers.find(({ name }) => name === frame.event?.name);
    return siteOf(compiled, handler ? compiled.sourcePositionAt(handler.offset) : START);
  }

  /** During a host call: whether the author's own code led to it, rather than a promise's inner workings. */
  isCalledByAuthor(frame: Frame): boolean {
    return this.authorsSite(frame, this.runner.guest.service("stack", [], "text").text, false) !== undefined;
  }

  private startOf(file: string): Site {
    return { ...START, file, source: this.zone.loaded.get(file)?.compiled?.source ?? "" };
  }

  /** Whether it is the other scripts that have taken the zone's memory. */
  private isCrowdedOut(script: Script): boolean {
    const { loaded, runner } = this.zone;
    const growths = [...loaded.byFile.values()].filter((other) => other !== script).map(({ growth }) => growth);
    const others = growths.reduce((sum, growth) => sum + growth, 0);
    return others > runner.limits.memory * CROWDED_SHARE && growths.some((growth) => growth > script.growth);
  }

  private authorsSite(frame: Frame, stack: string, wasStopped: boolean): Site | undefined {
    for (const match of stack.matchAll(STACK_LINE)) {
      const [, where = "", line, column, isInBrackets] = match;
      const file = isInBrackets ? where.slice(where.indexOf(" (") + " (".length) : where;
      const compiled = file === frame.script.file ? frame.script.compiled : this.zone.loaded.get(file)?.compiled;
      if (!compiled || isBuiltIn(compiled.file)) continue;
      if (compiled.isEvaluator(Number(line)) && typeof frame.values.code === "string")
        return { ...evaluatedSite(frame.values.code, compiled.translation ? "" : stack), evaluatedIn: compiled.file };
      const position = { line: Math.max(1, Number(line)), column: Number(column) };
      // Only the innermost frame can have been stopped at a loop's jump.
      const site = siteOf(compiled, compiled.locate(position, wasStopped && match.index === 0));
      return compiled.translation ? { ...site, javascript: compiled.javascriptAt(position) } : site;
    }
    return undefined;
  }

  private reportAt(site: Site, kind: ErrorEffect["kind"], text: string): void {
    const { world, name } = this.zone;
    world.scheduler.cascade.fuel += REPORT_FUEL + site.source.length;
    const file = site.evaluatedIn ?? site.file;
    this.emit(errorEffect(world.now, name, kind, site, world.library.translator?.rephrase(file, text) ?? text));
  }

  private reportThrown(frame: Frame, { name, message, stack }: Thrown): void {
    const site = this.locate(frame, stack);
    this.zone.world.trade?.noteFailure(frame.values);
    if (name !== "Error" && message === "stack overflow") this.reportLimit(frame.script, site, TOO_DEEP);
    else {
      const text = explain({ name, message, stack }, site, frame);
      const isSyntax = name === "SyntaxError" && frame.script.state === "loading" && !frame.script.exports;
      this.reportAt(site, isSyntax ? "syntax" : "runtime", text);
    }
  }

  private explainStop(cause: StopCause, frame: Frame): string {
    const { fuel, memory } = this.zone.world.config.limits;
    const who = subjectOf(frame);
    if (cause === "stack") return TOO_DEEP;
    if (cause === "memory")
      return new LimitError("memory", `${who} ran out of the zone's ${formatSize(memory)} of memory`).message;
    if (cause !== "fuel") return `${who} was stopped because the zone's sandbox had to be restarted.`;
    return outOfFuel(frame, fuel).message;
  }

  /** When a promise swallows the stop, the first such rejection knows where the script really was. */
  private swallowedStop(): string | undefined {
    const latest = [...this.rejections.values()]
      .slice(-MOST_REJECTIONS)
      .filter(({ frame }) => frame === this.runner.frame);
    return latest.map(({ reason }) => this.describe(reason)).find(isStopError)?.stack;
  }

  /** Reading an error can run a script's getters, so it is metered too, and gets no frame. */
  private describe(error: GuestRef): Thrown {
    if (error.lost) return UNDESCRIBABLE;
    const { runner } = this;
    const { frame, guest } = runner;
    runner.frame = undefined;
    const outcome = guest.sandbox.call(guest.services.describe, [error], DESCRIBE_FUEL, "text");
    runner.frame = frame;
    this.zone.world.scheduler.cascade.fuel += outcome.fuel;
    if (outcome.error) guest.sandbox.release(outcome.error);
    const [name = "", stack = "", ...message] = outcome.text.split(FIELD_SEPARATOR);
    return outcome.failed ? UNDESCRIBABLE : { name, stack, message: message.join(FIELD_SEPARATOR) };
  }

  private dropRejection(pointer: number): void {
    const rejection = this.rejections.get(pointer);
    if (!rejection) return;
    this.rejections.delete(pointer);
    this.runner.guest.sandbox.release(rejection.promise);
    this.runner.guest.sandbox.release(rejection.reason);
  }
}

function siteOf({ file, source }: CompiledScript, { line, column }: Position): Site {
  return { file, source, line, column };
}
