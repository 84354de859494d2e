import { CompiledScript, isBuiltIn, type ScriptLibrary, WorldFiles } from "../../compiler/index.ts";
import { readNames } from "../../core/config/world-config.ts";
import { type Names, withNames } from "../../core/game/index.ts";
import { openLibrary } from "../../host/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { assumes } from "./assumptions.ts";
import { type Exchange, exchangeIn } from "./detectors/cycles.ts";
import type { Claim, Context, Detector, Evidence } from "./detectors/detector.ts";
import { EatenItems } from "./detectors/eaten-items.ts";
import { Errors } from "./detectors/errors.ts";
import { DeadLinks } from "./detectors/links.ts";
import { FreeRewards } from "./detectors/rewards.ts";
import { RunawaySpawns } from "./detectors/spawns.ts";
import { StuckTasks } from "./detectors/stuck-tasks.ts";
import { emptyFragment, type Fragment, FragmentBuilder } from "./graph-fragment.ts";
import { Simulator, type Step } from "./play/simulator.ts";
import { Prover } from "./proof.ts";
import { type Role, roleOf } from "./roles.ts";
import { Participants } from "./search/participants.ts";
import { Neighbours } from "./search/partners.ts";
import { Search } from "./search/search.ts";
import { keyOf, type Proven, type Settings } from "./types.ts";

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
  readonly findings: Proven[];
  readonly exchanges: Exchange[];
  readonly lines: Map<string, Lines>;
  readonly fragment: Fragment;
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
  private readonly names: Names;
  private readonly probed: ScriptLibrary;
  private readonly plain: ScriptLibrary;

  constructor(private readonly settings: Settings) {
    this.files = new WorldFiles(settings.world);
    this.names = readNames(this.files);
    this.probed = openLibrary(this.files, true);
    this.plain = openLibrary(this.files);
    this.neighbours = new Neighbours(this.plain);
  }

  run({ files }: Job, onScript: () => void): JobResult {
    const simulator = new Simulator(this.probed, this.settings.seed);
    const result: JobResult = { findings: [], exchanges: [], lines: new Map(), fragment: emptyFragment(), steps: 0 };
    try {
      for (const file of files) {
        const role = roleOf(file);
        if (role) withNames(this.names, () => this.explore(simulator, role, result));
        onScript();
      }
      this.countLines(simulator, files, result);
      return result;
    } finally {
      simulator.close();
    }
  }

  /** The findings among claims that are made outside any job. */
  prove(claims: readonly Claim[]): Proven[] {
    const simulator = new Simulator(this.plain, this.settings.seed);
    const findings: Proven[] = [];
    withNames(this.names, () => this.addFindings(simulator, claims, findings));
    simulator.close();
    return findings;
  }

  private explore(simulator: Simulator, role: Role, result: JobResult): void {
    const { steps, detectors: hasDetectors, doubtful = false } = this.settings;
    const participants = new Participants(role, this.probed);
    const context: Context = { simulator, participants, neighbours: this.neighbours, wantsDoubtful: doubtful };
    const kinds = hasDetectors ? [Errors, DeadLinks, FreeRewards, EatenItems, StuckTasks, RunawaySpawns] : [];
    const detectors: Detector[] = kinds.map((Kind) => new Kind(context));
    const opening = simulator.startOf(role.opening).step;
    const { config, lookup } = simulator.engine.world;
    const fragmentBuilder = new FragmentBuilder(result.fragment, participants, lookup);
    const exchanges = new Map<string, Exchange>();
    let atGoal: Step | undefined;
    detectors[0]?.watch(opening, false);
    const search = new Search(simulator, participants, this.neighbours, (step, { isNew, changesState }) => {
      for (const detector of detectors) detector.watch(step, changesState);
      fragmentBuilder.watch(step, isNew);
      const exchange = hasDetectors && isNew ? exchangeIn(step) : undefined;
      if (exchange) exchanges.set(JSON.stringify([exchange.site, [...exchange.gain]]), exchange);
      if (this.isAtGoal(simulator, step.probes) && (!atGoal || (atGoal.history.isAssumed && !step.history.isAssumed)))
        atGoal = step;
    });
    const compiled = this.probed.get(role.file, config.limits.script_size);
    const length = compiled instanceof CompiledScript ? compiled.probeLines.length : 0;
    const before = simulator.steps;
    search.run(steps * Math.max(1, length / ORDINARY_LENGTH));
    fragmentBuilder.finish();
    result.steps += Math.round(simulator.steps - before);
    result.exchanges.push(...exchanges.values());
    this.addFindings(
      simulator,
      detectors.flatMap((detector) => detector.claims()),
      result.findings,
    );
    if (atGoal) result.path ??= new Prover(simulator, this.probed).prove(this.pathOf(simulator, atGoal));
  }

  private isAtGoal({ tracer }: Simulator, probes: readonly number[]): boolean {
    const { goal } = this.settings;
    return (
      goal !== undefined &&
      probes.some((probe) => tracer.fileOf(probe) === goal.file && tracer.lineOf(probe) === goal.line)
    );
  }

  private pathOf(simulator: Simulator, { history }: Step): Evidence {
    return {
      opening: history.opening,
      lines: history.lines,
      ending: [],
      shows: () => this.isAtGoal(simulator, simulator.tracer.trace),
    };
  }

  private addFindings(simulator: Simulator, claims: readonly Claim[], findings: Proven[]): void {
    const prover = new Prover(simulator, this.plain);
    for (const claim of claims) {
      const { finding, file, line, text, doubt, causes } = claim;
      if (doubt && !this.settings.doubtful) continue;
      const known = findings.filter((each) => keyOf(each) === keyOf(claim));
      const isBetter = known.every((each) => (each.doubt && !doubt) || (assumes(each.log) && !assumes(claim.lines)));
      const log = isBetter ? prover.prove(claim) : undefined;
      if (log) findings.push({ finding, file, line, text, log, doubt, causes });
    }
  }

  private countLines({ tracer }: Simulator, files: readonly string[], { lines }: JobResult): void {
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
