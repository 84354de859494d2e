import type { Step } from "../play/simulator.ts";
import type { Tracer } from "../play/tracer.ts";
import { type Branch, codeOf } from "../reading/code.ts";
import type { Participants } from "./participants.ts";

/** A test that a step came to. */
export interface Met {
  readonly branch: Branch;
  readonly line: number;
  /** No earlier step came to it. */
  readonly isFirst: boolean;
  readonly wasEntered: boolean;
}

export interface Observation {
  readonly met: readonly Met[];
  /** It reached a statement or an outcome that no step had, or none without assuming something. */
  readonly isNew: boolean;
  readonly changesVariables: boolean;
}

export function outcomeOf({ code, id }: Branch, outcome: boolean): string {
  return `${code.file} ${id} ${outcome}`;
}

/** Which statements of the participants have run, and which ways their tests have gone. */
export class Outcomes {
  readonly seen: Set<string | number> = new Set();
  /** With nothing assumed. */
  readonly played: Set<string | number> = new Set();

  constructor(
    private readonly tracer: Tracer,
    private readonly participants: Participants,
  ) {}

  note({ probes, history }: Step): Observation {
    const counts = new Map<number, number>();
    for (const probe of probes) counts.set(probe, (counts.get(probe) ?? 0) + 1);
    const known = history.isAssumed ? this.seen : this.played;
    const { size } = known;
    const met: Met[] = [];
    let changesVariables = false;
    for (const [probe, count] of counts) {
      const { compiled, first } = this.tracer.owners[probe]!;
      if (!this.participants.files.has(compiled.file)) continue;
      const code = codeOf(compiled);
      const isFirst = !known.has(probe);
      this.add(probe, known);
      changesVariables ||= code.writes.has(probe - first);
      for (const branch of code.branches.get(probe - first) ?? []) {
        const entered = branch.inside === undefined ? 0 : (counts.get(first + branch.inside) ?? 0);
        met.push({ branch, line: this.tracer.lineOf(probe), isFirst, wasEntered: entered > 0 });
        if (branch.inside === undefined) continue;
        if (entered > 0) this.add(outcomeOf(branch, true), known);
        if (entered < count) this.add(outcomeOf(branch, false), known);
      }
    }
    return { met, isNew: known.size > size, changesVariables };
  }

  isComplete(file: string): boolean {
    return this.tracer.owners.every(({ compiled }, probe) => compiled.file !== file || this.seen.has(probe));
  }

  private add(thing: string | number, known: Set<string | number>): void {
    known.add(thing);
    this.seen.add(thing);
  }
}
