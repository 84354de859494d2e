import { InputError } from "../engine/base/input/index.ts";
import { isVisible, SCENARIO_FILE, WorldFiles } from "../engine/compiler/index.ts";
import { type Watched, watchedWorld, watchFiles } from "../engine/live/index.ts";
import type { ExitStatus } from "./command.ts";
import { colorsFor, printAside, printable, reportInputError } from "./terminal/index.ts";

export function worldWithScenarios(world: string): Watched {
  const own = watchedWorld(new WorldFiles(world));
  return {
    ...own,
    isWatchedFolder: (folder: string): boolean => own.isWatchedFolder(folder) || isVisible(folder),
    isWatchedFile: (file: string): boolean => own.isWatchedFile(file) || (SCENARIO_FILE.test(file) && isVisible(file)),
  };
}

/** Runs `job` now and after every save, never two at once, until the process is interrupted. */
export async function runOnEverySave(
  watched: readonly Watched[],
  job: (saved: readonly string[]) => unknown,
): Promise<ExitStatus> {
  const { dim } = colorsFor(process.stderr);
  const saved = new Set<string>();
  let wake = (): void => {};
  const onChange = (files: string[]): void => {
    for (const file of files) saved.add(file);
    wake();
  };
  for (const each of watched) {
    await watchFiles(each, { looksUnfinished: () => false, onChange, onProblem: printAside });
  }
  for (;;) {
    const changed = [...saved];
    saved.clear();
    try {
      await job(changed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportInputError(error);
    }
    printAside(dim("Watching for changes. Ctrl+C ends."));
    while (saved.size === 0) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    printAside(dim(`\n${printable([...saved].join(", "))} changed.`));
  }
}
