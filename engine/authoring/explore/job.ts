import { CompiledScript, isBuiltIn, ScriptLibrary, WorldFiles } from "../../compiler/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { type Exchange, exchangeIn } from "./detectors/cycles.ts";
import type { Claim, Court, Evidence, Judge } from "./detectors/detector.ts";
import { EatenItems } from "./detectors/eaten-items.ts";
import { Errors } from "./detectors/errors.ts";
import { DeadLinks } from "./detectors/links.ts";
import { FreeRewards } from "./detectors/rewards.ts";
import { RunawaySpawns } from "./detectors/spawns.ts";
import { emptySketch, type Sketch, Sketcher } from "./graph-fragment.ts";
import { Rig, type Step } from "./play/simulator.ts";
import { Prover } from "./proof.ts";
import { type Role, roleOf } from "./roles.ts";
import { Cast } from "./search/participants.ts";
import { Neighbours } from "./search/partners.ts";
import { Search } from "./search/search.ts";
import { assumes, type Finding, keyOf, type Settings } from "./types.ts";

/** Some scripts of one zone. Its result depends on nothing but these and the settings. */
export interface Job {
  readonly zone: string;
  readonly files: readonly string[];
}

/** The lines of one file. */
export interface Lines {
  readonly all: readonly number[];
  readonly reached: readonly number[];
  readonly played: readonly number[];
}

export interface JobResult {
  readonly findings: Finding[];
  readonly exchanges: Exchange[];
  readonly lines: Map<string, Lines>;
  readonly sketch: Sketch;
  /** The shortest log that was found to the settings' goal. */
  path?: LogLine[] | undefined;
  steps: number;
}

/** A script with more statements than this gets more steps, in proportion. */
const ORDINARY_LENGTH = 50;

/** Runs jobs, and keeps what has been read and compiled from one to the next. */
export class Explorer {
  private readonly files: WorldFiles;
  private readonly neighbours: Neighbours;
  private readonly probed: ScriptLibrary;
  private readonly plain: ScriptLibrary;

  constructor(private readonly settings: Settings) {
    this.files = new WorldFiles(settings.world);
    this.neighbours = new Neighbours(this.files);
    this.probed = new ScriptLibrary(this.files, true);
    this.plain = new ScriptLibrary(this.files);
  }

  run({ files }: Job, onScript: () => void): JobResult {
    const rig = new Rig(this.probed, this.settings.seed);
    const result: JobResult = { findings: [], exchanges: [], lines: new Map(), sketch: emptySketch(), steps: 0 };
    try {
      for (const file of files) {
        const role = roleOf(file);
        if (role) this.explore(rig, role, result);
        onScript();
      }
      this.countLines(rig, files, result);
      return result;
    } finally {
      rig.close();
    }
  }

  /** The findings among claims that are made outside any job. */
  prove(claims: readonly Claim[]): Finding[] {
    const rig = new Rig(this.plain, this.settings.seed);
    const findings: Finding[] = [];
    this.addFindings(rig, claims, findings);
    rig.close();
    return findings;
  }

  private explore(rig: Rig, role: Role, result: JobResult): void {
    const { steps, judges: isJudged } = this.settings;
    const cast = new Cast(role, this.probed);
    const court: Court = { rig, cast, neighbours: this.neighbours };
    const kinds = isJudged ? [Errors, DeadLinks, FreeRewards, EatenItems, RunawaySpawns] : [];
    const judges: Judge[] = kinds.map((Kind) => new Kind(court));
    const opening = rig.startOf(role.opening).step;
    const { config } = rig.engine.world;
    const sketcher = new Sketcher(result.sketch, cast, config);
    const exchanges = new Map<string, Exchange>();
    let atGoal: Step | undefined;
    judges[0]?.watch(opening, false);
    const search = new Search(rig, cast, this.neighbours, (step, { isNew, changesState }) => {
      for (const judge of judges) judge.watch(step, changesState);
      sketcher.watch(step, isNew);
      const exchange = isJudged && isNew ? exchangeIn(step) : undefined;
      if (exchange) exchanges.set(JSON.stringify([exchange.site, [...exchange.gain]]), exchange);
      if (this.isAtGoal(rig, step.probes) && (!atGoal || (atGoal.trail.isAssumed && !step.trail.isAssumed)))
        atGoal = step;
    });
    const compiled = this.probed.get(role.file, config.limits.script_size);
    const length = compiled instanceof CompiledScript ? compiled.probeLines.length : 0;
    const before = rig.steps;
    search.run(steps * Math.max(1, length / ORDINARY_LENGTH));
    sketcher.finish();
    result.steps += Math.round(rig.steps - before);
    result.exchanges.push(...exchanges.values());
    this.addFindings(
      rig,
      judges.flatMap((judge) => judge.claims()),
      result.findings,
    );
    if (atGoal) result.path ??= new Prover(rig, this.probed).prove(this.pathOf(rig, atGoal));
  }

  private isAtGoal({ tracer }: Rig, probes: readonly number[]): boolean {
    const { goal } = this.settings;
    return (
      goal !== undefined &&
      probes.some((probe) => tracer.fileOf(probe) === goal.file && tracer.lineOf(probe) === goal.line)
    );
  }

  private pathOf(rig: Rig, { trail }: Step): Evidence {
    return {
      opening: trail.opening,
      lines: trail.lines,
      ending: [],
      shows: () => this.isAtGoal(rig, rig.tracer.trace),
    };
  }

  private addFindings(rig: Rig, claims: readonly Claim[], findings: Finding[]): void {
    const prover = new Prover(rig, this.plain);
    for (const claim of claims) {
      const { finding, file, line, text } = claim;
      const known = findings.filter((each) => keyOf(each) === keyOf(claim));
      const isBetter = known.every((each) => assumes(each.log) && !assumes(claim.lines));
      const log = isBetter ? prover.prove(claim) : undefined;
      if (log) findings.push({ finding, file, line, text, log });
    }
  }

  private countLines({ tracer }: Rig, files: readonly string[], { lines }: JobResult): void {
    for (const file of files) {
      const compiled = this.probed.get(file, Infinity);
      if (compiled instanceof CompiledScript) tracer.register(compiled);
    }
    for (const { compiled, first } of new Set(tracer.owners)) {
      const where = (counts: (probe: number) => boolean): number[] => [
        ...new Set(compiled.probeLines.filter((_, index) => counts(first + index))),
      ];
      const reached = where((probe) => tracer.hits[probe]! > 0);
      const played = where((probe) => tracer.played.has(probe));
      if (!isBuiltIn(compiled.file)) lines.set(compiled.file, { all: where(() => true), reached, played });
    }
  }
}
