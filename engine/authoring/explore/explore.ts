import { availableParallelism } from "node:os";
import { groupBy } from "../../base/group-by.ts";
import { WorldFiles } from "../../compiler/index.ts";
import { type Content, FixedContent } from "../../core/config/game-data/content.ts";
import { gameDataOf } from "../../core/config/game-data/open.ts";
import { readWorldConfig } from "../../core/config/world-config.ts";
import { DEFAULT_SEED } from "../../host/engine.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { cycleClaims } from "./detectors/cycles.ts";
import { giftLoopClaims } from "./detectors/gift-loops.ts";
import { isPrize } from "./detectors/rewards.ts";
import { graphsOf } from "./graph.ts";
import { Explorer, type Job, type JobResult } from "./job.ts";
import { runJobs } from "./pool.ts";
import { distinct, rank } from "./ranking.ts";
import { ANY_ZONE, roleOf } from "./roles.ts";
import { isIntended } from "./suppressed.ts";
import type { FileReach, Finding, Proven, QuestGraph, Settings, Site } from "./types.ts";

export interface ExploreOptions {
  readonly world: string;
  /** The scripts to explore. Default: all. */
  readonly files?: readonly string[] | undefined;
  readonly seed?: number | undefined;
  readonly steps?: number | undefined;
  readonly workers?: number | undefined;
  readonly goal?: Site | undefined;
  /** Whether to report also what an author may well have meant. */
  readonly doubtful?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Report {
  /** The most harmful first. */
  readonly findings: readonly Finding[];
  /** The same before repeats were folded, in the order of their places. */
  readonly unfolded: readonly Proven[];
  /** How many more warnings are marked as intended. */
  readonly intended: number;
  readonly reach: readonly FileReach[];
  readonly graphs: readonly QuestGraph[];
  /** The shortest log that was found to the goal. */
  readonly path: readonly LogLine[] | undefined;
  readonly steps: number;
  readonly content: Content;
}

/** A world with more scripts than `many` gets fewer steps for each. */
const STEPS = { usual: 2000, many: 1000, fewer: 800 } as const;
const SCRIPTS_TO_A_JOB = 24;

function jobsFor(files: readonly string[]): Job[] {
  return [...groupBy(files, (file) => roleOf(file)?.opening.zone ?? ANY_ZONE)].flatMap(([zone, own]) =>
    Array.from(groupBy(own, (_, index) => `${Math.floor(index / SCRIPTS_TO_A_JOB)}`).values(), (some) => ({
      zone,
      files: some,
    })),
  );
}

function search(options: ExploreOptions, files: readonly string[], settings: Settings): Promise<JobResult[]> {
  const { workers = availableParallelism(), signal, onProgress } = options;
  let done = 0;
  return runJobs(jobsFor(files), settings, { workers, signal, onScript: () => onProgress?.(++done, files.length) });
}

function settingsOf(
  { world, seed = DEFAULT_SEED, steps, goal, doubtful }: ExploreOptions,
  scripts: number,
  detectors: boolean,
): Settings {
  const usual = scripts > STEPS.many ? STEPS.fewer : STEPS.usual;
  return { world, seed, steps: steps ?? usual, goal, detectors, doubtful };
}

function graphsFrom(files: readonly string[], results: readonly JobResult[]): QuestGraph[] {
  const jobs = jobsFor(files);
  return [...groupBy(results, (_, index) => jobs[index]!.zone)].flatMap(([zone, own]) =>
    graphsOf(
      zone === ANY_ZONE ? "global" : zone,
      own.map(({ fragment }) => fragment),
    ),
  );
}

function reachOf(files: readonly string[], results: readonly JobResult[]): FileReach[] {
  const byFile = groupBy(
    results.flatMap(({ lines }) => [...lines]),
    ([file]) => file,
  );
  return files.flatMap((file) => {
    const counts = (byFile.get(file) ?? []).map(([, lines]) => lines);
    const reached = new Set(counts.flatMap((each) => each.reached));
    const played = new Set(counts.flatMap((each) => each.played));
    const lines = counts[0]?.all.toSorted((a, b) => a - b) ?? [];
    const missed = lines.filter((line) => !reached.has(line));
    return lines.length === 0
      ? []
      : [{ file, lines, missed, assumed: lines.filter((line) => reached.has(line) && !played.has(line)) }];
  });
}

export async function explore(options: ExploreOptions): Promise<Report> {
  const world = new WorldFiles(options.world);
  const content = new FixedContent(readWorldConfig(world), gameDataOf(world));
  const files = options.files ?? world.scripts();
  const settings = settingsOf(options, files.length, options.goal === undefined);
  const results = await search(options, files, settings);
  const exchanges = results.flatMap((result) => result.exchanges);
  const loops = new Explorer(settings).prove([
    ...cycleClaims(exchanges, content),
    ...giftLoopClaims(exchanges, content, (item) => isPrize(item, content.config, world)),
  ]);
  const all = distinct([...results.flatMap(({ findings }) => findings), ...loops]);
  const unmarked = all.filter((finding) => !isIntended(world, finding));
  return {
    findings: rank(unmarked),
    unfolded: unmarked,
    content,
    intended: all.length - unmarked.length,
    reach: reachOf(files, results),
    graphs: graphsFrom(files, results),
    path: results.flatMap(({ path }) => (path ? [path] : [])).sort((a, b) => a.length - b.length)[0],
    steps: results.reduce((total, { steps }) => total + steps, 0),
  };
}

/** The graphs alone, of a world or one zone of it. The search runs in another thread. */
export async function questGraphs(
  world: string,
  { zone, signal }: { readonly zone?: string | undefined; readonly signal?: AbortSignal | undefined } = {},
): Promise<QuestGraph[]> {
  const all = new WorldFiles(world);
  const files =
    zone === undefined ? all.scripts() : all.scriptsIn(zone === "global" ? zone : all.layout.zoneFolder(zone));
  const options = { world, signal };
  return graphsFrom(files, await search(options, files, settingsOf(options, files.length, false)));
}
