// Entries of one class that share a name are one function's overloads. This file says which of them a call means.

import { type Field, FieldError } from "../../base/fields/index.ts";
import { GuestRef } from "../../sandbox/values.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { ApiFunction, Language } from "./function.ts";

export const LANGUAGES: readonly Language[] = ["perl", "lua"];

/** One way to write a call. */
export interface Form {
  readonly definition: ApiFunction;
  /** In the order in which they are written. */
  readonly params: readonly Field[];
  /** For each of `params`, its place among the definition's. */
  readonly places: readonly number[];
  readonly least: number;
  readonly most: number;
}

export function ownForm(definition: ApiFunction): Form {
  const { params } = definition;
  const least = params.findLastIndex(({ isOptional, isRest, isNullable }) => !isOptional && !isRest && !isNullable) + 1;
  const most = params.at(-1)?.isRest ? Infinity : params.length;
  return { definition, params, places: params.map((_, place) => place), least, most };
}

/** `order` names the definition's parameters, the optional ones after a bar. */
function orderedForm(definition: ApiFunction, order: string): Form {
  const [required = [], optional = []] = order.split("|").map((half): string[] => half.match(/\S+/g) ?? []);
  const places = [...required, ...optional].map((label) => definition.params.findIndex((each) => each.label === label));
  const isSupplied = ({ isOptional }: Field, place: number): boolean => isOptional || places.includes(place);
  if (places.includes(-1) || new Set(places).size < places.length || !definition.params.every(isSupplied)) {
    throw new Error(`${definition.name}: "${order}" must name its parameters once each, and every required one.`);
  }
  const params = places.map((place) => definition.params[place]!);
  return { definition, params, places, least: required.length, most: places.length };
}

/** The forms that a language has, its own before the shared ones. Without a language, JavaScript's. */
export function formsOf(overloads: readonly ApiFunction[], language?: Language): Form[] {
  const own = overloads.filter(({ only }) => language !== undefined && only === language);
  const usable = [...own, ...overloads.filter(({ only }) => only === undefined)];
  return (usable.length > 0 ? usable : overloads).flatMap((definition) => {
    const orders = language && definition.order?.[language];
    return orders === undefined ? ownForm(definition) : [orders].flat().map((each) => orderedForm(definition, each));
  });
}

/** The forms that take `count` arguments. If none does, the longest that it goes beyond, or else the shortest. */
export function formsFor(forms: readonly Form[], count: number): Form[] {
  const enough = forms.filter(({ least }) => least <= count);
  if (enough.length === 0) {
    const fewest = Math.min(...forms.map(({ least }) => least));
    return forms.filter(({ least }) => least === fewest);
  }
  const taken = Math.min(count, Math.max(...enough.map(({ most }) => most)));
  return enough.filter(({ most }) => most >= taken);
}

export function parameterAt({ params }: Form, index: number): Field | undefined {
  return params[index] ?? (params.at(-1)?.isRest ? params.at(-1) : undefined);
}

const TYPE_OF_KIND: Readonly<Record<string, string>> = { text: "string", number: "number", boolean: "boolean" };
const [EXACT, CONVERTED, REFUSED] = [0, 1, 1000];

function distance(param: Field | undefined, value: unknown): number {
  if (!param || param.kind === "opaque") return EXACT;
  if (param.kind === "data" && (value instanceof ScriptObject || value instanceof GuestRef)) return REFUSED;
  try {
    param.read(param.isRest ? [value] : value);
  } catch (error) {
    if (error instanceof FieldError) return REFUSED;
    throw error;
  }
  return (TYPE_OF_KIND[param.kind] ?? "object") === typeof value ? EXACT : CONVERTED;
}

/** Of the forms with room for these values, the first that converts the fewest of them. */
export function chooseForm(forms: readonly Form[], values: readonly unknown[]): Form {
  const given = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
  const candidates = formsFor(forms, given.length);
  if (candidates.length === 1) return candidates[0]!;
  const costs = candidates.map((form) =>
    given.reduce((sum: number, value, index) => sum + distance(parameterAt(form, index), value), 0),
  );
  return candidates[costs.indexOf(Math.min(...costs))]!;
}

/** The checked arguments, in the definition's order. A `FieldError` names the parameter that refused one. */
export function readForm({ definition, params, places }: Form, values: readonly unknown[]): unknown[] {
  const args: unknown[] =
    params === definition.params ? new Array(params.length) : definition.params.map(({ fallback }) => fallback);
  let index = 0;
  try {
    for (; index < params.length; index++) {
      const param = params[index]!;
      args[places[index]!] = param.isRest ? param.convert(values.slice(index)) : param.read(values[index]);
    }
  } catch (error) {
    if (error instanceof FieldError) error.path.unshift(params[index]!.label);
    throw error;
  }
  return args;
}

/** `SummonItem_perl` is `SummonItem` as Perl writes it. */
export function nameIn(name: string, language: Language): string {
  return `${name}_${language}`;
}

export function splitName(written: string): { name: string; language: Language | undefined } {
  const language = LANGUAGES.find((each) => written.endsWith(nameIn("", each)));
  return { name: language ? written.slice(0, -nameIn("", language).length) : written, language };
}

/** Whether JavaScript would read a call of `count` arguments, or of an unknown number, otherwise than the language. */
export function readsOtherwise(overloads: readonly ApiFunction[], language: Language, count?: number): boolean {
  if (!overloads.some(({ only, order }) => only || order)) return false;
  const reading = (forms: readonly Form[]): string =>
    (count === undefined ? forms : formsFor(forms, count))
      .map(({ definition, places }) => `${overloads.indexOf(definition)}:${places.slice(0, count)}`)
      .join(" ");
  return reading(formsOf(overloads, language)) !== reading(formsOf(overloads));
}
