// Functions added to the module, so that the host can call and allocate without boxing each value.

import { ALLOCATOR, CHUNK, OVER_CEILING, REJECTION_CALL, VALUE_SIZE } from "../layout.ts";
import { type Code, I32, I64, type NewFunction, op } from "./encoding.ts";
import { FUEL, FUNCTION } from "./pinned.ts";

const { get, constant, call, load, load64, store, store64, add, subtract, when } = op;
const STATE = 0;

function chunkSize(pointer: number): Code {
  const header = [get(pointer), constant(CHUNK.headerSize), subtract, load(0)];
  return [...header, constant(CHUNK.sizeMask), op.and].flat();
}

function account(pointer: number, sign: Code): Code {
  return [get(STATE), get(STATE), load(ALLOCATOR.used), chunkSize(pointer), sign, store(ALLOCATOR.used)].flat();
}

/** Calls the host, which does not return, if `size` more bytes would pass the ceiling. */
function checkCeiling(size: number): Code {
  const passes = [load(ALLOCATOR.ceiling), op.aboveUnsigned];
  const alone = [get(size), get(STATE), ...passes];
  const together = [get(size), get(STATE), load(ALLOCATOR.used), add, get(STATE), ...passes];
  return [...alone, ...together, op.or, when(constant(OVER_CEILING), call(FUNCTION.growMemory), op.drop)].flat();
}

/** QuickJS's own allocator counts 8 bytes a block here, whatever its size. These count the real size. */
function allocator(malloc: number, free: number): NewFunction[] {
  const [pointer, size, result, used] = [1, 2, 3, 4];
  const restoreUsed = [get(STATE), get(used), store(ALLOCATOR.used)];
  return [
    {
      name: "countedMalloc",
      params: [I32, I32],
      results: [I32],
      body: [checkCeiling(1), get(1), call(malloc), op.tee(1), when(account(1, add)), get(1)],
    },
    {
      name: "countedFree",
      params: [I32, I32],
      results: [],
      body: [get(pointer), when(account(pointer, subtract), get(pointer), call(free))],
    },
    {
      name: "countedRealloc",
      params: [I32, I32, I32],
      results: [I32],
      locals: 2,
      body: [
        get(pointer),
        when(account(pointer, subtract)),
        checkCeiling(size),
        ...[get(STATE), load(ALLOCATOR.used), op.set(used)],
        ...[get(STATE), get(pointer), get(size), call(FUNCTION.defaultRealloc), op.set(result)],
        ...restoreUsed,
        get(result),
        when(account(result, add)),
        get(result),
      ],
    },
    {
      name: "usableSize",
      params: [I32],
      results: [I32],
      body: [get(0), when(chunkSize(0), constant(CHUNK.headerSize), subtract, op.return), constant(0)],
    },
  ];
}

/** (context, slots, argc): slots holds the function, `this`, then the arguments. The result replaces the function. */
const CALL: NewFunction = {
  name: "call",
  params: [I32, I32, I32],
  results: [],
  body: [
    ...[get(1), get(0), get(1), load64(0), get(1), load64(VALUE_SIZE)],
    ...[get(2), get(1), constant(2 * VALUE_SIZE), add, call(FUNCTION.call), store64(0)],
  ],
};

/** QuickJS's rejection tracker (context, promise, reason, isHandled, slots), as a host call of three arguments. */
const TRACK_REJECTION: NewFunction = {
  name: "trackRejection",
  params: [I32, I64, I64, I32, I32],
  results: [],
  body: [
    ...[get(4), get(1), store64(0), get(4), get(2), store64(VALUE_SIZE)],
    ...[get(4), get(3), store(2 * VALUE_SIZE), get(4), constant(0), store(2.5 * VALUE_SIZE)],
    ...[get(0), get(4), constant(3), get(4), constant(REJECTION_CALL), call(FUNCTION.hostFunction), op.drop],
  ],
};

export function bridgeFunctions(malloc: number, free: number): NewFunction[] {
  return [
    { name: "getFuel", params: [], results: [I32], body: [op.getGlobal(FUEL)] },
    { name: "setFuel", params: [I32], results: [], body: [get(0), op.setGlobal(FUEL)] },
    { name: "freeValue", params: [I32, I32], results: [], body: [get(0), get(1), load64(0), call(FUNCTION.freeValue)] },
    { name: "collectGarbage", params: [I32], results: [], body: [get(0), constant(1), call(FUNCTION.collectGarbage)] },
    CALL,
    TRACK_REJECTION,
    ...allocator(malloc, free),
  ];
}
