import type { CompiledScript } from "../../../compiler/compile.ts";
import { Coverage } from "../../../core/runtime/instruments.ts";

/** A handler that loops for ever would fill the memory with its trace. */
const LONGEST_TRACE = 50_000;

export interface Owner {
  readonly compiled: CompiledScript;
  readonly first: number;
}

/** Coverage that also keeps the order of the statements, and which ones ran with nothing assumed. */
export class Tracer extends Coverage {
  /** By probe number. */
  readonly owners: Owner[] = [];
  readonly played: Set<number> = new Set();
  trace: number[] = [];
  isAssuming: boolean = false;
  total: number = 0;

  override register(compiled: CompiledScript): number {
    const owner = { compiled, first: super.register(compiled) };
    while (this.owners.length < this.hits.length) this.owners.push(owner);
    return owner.first;
  }

  override hit(probe: number): void {
    if (probe >= this.hits.length) return;
    super.hit(probe);
    this.total++;
    if (!this.isAssuming) this.played.add(probe);
    if (this.trace.length < LONGEST_TRACE) this.trace.push(probe);
  }

  lineOf(probe: number): number {
    const { compiled, first } = this.owners[probe]!;
    return compiled.probeLines[probe - first]!;
  }

  fileOf(probe: number): string {
    return this.owners[probe]!.compiled.file;
  }
}
