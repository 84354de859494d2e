const ROUNDS = 7;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function milliseconds(job: () => void): number {
  const start = performance.now();
  job();
  return performance.now() - start;
}

/** Each job's median milliseconds. The jobs take turns, after a round to warm up, so that noise falls on all alike. */
export function sideBySide<Name extends string>(jobs: Record<Name, () => void>, rounds = ROUNDS): Record<Name, number> {
  const runs = Object.entries<() => void>(jobs).map(([name, job]) => ({ name, job, times: [] as number[] }));
  for (const { job } of runs) job();
  for (let round = 0; round < rounds; round++) for (const { job, times } of runs) times.push(milliseconds(job));
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(2)}x`;
}

/** Prints a Markdown table whose first row is its heading. */
export function printTable(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const cells = rows.map((row) => row.map(String));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const lines = cells.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
