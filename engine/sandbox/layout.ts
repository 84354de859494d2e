// Where the pinned QuickJS binary keeps what the host reads and writes directly (32-bit, NaN-boxed values).
// The build refuses any other binary.

export const VALUE_SIZE = 8;

/** The high word of a value. Tags below zero point at a block that starts with its reference count. */
export const TAG = {
  first: -9,
  string: -7,
  rope: -6,
  object: -1,
  int: 0,
  boolean: 1,
  null: 2,
  undefined: 3,
  uninitialized: 4,
  exception: 6,
  float: 8,
} as const;

/** Subtracted from a double's high word, so that no double looks like a tag. */
export const FLOAT_OFFSET = 0x7ff8000a;
export const NAN_HIGH_WORD = 0x7ff80000;

export const STRING = { length: 4, hash: 8, next: 12, letters: 16, lengthMask: 0x7fffffff, wideBit: 1 << 31 } as const;
export const ROPE = { length: 4, left: 16, right: 24 } as const;
export const LIST = { previous: 0, next: 4 } as const;
export const OBJECT = { classId: 6 } as const;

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
