// What the host and the prelude agree on. Both import this file.

/** Host functions that are not part of the API, in the order of their ids. */
export const INTRINSICS = ["random", "suspend", "resume", "require", "constants", "valid", "name"] as const;

/** Guest functions that the host calls. */
export const SERVICES = [
  "wrap",
  "identity",
  "load",
  "handlerNames",
  "adapt",
  "evaluate",
  "describe",
  "stack",
  "forget",
] as const;

export type Intrinsic = (typeof INTRINSICS)[number];
export type Service = (typeof SERVICES)[number];
export type Native = (this: unknown, ...args: unknown[]) => unknown;

export const FIELD_SEPARATOR = "\0";

export interface FunctionEntry {
  readonly owner: string;
  readonly names: readonly string[];
  readonly isHidden: boolean;
  /** The parameters that cross as JSON; with `packsRest`, also all after the last of them. */
  readonly packed: readonly number[];
  readonly packsRest: boolean;
  /** For a function that returns a promise: where the host expects the way to fulfil it. */
  readonly resolverAt: number | undefined;
}

export interface Manifest {
  readonly classes: readonly { readonly name: string; readonly parent: string | undefined }[];
  readonly variables: readonly string[];
  readonly functions: readonly FunctionEntry[];
  readonly constants: readonly string[];
}
