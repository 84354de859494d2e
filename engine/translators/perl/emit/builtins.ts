import * as js from "../../js/index.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare, isCallTo, sigilOf } from "../syntax/walk.ts";
import {
  ABSENT,
  ANY,
  BOOLEAN,
  INTEGER,
  NATURAL,
  NEVER,
  NULL,
  NUMBER,
  TEXT,
  type Type,
  UNDEFINED,
  type Value,
  WORD,
  within,
} from "../types.ts";
import { assignList, assignTo, change, replacePart } from "./assignments.ts";
import { argument, type Builtin, helper } from "./builtin.ts";
import { isDefined } from "./calls.ts";
import { booleanValue, constantOf, NOTHING, toNumber, toText } from "./coerce.ts";
import { isList, joined } from "./lists.ts";
import { place } from "./places.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

const MILLISECONDS = 1000;
export const SECONDS_NOW: js.Expression = js.binary(js.call("Date.now"), "/", js.atom(MILLISECONDS));
const FILE_FUNCTIONS =
  "binmode chdir close closedir eof glob mkdir open opendir read readdir readline rename require rmdir seek select stat unlink";
const UNSUPPORTED = "bless caller goto pack pos redo unpack wantarray";

export function math(name: string, type: Type = NUMBER): Builtin {
  return {
    scalar: (t, { args }) => {
      const numbers = args.map((node) => toNumber(t, scalar(t, node)));
      const keepsType = name === "abs" && numbers[0];
      return {
        js: js.call(`Math.${name}`, ...numbers.map((number) => number.js)),
        type: keepsType ? keepsType.type : type,
      };
    },
  };
}

function onText(method: string): Builtin {
  return { scalar: (t, node) => ({ js: js.method(toText(t, argument(t, node, 0)), method), type: TEXT }) };
}

function unconverted(names: string, what: (name: string) => string): [string, Builtin][] {
  return names.split(" ").map((name) => [name, { scalar: (t, { at }) => t.unconverted(at, what(name)) }]);
}

/** Perl takes a limit of 0 for 1, which makes no difference to a draw that is `isWhole`. */
function isPositive(t: Translation, node: Expression | undefined, isWhole: boolean): boolean {
  if (!node) return true;
  const limit = scalar(t, node);
  const constant = constantOf(limit.js);
  return typeof constant === "number" ? constant > 0 : isWhole && within(limit.type, NATURAL);
}

function random(t: Translation, node: Node<"call">, isWhole: boolean = false): Value {
  if (!isPositive(t, node.args[0], isWhole)) return { js: t.helper("rand", argument(t, node, 0).js), type: NUMBER };
  const draw = js.call("Math.random");
  return { js: node.args[0] ? js.binary(draw, "*", argument(t, node, 0).js) : draw, type: NUMBER };
}

/** `node` as a whole number, if it is a draw from 0 up. */
export function wholeDraw(t: Translation, node: Expression): Value | undefined {
  const inner = bare(node);
  if (inner.kind !== "call" || !isCallTo(inner, "rand") || !isPositive(t, inner.args[0], true)) return undefined;
  return { js: js.call("Math.floor", random(t, inner, true).js), type: NATURAL };
}

function integer(t: Translation, node: Node<"call">): Value {
  const draw = wholeDraw(t, node.args[0]!);
  if (draw) return draw;
  const number = toNumber(t, argument(t, node, 0));
  return within(number.type, INTEGER) ? number : { js: js.call("Math.trunc", number.js), type: INTEGER };
}

function length(t: Translation, node: Node<"call">): Value {
  return { js: js.member(toText(t, argument(t, node, 0)), "length"), type: NATURAL };
}

function substring(t: Translation, node: Node<"call">): Value {
  const [text, offset, count, part] = node.args;
  if (!part) return helper("substr", TEXT | ABSENT)(t, node);
  const old = t.helper("substr", ...[text!, offset!, count!].map((each) => scalar(t, each).js));
  return { js: js.member(js.array([old, replacePart(t, [text!, offset!, count!], part).js]), js.atom(0)), type: TEXT };
}

function die(t: Translation, node: Node<"call">): js.Expression {
  const [only] = node.args;
  if (t.program.globals.get("$@")?.uses.length) {
    // The script looks at its errors, so they must be as it made them.
    return node.args.length === 1 && !isList(t, only!) ? scalar(t, only!).js : joined(t, js.string(""), node.args);
  }
  return message(t, node);
}

