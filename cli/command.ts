import { type Command, InvalidArgumentError, Option } from "commander";

export const EXIT = {
  fine: 0,
  /** A script error, a finding or a failed expectation. */
  failed: 1,
  unusableInput: 2,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** The options that every command takes. */
export interface SharedOptions {
  readonly world: string;
  readonly json?: boolean;
}

/** A command's code: its options, then its arguments. An `InputError` that it throws is printed and exits 2. */
export type Runner<Options, Args extends unknown[]> = (
  options: Options,
  ...args: Args
) => ExitStatus | Promise<ExitStatus>;

/** An action that imports a command's code only when it runs, so that no command slows another's start. */
export function lazily<Options, Args extends unknown[]>(
  load: () => Promise<{ run: Runner<Options, Args> }>,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    const [{ run }, { worldRoot }, { loadTranslatorsFor }] = await Promise.all([
      load(),
      import("../engine/compiler/index.ts"),
      import("../engine/host/index.ts"),
    ]);
    const options = this.optsWithGlobals();
    await loadTranslatorsFor(options.world);
    process.exitCode = await run(
      { ...options, world: worldRoot(options.world) } as Options,
      ...(this.processedArgs as Args),
    );
  };
}

/** Parses an option's value. */
export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, such as 7.");
}

export function seedOption(): Option {
  return new Option("--seed <number>", "seed of the scripts' random numbers").argParser(wholeNumber);
}

export function dbOption(): Option {
  return new Option("--db <file>", "keep stored data in this SQLite file (default: in memory)");
}

export function traceOption(): Option {
  return new Option("--trace", "show which script and handler ran for each event, and why none did");
}
