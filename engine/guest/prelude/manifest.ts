// What the host and the prelude agree on. Both import this file.

/** Host functions that are not part of the API, in the order of their ids. */
export const INTRINSICS = [
  "random",
  "suspend",
  "resume",
  "require",
  "constants",
  "valid",
  "name",
  "find",
  "invoke",
] as const;

/** Guest functions that the host calls, and the map of kept data, which it reads. */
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
  "kept",
  "restoreKept",
] as const;

export type Intrinsic = (typeof INTRINSICS)[number];
export type Service = (typeof SERVICES)[number];
export type Native = (this: unknown, ...args: unknown[]) => unknown;

export const FIELD_SEPARATOR = "\0";

/** Whether an argument crosses as JSON. Where only some overloads take data, objects of the host's cross as they are. */
export const PACKING = { never: "-", always: "j", unlessHandle: "?" } as const;
/** One of `PACKING` for each argument, the last standing for all further ones. Empty if none is ever packed. */
export type Packing = string;

export interface FunctionEntry {
  readonly owner: string;
  readonly names: readonly string[];
  readonly isHidden: boolean;
  readonly packing: Packing;
  /** For a function that returns a promise: where the host expects the way to fulfil it. */
  readonly resolverAt: number | undefined;
}

export interface Manifest {
  readonly classes: readonly { readonly name: string; readonly parent: string | undefined }[];
  readonly variables: readonly string[];
  readonly functions: readonly FunctionEntry[];
  readonly constants: readonly string[];
}
