import { int, num, type Value, values } from "./values.ts";

const HALF_TURN = 180;
const HEX = { base: 16, digits: 8 } as const;

/** Lua's `%`, whose result has the sign of the divisor. */
export function mod(dividend: Value, divisor: Value): number {
  return num(dividend) - Math.floor(num(dividend) / num(divisor)) * num(divisor);
}

/** The values of a counting `for`. */
export function* range(from: number, to: number, step: number = 1): Generator<number> {
  for (let value = from; step > 0 ? value <= to : value >= to; value += step) yield value;
}

/** From 0 up to 1; with bounds, a whole number from the lower (or 1) to the upper, both included. */
function random(...bounds: Value[]): number {
  const draw = Math.random();
  if (bounds.length === 0) return draw;
  const [low, high] = bounds.length === 1 ? [1, int(bounds[0])] : [int(bounds[0]), int(bounds[1])];
  if (low > high) throw new RangeError(`math.random has no number from ${low} to ${high} to choose.`);
  return low + Math.floor(draw * (high - low + 1));
}

function fmod(dividend: Value, divisor: Value): number {
  return num(dividend) % num(divisor);
}

const SAME_AS_JAVASCRIPT = [
  "abs",
  "acos",
  "asin",
  "atan",
  "atan2",
  "ceil",
  "cos",
  "cosh",
  "exp",
  "floor",
  "log",
  "log10",
  "max",
  "min",
  "pow",
  "sin",
  "sinh",
  "sqrt",
  "tan",
  "tanh",
] as const;

type Calculation = (...operands: Value[]) => number;

/** Lua stops where JavaScript would give NaN. */
function strict(calculate: Calculation): Calculation {
  return (operand, ...others) => calculate(num(operand), ...others.map(num));
}

const calculations = Object.fromEntries(SAME_AS_JAVASCRIPT.map((name) => [name, strict(Math[name])]));

export const math = {
  ...(calculations as Record<(typeof SAME_AS_JAVASCRIPT)[number], Calculation>),
  huge: Infinity,
  pi: Math.PI,
  random,
  /** Each zone has one stream, which replay depends on, so a script cannot seed it. */
  randomseed: (): void => {},
  fmod,
  mod: fmod,
  modf: (value: Value): number[] => values(int(value), num(value) - int(value)),
  deg: (radians: Value): number => num(radians) / (Math.PI / HALF_TURN),
  rad: (degrees: Value): number => num(degrees) * (Math.PI / HALF_TURN),
  ldexp: (value: Value, exponent: Value): number => num(value) * 2 ** int(exponent),
} as const;

function tobit(value: Value): number {
  return Math.round(num(value)) | 0;
}

export const bit = {
  tobit,
  band: (...operands: Value[]): number => operands.map(tobit).reduce((a, b) => a & b),
  bor: (...operands: Value[]): number => operands.map(tobit).reduce((a, b) => a | b),
  bxor: (...operands: Value[]): number => operands.map(tobit).reduce((a, b) => a ^ b),
  bnot: (value: Value): number => ~tobit(value),
  lshift: (value: Value, by: Value): number => tobit(value) << tobit(by),
  rshift: (value: Value, by: Value): number => (tobit(value) >>> tobit(by)) | 0,
  arshift: (value: Value, by: Value): number => tobit(value) >> tobit(by),
  tohex: (value: Value, digits: number = HEX.digits): string =>
    (tobit(value) >>> 0).toString(HEX.base).padStart(HEX.digits, "0").slice(-digits),
} as const;
