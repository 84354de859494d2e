import type { PromptState } from "../prompt-state.ts";

/** A command of the prompt. Its help, its completion and its entry in the manual come from here. */
export interface PromptCommand {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name. */
  readonly usage?: string;
  readonly doc: string;
  /** Words that Tab offers after it. */
  complete?(promptState: PromptState, typed: string): Iterable<string>;
  /** `text` is all that follows the name. A mistake in it throws an `InputError`. */
  run(promptState: PromptState, text: string): void | Promise<void>;
}