function defined(t: Translation, node: Node<"call">): Value {
  const operand = bare(node.args[0]!);
  if (operand.kind === "subName") return booleanValue(js.atom(isDefined(t, operand)));
  if (/[@%]/.test(sigilOf(operand) ?? "")) t.refused(node.at, "defined is applied to a whole array or hash.");
  // The length of undef is undef.
  const value = scalar(t, operand.kind === "call" && isCallTo(operand, "length") ? operand.args[0]! : operand);
  if (constantOf(value.js) !== undefined) return booleanValue(js.atom(true));
  if (value.type === BOOLEAN) t.bug(node.at, "defined is applied to a comparison, and so is always true.");
  return booleanValue(
    value.type & NULL ? js.binary(value.js, "!=", js.atom("null")) : js.binary(value.js, "!==", NOTHING),
  );
}

function undefine(t: Translation, { args: [target], at }: Node<"call">): Value {
  const nothing = { js: NOTHING, type: UNDEFINED };
  if (!target) return nothing;
  if ((sigilOf(bare(target)) ?? "$") === "$") return assignTo(t, place(t, target), nothing);
  return { js: assignList(t, bare(target), { kind: "list", at, items: [] }), type: ANY };
}

function trimming(name: string): Builtin {
  return {
    scalar: (t, { args }) => change(t, place(t, args[0]!), (old) => ({ js: t.helper(name, old.js), type: TEXT })),
  };
}

function message(t: Translation, { args }: Node<"call">): js.Expression {
  const text =
    args.length === 1 && !sigilOf(bare(args[0]!))?.match(/[@%]/)
      ? toText(t, scalar(t, args[0]!))
      : joined(t, js.string(""), args);
  if (text.kind === "string") return js.string(text.value.replace(/\n$/, ""));
  if (text.kind !== "template") return text;
  return js.template(
    text.parts.map((part, index) =>
      index === text.parts.length - 1 && typeof part === "string" ? part.replace(/\n$/, "") : part,
    ),
  );
}

function dieEffect(t: Translation, node: Node<"call">): js.Statement[] {
  const reason = die(t, node);
  if (reason.kind !== "string" && reason.kind !== "template") return [js.statement(t.helper("die", reason))];
  return [
    {
      kind: "jump",
      word: "throw",
      value: { kind: "call", constructs: true, callee: js.atom("Error"), args: [reason] },
    },
  ];
}

const printing: Builtin = { scalar: (t, node) => ({ js: js.call("print", message(t, node)), type: UNDEFINED }) };
/** EQEmu makes `exit` and `sleep` do nothing, and questhost seeds its own random numbers. */
const ignored: Builtin = { scalar: () => ({ js: js.atom(1), type: INTEGER }), effect: () => [] };

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ...["log", "sqrt"].map((name): [string, Builtin] => [name, { scalar: helper(name, NUMBER) }]),
  ...["abs", "atan2", "cos", "exp", "sin"].map((name): [string, Builtin] => [name, math(name)]),
  ["int", { scalar: integer }],
  ["rand", { scalar: random }],
  [
    "time",
    {
      scalar: () => ({
        js: js.call("Math.floor", SECONDS_NOW),
        type: INTEGER,
      }),
    },
  ],
  ...["localtime", "gmtime"].map((name): [string, Builtin] => [
    name,
    { scalar: helper("timeText", WORD), list: helper("timeParts", INTEGER) },
  ]),
  ["defined", { scalar: defined }],
  ["undef", { scalar: undefine }],
  ["scalar", { scalar: (t, node) => argument(t, node, 0) }],
  ["ref", { scalar: helper("ref", WORD) }],
  ["lc", onText("toLowerCase")],
  ["uc", onText("toUpperCase")],
  ["length", { scalar: length }],
  ...["lcfirst", "ucfirst", "chr", "quotemeta", "sprintf"].map((name): [string, Builtin] => [
    name,
    { scalar: helper(name, TEXT) },
  ]),
  ...["ord", "hex", "oct", "index", "rindex"].map((name): [string, Builtin] => [
    name,
    { scalar: helper(name, INTEGER) },
  ]),
  ["substr", { scalar: substring }],
  ["chomp", trimming("chomp")],
  ["chop", trimming("chop")],
  ...["print", "say", "warn"].map((name): [string, Builtin] => [name, printing]),
  ["printf", { scalar: (t, node) => ({ js: js.call("print", helper("sprintf", TEXT)(t, node).js), type: UNDEFINED }) }],
  ["die", { scalar: (t, node) => ({ js: t.helper("die", die(t, node)), type: NEVER }), effect: dieEffect }],
  ...["srand", "exit", "sleep"].map((name): [string, Builtin] => [name, ignored]),
  ...unconverted(FILE_FUNCTIONS, () => "file access"),
  ...unconverted("exec fork kill system", () => "running a program"),
  ...unconverted(UNSUPPORTED, (name) => name),
]);
