// Where the QuickJS binary of format 1 keeps what its build wrote directly.

export const VALUE_SIZE = 8;
export const TAG = { string: -7, undefined: 3 } as const;
export const STRING = { letters: 16 } as const;
export const OBJECT = { classId: 6 } as const;
export const RUNTIME = { allocator: 16, rejectionTracker: 160, rejectionTrackerData: 164 } as const;
export const ALLOCATOR = { used: 4, ceiling: 8, firstTableSlot: 142 } as const;
export const CHUNK = { headerSize: 4, sizeMask: ~7 } as const;
export const MEMORY = { heapEndPointer: 86864, staticEnd: 90208, heapStart: 5333088, pages: 256 } as const;
export const OVER_CEILING = -1;
export const REJECTION_CALL = -1;
export const COVERAGE_CALL = -2;
export const WORD_CALL = -3;
