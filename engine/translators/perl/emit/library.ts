// The functions of Perl's library that quests use: POSIX, List::Util, Scalar::Util and Time::HiRes.

import * as js from "../../js/index.ts";
import type { Node } from "../syntax/tree.ts";
import { ANY, BOOLEAN, INTEGER, NUMBER, TEXT, UNDEFINED, type Value } from "../types.ts";
import { callback } from "./blocks.ts";
import { argument, type Builtin, helper } from "./builtin.ts";
import { math, SECONDS_NOW } from "./builtins.ts";
import { toNumber } from "./coerce.ts";
import { testing } from "./list-builtins.ts";
import { arrayOf, list } from "./lists.ts";
import type { Translation } from "./translation.ts";

/** Each function under its plain name and its full one. */
function library(module: string, functions: Readonly<Record<string, Builtin>>): [string, Builtin][] {
  return Object.entries(functions).flatMap(([name, builtin]): [string, Builtin][] => [
    [name, { ...builtin, isImported: true }],
    [`${module}::${name}`, builtin],
  ]);
}

function remainder(t: Translation, node: Node<"call">): Value {
  const [left, right] = [0, 1].map((index) => toNumber(t, argument(t, node, index)).js);
  return { js: js.binary(left!, "%", right!), type: NUMBER };
}

function reduce(t: Translation, { args, block, at }: Node<"call">): Value {
  if (!block) return t.unconverted(at, "reduce without a block");
  return { js: t.helper("reduce", arrayOf(t, args).js, callback(t, block, ANY, "scalar").js), type: ANY };
}

/** A function that gives some of its arguments. */
function picking(name: string): Builtin {
  return {
    list: (t, { args }) => {
      const { items, type } = list(t, args);
      return { js: t.helper(name, ...items), type };
    },
  };
}

export const LIBRARY: ReadonlyMap<string, Builtin> = new Map([
  ...library("POSIX", {
    floor: math("floor", INTEGER),
    ceil: math("ceil", INTEGER),
    pow: math("pow"),
    tan: math("tan"),
    asin: math("asin"),
    acos: math("acos"),
    atan: math("atan"),
    fmod: { scalar: remainder },
    strftime: { scalar: helper("strftime", TEXT) },
  }),
  ...library("List::Util", {
    first: { scalar: (t, node) => ({ js: testing(t, node, "find").js, type: ANY }) },
    any: { scalar: (t, node) => ({ js: testing(t, node, "some").js, type: BOOLEAN }) },
    all: { scalar: (t, node) => ({ js: testing(t, node, "every").js, type: BOOLEAN }) },
    none: { scalar: (t, node) => ({ js: js.not(testing(t, node, "some").js), type: BOOLEAN }) },
    min: { scalar: helper("min", NUMBER | UNDEFINED) },
    max: { scalar: helper("max", NUMBER | UNDEFINED) },
    sum: { scalar: helper("sum", NUMBER | UNDEFINED) },
    sum0: { scalar: (t, node) => toNumber(t, helper("sum", NUMBER | UNDEFINED)(t, node)) },
    reduce: { scalar: reduce },
    shuffle: picking("shuffle"),
    uniq: picking("uniq"),
  }),
  ...library("Scalar::Util", { looks_like_number: { scalar: helper("looksLikeNumber", BOOLEAN) } }),
  ["Time::HiRes::time", { scalar: () => ({ js: SECONDS_NOW, type: NUMBER }) }],
]);
