// Facts about the one QuickJS binary that quickjs-emscripten 0.32.0 ships, read from its disassembly.

export const PINNED_SHA256 = "105c3bed22d457e43e3d1c3c1c6959fda62a8fe06f0fc8a985303c3a2be72232";

export const IMPORTED_FUNCTIONS = 19;

/** Function indices. The binary carries no names. */
export const FUNCTION = {
  growMemory: 9,
  hostFunction: 17,
  freeValue: 19,
  call: 28,
  interpreter: 221,
  collectGarbage: 731,
  defaultRealloc: 1059,
  hostTrampoline: 1142,
} as const;

/** The exports that the engine uses, by their minified names. */
export const EXPORTS = {
  initialize: "u",
  malloc: "v",
  free: "M",
  setMaxStackSize: "D",
  newRuntime: "K",
  newContext: "N",
  newFunction: "Da",
  enableInterrupts: "Fa",
  evaluate: "pa",
  runJobs: "ga",
  promiseState: "wa",
  promiseResult: "xa",
  setStackPointer: "Ma",
} as const;

export const STACK_POINTER = 0;
/** The globals that the rewrite adds. */
export const FUEL = 1;
export const LENGTH = 2;
