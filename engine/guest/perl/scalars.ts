/** A Perl scalar: `undefined` and `null` are undef, and `true` and `false` are 1 and "". */
export type Scalar = unknown;

const LEADING_NUMBER = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;
/** Perl prints a fraction to this many significant digits. */
const PRECISION = 15;
const SMALLEST_PLAIN_EXPONENT = -4;
const LARGEST_INTEGER = 2 ** 63;
const BITS = 64;

const addresses = new WeakMap<object, number>();
/** As with real addresses, none is a number that a script would compare with. */
let lastAddress = 2 ** 32;

/** The number that Perl sees: text counts up to its first letter, and undef is 0. */
export function num(value: Scalar): number {
  if (typeof value === "number") return value;
  if (typeof value === "string") return Number(LEADING_NUMBER.exec(value)?.[0] ?? 0);
  if (typeof value === "boolean" || value === undefined || value === null) return value ? 1 : 0;
  // Scripts compare references with ==, so each has a number of its own.
  if (!addresses.has(value)) addresses.set(value, ++lastAddress);
  return addresses.get(value)!;
}

export function int(value: Scalar): number {
  return Math.trunc(num(value)) || 0;
}

/** The text that Perl sees. */
export function str(value: Scalar): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean" || value === undefined || value === null) return value ? "1" : "";
  if (value instanceof RegExp) return `(?^${value.flags.replace("g", "")}:${value.source})`;
  return `${ref(value)}(0x${num(value).toString(16)})`;
}

function numberText(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < LARGEST_INTEGER) return String(value);
  if (!Number.isFinite(value)) return String(value).replace("inity", "");
  return general(value, PRECISION);
}

/** C's `%e`, whose exponent has at least two digits. */
export function exponential(value: number, digits: number): string {
  return value.toExponential(digits).replace(/(?<=e[-+])\d$/, "0$&");
}

/** C's `%g`. */
export function general(value: number, digits: number): string {
  const scientific = exponential(value, digits - 1);
  const exponent = Number(scientific.slice(scientific.indexOf("e") + 1));
  const isPlain = exponent >= SMALLEST_PLAIN_EXPONENT && exponent < digits;
  const text = isPlain ? value.toFixed(digits - 1 - exponent) : scientific;
  return text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;
}

/** Perl's truth, in which "0" is false. */
export function truthy(value: Scalar): boolean {
  return value !== "0" && Boolean(value);
}

/** `left || right` for its value. */
export function or(left: Scalar, right: () => Scalar): Scalar {
  return truthy(left) ? left : right();
}

/** `left && right` for its value. */
export function and(left: Scalar, right: () => Scalar): Scalar {
  return truthy(left) ? right() : left;
}

export function ref(value: Scalar): string {
  if (typeof value === "function") return "CODE";
  if (typeof value !== "object" || value === null) return "";
  if (value instanceof RegExp) return "Regexp";
  if (Array.isArray(value)) return "ARRAY";
  if (Object.getOwnPropertyDescriptor(value, "value")?.set) return "SCALAR";
  return "HASH";
}

export function looksLikeNumber(value: Scalar): boolean {
  if (typeof value !== "string") return typeof value === "number" || value === true;
  return value !== "" && LEADING_NUMBER.exec(value)?.[0] === value.trimEnd();
}

/** The text after `text`, counting with letters as with digits: "Az" is followed by "Ba". */
export function successor(text: string): string {
  const [, head = "", carried = ""] = /^(.*?)([zZ9]*)$/.exec(text)!;
  const tail = carried.replace(/./g, (letter) => (letter === "9" ? "0" : letter === "z" ? "a" : "A"));
  if (head === "") return (tail[0] === "0" ? "1" : tail[0]) + tail;
  return head.slice(0, -1) + String.fromCharCode(head.charCodeAt(head.length - 1) + 1) + tail;
}

/** `++` on what may be a word. */
export function increment(value: Scalar): Scalar {
  return typeof value === "string" && /^[a-z]+\d*$/i.test(value) ? successor(value) : num(value) + 1;
}

/** `cmp`. */
export function compare(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export function divide(left: Scalar, right: Scalar): number {
  if (num(right) === 0) throw new RangeError("Illegal division by zero");
  return num(left) / num(right);
}

/** `%`, which works on whole numbers and takes the sign of its right side. */
export function mod(left: Scalar, right: Scalar): number {
  const divisor = int(right);
  if (divisor === 0) throw new RangeError("Illegal modulus zero");
  return ((int(left) % divisor) + divisor) % divisor || 0;
}

/** A random fraction below `limit`, where a limit of 0 means 1. */
export function rand(limit: Scalar): number {
  return Math.random() * (num(limit) || 1);
}

/** Perl's bits are 64 and unsigned; JavaScript's are 32 and signed. */
function bitwise(apply: (left: bigint, right: bigint) => bigint): (left: Scalar, right: Scalar) => number {
  const bits = (value: Scalar): bigint => BigInt.asUintN(BITS, BigInt(int(value)));
  return (left, right) => Number(BigInt.asUintN(BITS, apply(bits(left), bits(right))));
}

export const bitAnd = bitwise((left, right) => left & right);
export const bitOr = bitwise((left, right) => left | right);
export const bitXor = bitwise((left, right) => left ^ right);
export const shiftLeft = bitwise((left, right) => (right < BITS ? left << right : 0n));
export const shiftRight = bitwise((left, right) => left >> right);

/** A reference to a scalar. */
export function alias(read: () => Scalar, write: (value: Scalar) => void): { value: Scalar } {
  return Object.defineProperty({ value: undefined }, "value", { get: read, set: write });
}

export function sqrt(value: Scalar): number {
  if (num(value) < 0) throw new RangeError(`Can't take sqrt of ${str(value)}`);
  return Math.sqrt(num(value));
}

export function log(value: Scalar): number {
  if (num(value) <= 0) throw new RangeError(`Can't take log of ${str(num(value))}`);
  return Math.log(num(value));
}

/** As `num`, but an item's text id such as "farm:wheat" stays. */
export function itemId(value: Scalar): number | string {
  return typeof value === "string" && value.includes(":") ? value : num(value);
}
