import type { ApiFunction } from "../../../api/index.ts";
import type { Field } from "../../../base/fields/index.ts";
import { didYouMean } from "../../../base/input/index.ts";
import { type Form, nameIn, parameterAt } from "../../../core/definitions/overloads.ts";
import { currentNames, howToDeclare } from "../../../core/game/index.ts";
import { isTextId, takesItem } from "../../../protocol/item-id.ts";
import * as js from "../../js/index.ts";
import {
  definitionsOf,
  formsOfCall,
  functionNames,
  isListField,
  needsOwnName,
  typeOfElements,
  typeOfField,
} from "../catalog.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare, flattened } from "../syntax/walk.ts";
import { ANY, BOOLEAN, INTEGER, type Items, NUMBER, TEXT, type Value, WORD, within } from "../types.ts";
import { construction } from "./classes.ts";
import { constantOf, toInteger, toNumber, toText } from "./coerce.ts";
import { isList, list } from "./lists.ts";
import { scalar } from "./scalars.ts";
import type { Result, Translation } from "./translation.ts";

const NEEDS_NO_EVENT = /^quest::(?:ChooseRandom|saylink|varlink)$/;
/** Methods whose text is a name, and so never "0". */
const GIVES_NAME = /Name$|^quest::(?:saylink|varlink|itemlink)$/;

export function apiShape(definitions: readonly ApiFunction[]): Result["shape"] {
  return definitions.some(({ returns }) => isListField(returns)) ? "list" : "scalar";
}

export function apiCall(t: Translation, node: Node<"call">): Value {
  return invoke(t, js.atom("quest"), node.name, node);
}

export function methodCall(t: Translation, node: Node<"method">): Value {
  const { name, at } = node;
  const target = bare(node.target);
  if (target.kind === "bareword" && !/^(?:quest|plugin)::/.test(target.name) && !t.program.named.has(target.name)) {
    t.noteHazard();
    const made = typeof name === "string" && construction(t, `${target.name}::${name}`, at, node.args);
    if (made) return made;
    if (/^[A-Z]/.test(target.name)) return t.unconverted(at, `the Perl module ${target.name}`);
    t.bug(at, `"${target.name}" has no $, so Perl stops here.`);
    return {
      js: t.helper("undefinedSub", js.string(`${target.name}->${typeof name === "string" ? name : ""}`)),
      type: ANY,
    };
  }
  const owner = scalar(t, target).js;
  if (typeof name === "string") return invoke(t, owner, name, node);
  return { js: js.call(js.member(owner, toText(t, scalar(t, name))), ...list(t, node.args).items), type: ANY };
}

function invoke(t: Translation, owner: js.Expression, name: string, { args, at }: Node<"call" | "method">): Value {
  const definitions = definitionsOf(name);
  if (!NEEDS_NO_EVENT.test(name)) t.noteHazard();
  if (definitions.length === 0) {
    const qualified = name.startsWith("quest::") ? name.replace("::", ".") : `Mob.${name}`;
    t.bug(at, `The API has no ${name}.${howToDeclare(qualified, didYouMean(name, functionNames()))}`);
  }
  const nodes = flattened(args);
  const count = nodes.some((node) => isList(t, node)) ? undefined : nodes.length;
  const forms = formsOfCall(name, count);
  const member = name.replace(/^quest::/, "");
  const callee = js.member(owner, needsOwnName(name, count) ? nameIn(member, "perl") : member);
  const given = argumentsFor(t, forms, nodes);
  const types = forms.map(({ definition: { returns } }) => {
    if (isListField(returns)) return typeOfElements(returns);
    // An opaque result is one of the arguments, handed back.
    return returns?.kind === "opaque" ? given.type : typeOfField(returns);
  });
  const type = types.length === 0 ? ANY : types.reduce((all, each) => all | each);
  return { js: js.call(callee, ...given.items), type: type === TEXT && GIVES_NAME.test(name) ? WORD : type };
}

function argumentsFor(t: Translation, forms: readonly Form[], nodes: Expression[]): Items {
  const firstList = nodes.findIndex((node) => isList(t, node));
  const placed = firstList < 0 ? nodes : nodes.slice(0, firstList);
  const values = placed.map((node, index) => coerced(t, node, agreedParameter(forms, index)));
  const rest = list(t, nodes.slice(placed.length));
  return {
    items: [...values.map((value) => value.js), ...rest.items],
    type: values.reduce((type, value) => type | value.type, rest.type),
  };
}

/** The parameter at `index`, if all the forms that the call may have agree on its kind. A number serves as a flag. */
function agreedParameter(forms: readonly Form[], index: number): Field | undefined {
  const fields = forms.flatMap((form) => parameterAt(form, index) ?? []);
  if (fields.every(({ kind }) => kind === fields[0]!.kind)) return fields[0];
  const isNumeric = fields.every(({ kind }) => kind === "number" || kind === "boolean");
  return isNumeric ? fields.find(({ kind }) => kind === "number") : undefined;
}

/** EQEmu's Perl binding takes any scalar for any parameter; questhost refuses what has no clear meaning. */
function coerced(t: Translation, node: Expression, parameter: Field | undefined): Value {
  const value = scalar(t, node);
  const kind = parameter?.kind;
  if (kind === "text") {
    const staysAsItIs = constantOf(value.js) === undefined || parameter!.type.includes("number");
    return staysAsItIs && within(value.type, TEXT | INTEGER) ? value : { js: toText(t, value), type: TEXT };
  }
  if (kind !== "number" && kind !== "boolean") return value;
  const constant = constantOf(value.js);
  if (takesItem(parameter!) && isTextId(constant) && constant.includes(":")) return value;
  if (typeof constant === "string" && /^[^\d\s.+-]/.test(constant) && constant !== "false") {
    t.bug(node.at, `"${constant.slice(0, MAX_QUOTED)}" stands where a number is wanted, and counts as 0.`);
  }
  // Only a game with names of its own has text ids, so other worlds' translations stay plain.
  const mayBeTextId = takesItem(parameter!) && constant === undefined && currentNames().key !== "";
  if (mayBeTextId && !within(value.type, NUMBER | BOOLEAN)) return { js: t.helper("itemId", value.js), type: ANY };
  if (kind === "number") return within(value.type, NUMBER | BOOLEAN) ? value : toNumber(t, value);
  if (within(value.type, BOOLEAN)) return value;
  const whole = toInteger(t, value);
  const flag = constantOf(whole);
  return { js: flag === undefined ? js.binary(whole, "!==", js.atom(0)) : js.atom(flag !== 0), type: BOOLEAN };
}

const MAX_QUOTED = 30;
