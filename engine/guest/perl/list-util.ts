// List::Util.

import { num, type Scalar, str } from "./scalars.ts";

export function min(...values: Scalar[]): number | undefined {
  return values.length > 0 ? Math.min(...values.map(num)) : undefined;
}

export function max(...values: Scalar[]): number | undefined {
  return values.length > 0 ? Math.max(...values.map(num)) : undefined;
}

export function sum(...values: Scalar[]): number | undefined {
  return values.length > 0 ? values.map(num).reduce((total, value) => total + value) : undefined;
}

export function shuffle(...values: Scalar[]): Scalar[] {
  return Array.from({ length: values.length }, () => values.splice(Math.floor(Math.random() * values.length), 1)[0]);
}

export function uniq(...values: Scalar[]): Scalar[] {
  const seen = new Set<string>();
  return values.filter((value) => !seen.has(str(value)) && seen.add(str(value)));
}

export function reduce(values: Scalar[], combine: (a: Scalar, b: Scalar) => Scalar): Scalar {
  return values.length > 0 ? values.reduce((a, b) => combine(a, b)) : undefined;
}
