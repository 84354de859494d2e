import type { CompiledScript } from "../../compiler/compile.ts";
import { mentions } from "../../compiler/handlers.ts";
import type { GuestRef } from "../../sandbox/values.ts";
import type { Variable } from "../events/variables.ts";
import { type Activity, endAll } from "./activity.ts";

export interface Handler {
  /** Takes the values of `variables` as its arguments. */
  readonly fn: GuestRef;
  readonly variables: readonly Variable[];
}

/** One version of one file, loaded in one zone. */
export class Script {
  /** `broken`: it failed to load. `off`: it passed limits too often. `replaced`: a reload ended it. */
  state: "loading" | "running" | "broken" | "off" | "replaced" = "loading";
  /** By event index. */
  readonly handlers: (Handler | undefined)[] = [];
  handlerNames: readonly string[] = [];
  exports: GuestRef | undefined = undefined;
  /** Its handlers by name, and an `eval` in its scope. */
  scope: GuestRef | undefined = undefined;
  readonly imports: Set<Script> = new Set();
  /** Set when an import was not found, which any new file might mend. */
  lacksImport: boolean = false;
  readonly activities: Set<Activity> = new Set();
  /** Limit errors in a row. */
  strikes: number = 0;
  /** Fuel that its timers have used in the second that began at `loadSince`. */
  load: number = 0;
  loadSince: number = 0;
  /** The script, often itself, that has caused most of `load`, and by how much. */
  loadCause: string = "";
  loadLead: number = 0;
  /** The limits and handlers that a notice has already been given about. */
  readonly warnedOf: Set<string> = new Set();
  /** How many of its handlers are on the stack. */
  running: number = 0;
  /** Bytes that its runs have added to the heap, less those that they freed. */
  growth: number = 0;
  private readonly mentioned: Map<string, boolean> = new Map();

  constructor(
    readonly file: string,
    readonly compiled: CompiledScript | undefined,
  ) {}

  get isLive(): boolean {
    return this.state === "running" || this.state === "loading";
  }

  /** The host's references into its code, callbacks aside. */
  get refs(): GuestRef[] {
    const all = [this.exports, this.scope, ...this.handlers.map((handler) => handler?.fn)];
    return all.filter((ref) => ref !== undefined);
  }

  /** Listeners ask at every event, so the answer is kept. */
  mentions(variable: string): boolean {
    if (!this.mentioned.has(variable))
      this.mentioned.set(variable, mentions(this.compiled?.javascript ?? "", variable));
    return this.mentioned.get(variable)!;
  }

  /** Gives up its code. The caller releases the references. */
  takeRefs(): GuestRef[] {
    const { refs } = this;
    this.exports = this.scope = undefined;
    this.handlers.length = 0;
    return refs;
  }

  switchOff(): void {
    this.state = "off";
    this.endActivities();
  }

  endActivities(): void {
    endAll(this.activities);
  }
}
