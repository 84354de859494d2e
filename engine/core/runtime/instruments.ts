import type { CompiledScript } from "../../compiler/compile.ts";
import type { ApiFunction, Subject } from "../definitions/function.ts";
import type { Frame } from "./frame.ts";

export interface ProfileRow {
  readonly file: string;
  readonly handler: string;
  calls: number;
  fuel: number;
  /** The most fuel that one call used. */
  worst: number;
}

/** A call of the API that has returned. */
export interface ApiCall {
  readonly definition: ApiFunction;
  readonly frame: Frame;
  readonly on: Subject;
  readonly args: readonly unknown[];
  readonly result: unknown;
}

/** How often each statement of a world's scripts has run. */
export class Coverage {
  /** By probe number. */
  readonly hits: number[] = [];
  private readonly firstProbes: Map<CompiledScript, number> = new Map();

  /** The number of a script's first probe. */
  register(script: CompiledScript): number {
    const known = this.firstProbes.get(script);
    if (known !== undefined) return known;
    const first = this.hits.length;
    this.firstProbes.set(script, first);
    for (const _ of script.probeLines) this.hits.push(0);
    return first;
  }

  hit(probe: number): void {
    if (probe < this.hits.length) this.hits[probe]!++;
  }

  /** File to line to hits, for the loaded scripts that `counts`. Of differing versions of a file, the newest stands. */
  byLine(counts: (script: CompiledScript) => boolean = (): boolean => true): Map<string, Map<number, number>> {
    const files = new Map<string, Map<number, number>>();
    const sources = new Map<string, string>();
    for (const [script, first] of this.firstProbes) {
      if (!counts(script)) continue;
      const { file, source, probeLines } = script;
      const earlier = sources.get(file) === source ? files.get(file) : undefined;
      const lines = new Map<number, number>();
      for (const [index, line] of probeLines.entries()) {
        lines.set(line, Math.max(lines.get(line) ?? 0, (earlier?.get(line) ?? 0) + this.hits[first + index]!));
      }
      files.set(file, lines);
      sources.set(file, source);
    }
    return files;
  }
}

export class Profile {
  private readonly byHandler: Map<string, ProfileRow> = new Map();

  /** Costliest first. */
  get rows(): ProfileRow[] {
    return [...this.byHandler.values()].sort((a, b) => b.fuel - a.fuel);
  }

  record({ script, event }: Frame, isCallback: boolean, fuel: number): void {
    const handler = isCallback ? `${event?.name ?? ""} (callback)`.trimStart() : (event?.name ?? "(load)");
    const key = `${script.file}\0${handler}`;
    const row = this.byHandler.get(key) ?? { file: script.file, handler, calls: 0, fuel: 0, worst: 0 };
    this.byHandler.set(key, row);
    row.calls++;
    row.fuel += fuel;
    row.worst = Math.max(row.worst, fuel);
  }
}

/** What tools may switch on to watch a run. None of it changes what scripts do. */
export class Instruments {
  trace: boolean = false;
  profile: Profile | undefined = undefined;
  coverage: Coverage | undefined = undefined;
  /** Told as a call of the API begins. What it returns is told as the call ends. */
  onCall: ((frame: Frame) => ((call: ApiCall) => void) | undefined) | undefined = undefined;
}
