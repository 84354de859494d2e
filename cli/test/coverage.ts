import { relative } from "node:path";
import { CompiledScript, type ScriptLibrary } from "../../engine/compiler/index.ts";
import type { Coverage } from "../../engine/host/index.ts";
import { printable, table } from "../terminal/index.ts";

export interface FileCoverage {
  readonly file: string;
  /** Line and hits, in order. */
  readonly lines: readonly (readonly [number, number])[];
}

const MOST_RANGES = 8;
/** In a large world, the scripts that no scenario touches are counted but not listed. */
const MOST_UNTOUCHED_ROWS = 20;

/** Every script of the world, also those that no scenario loaded. */
export function collectCoverage(library: ScriptLibrary, coverage: Coverage): FileCoverage[] {
  // A scenario may have reloaded a file with a text of its own.
  const loaded = coverage.byLine(
    ({ file, source }) => library.files.isOnDisk(file) && library.files.read(file) === source,
  );
  return library.files.scripts().flatMap((file) => {
    const script = library.get(file, Infinity);
    const probed = script instanceof CompiledScript ? script.probeLines : [];
    const lines = [...(loaded.get(file) ?? new Map(probed.map((line) => [line, 0])))].sort(([a], [b]) => a - b);
    return lines.length > 0 ? [{ file, lines }] : [];
  });
}

function countRun(lines: FileCoverage["lines"]): number {
  return lines.filter(([, hits]) => hits > 0).length;
}

/** "3-7, 12" */
export function missedRanges(lines: FileCoverage["lines"]): string {
  const ranges: [number, number][] = [];
  for (const [index, [line, hits]] of lines.entries()) {
    if (hits > 0) continue;
    if (lines[index - 1]?.[1] === 0) ranges.at(-1)![1] = line;
    else ranges.push([line, line]);
  }
  const shown = ranges.slice(0, MOST_RANGES).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return `${shown.join(", ")}${ranges.length > MOST_RANGES ? ", …" : ""}`;
}

export function formatCoverage(files: readonly FileCoverage[]): string {
  const row = (name: string, lines: FileCoverage["lines"]): string[] => {
    const run = countRun(lines);
    return [printable(name), `${run}/${lines.length}`, `${Math.floor((100 * run) / (lines.length || 1))}%`];
  };
  const linesOf = (some: readonly FileCoverage[]): FileCoverage["lines"] => some.flatMap(({ lines }) => lines);
  const untouched = files.filter(({ lines }) => countRun(lines) === 0);
  const areFolded = untouched.length > MOST_UNTOUCHED_ROWS;
  const listed = areFolded ? files.filter(({ lines }) => countRun(lines) > 0) : files;
  const rows = [
    ["script", "lines", "run"],
    ...listed.map(({ file, lines }) => row(file, lines)),
    ...(areFolded ? [row(`${untouched.length} scripts that never ran`, linesOf(untouched))] : []),
    row("all", linesOf(files)),
  ];
  const missed = ["not run", ...listed.map(({ lines }) => missedRanges(lines))];
  return table(rows, 1)
    .map((text, index) => `${text}  ${missed[index] ?? ""}`.trimEnd())
    .join("\n");
}

export function coverageAsJson({ file, lines }: FileCoverage): string {
  const missed = lines.filter(([, hits]) => hits === 0).map(([line]) => line);
  return JSON.stringify({ coverage: file, lines: lines.length, run: countRun(lines), missed });
}

/** Paths are relative to the current folder, as tools that read lcov expect. */
export function formatLcov(files: readonly FileCoverage[], root: string): string {
  const record = ({ file, lines }: FileCoverage): string[] => [
    "TN:",
    `SF:${relative(".", `${root}/${file}`)}`,
    ...lines.map(([line, hits]) => `DA:${line},${hits}`),
    `LF:${lines.length}`,
    `LH:${countRun(lines)}`,
    "end_of_record\n",
  ];
  return files.map((file) => record(file).join("\n")).join("");
}
