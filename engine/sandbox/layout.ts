// Where the pinned QuickJS binary keeps what the host reads and writes directly (32-bit, NaN-boxed values).
// The build refuses any other binary.

export const VALUE_SIZE = 8;

/** The high word of a value. Tags below zero point at a block that starts with its reference count. */
export const TAG = {
  first: -9,
  bigInt: -9,
  symbol: -8,
  string: -7,
  rope: -6,
  object: -1,
  int: 0,
  boolean: 1,
  null: 2,
  undefined: 3,
  uninitialized: 4,
  exception: 6,
  shortBigInt: 7,
  float: 8,
} as const;

/** Subtracted from a double's high word, so that no double looks like a tag. */
export const FLOAT_OFFSET = 0x7ff8000a;
export const NAN_HIGH_WORD = 0x7ff80000;

export const STRING = { length: 4, hash: 8, next: 12, letters: 16, lengthMask: 0x7fffffff, wideBit: 1 << 31 } as const;
export const ROPE = { length: 4, left: 16, right: 24 } as const;
export const LIST = { previous: 0, next: 4 } as const;
export const OBJECT = { flags: 5, classId: 6, shape: 20, values: 24, data: 32, extensible: 1, fastArray: 8 } as const;

export const RUNTIME = {
  allocator: 16,
  stackLimit: 128,
  exception: 136,
  rejectionTracker: 160,
  rejectionTrackerData: 164,
  jobs: 168,
} as const;

export const CONTEXT = { pollCountdown: 232 } as const;
export const ALLOCATOR = { used: 4, ceiling: 8, firstTableSlot: 142 } as const;
export const CHUNK = { headerSize: 4, sizeMask: ~7 } as const;

/** Linear memory: static data, then a stack that grows down, then the heap. */
export const MEMORY = {
  heapEndPointer: 86864,
  staticEnd: 90208,
  heapStart: 5333088,
  pageSize: 65536,
  initialPages: 256,
} as const;

export const PROMISE_FULFILLED = 1;

/** Passed to the import that grows memory when an allocation would pass the ceiling. */
export const OVER_CEILING = -1;

/** Host calls with a meaning of their own; the API's have ids from 1. */
export const REJECTION_CALL = -1;
export const COVERAGE_CALL = -2;
export const WORD_CALL = -3;

// For reading data straight out of a heap. Heaps of snapshot format 1 have this layout for good.

export const SHAPE = { count: 32, prototype: 44, properties: 48, propertySize: 8, atom: 4, flagsShift: 26 } as const;
export const PROPERTY = { kindMask: 3 << 4, attributesMask: 7 } as const;
export const ATOM = { table: 56, integerMask: 0x7fffffff, typeShift: 30, string: 1, globalSymbol: 2 } as const;
export const BIG_INT = { length: 4, limbs: 8 } as const;
export const MAP = { records: 4, isDeleted: 4, link: 8, key: 24, value: 32 } as const;
export const ARRAY = { elements: 36, count: 40 } as const;
export const ARRAY_BUFFER = { length: 0, bytes: 12 } as const;
export const VIEW = { buffer: 12, offset: 16, length: 20 } as const;
export const REGEXP = { pattern: 32, bytecode: 36, flagLetters: "gimsuyd-v" } as const;
export const CLASS_ID = {
  object: 1,
  array: 2,
  error: 3,
  date: 10,
  regExp: 18,
  arrayBuffer: 19,
  firstView: 21,
  map: 35,
  set: 36,
} as const;
