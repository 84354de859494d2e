import { CONSTANTS } from "../../api/index.ts";
import { VARIABLE_NAMES } from "./inference.ts";

const BUILT_INS = `AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  Float16Array Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array InternalError Iterator JSON Map
  Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError
  URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet decodeURI decodeURIComponent
  encodeURI encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt undefined unescape`;

/** The names that every script can use. A test compares them with the sandbox's. */
export const GLOBALS: ReadonlySet<string> = new Set([
  "quest",
  "print",
  "console",
  ...BUILT_INS.split(/\s+/),
  ...Object.keys(CONSTANTS),
  ...Array.from(VARIABLE_NAMES, (name) => `$${name}`),
]);
