import { Engine } from "./engine.ts";
import type { Dispatched, Host, HostOptions, LogLine } from "./host.ts";
import { loadTranslatorsFor } from "./library.ts";

/** Opens a world. Its scripts load when they are first needed. */
export async function openHost({ world, seed, db, answer, trace }: HostOptions = {}): Promise<Host> {
  const report = (message: string, isWarning: boolean): void => {
    if (isWarning) process.emitWarning(message.replace(/^Warning: /, ""));
  };
  await loadTranslatorsFor(world ?? ".");
  const engine = new Engine({ world, seed, db, answer, trace, report });
  return {
    get now(): number {
      return engine.now;
    },
    dispatch: (line: LogLine): Dispatched => engine.dispatch(line),
    close: async (): Promise<void> => engine.close(),
  };
}
