import {
  API,
  API_CLASSES,
  type ApiClass,
  type ApiFunction,
  type ApiKind,
  CONSTANTS,
  overloadsOf,
} from "../../engine/api/index.ts";
import * as lazyTables from "../../engine/api/lazy-tables.ts";
import * as tables from "../../engine/api/tables.ts";
import { signatureOf } from "../../engine/api/typings/index.ts";
import { namesOf } from "../../engine/core/definitions/catalog.ts";
import type { Language, Subject } from "../../engine/core/definitions/function.ts";
import { formsOf, LANGUAGES, nameIn } from "../../engine/core/definitions/overloads.ts";
import { usage } from "../../engine/core/runtime/arguments.ts";
import { examplesOf } from "./examples.ts";
import { code, page, sentences, table } from "./markdown.ts";

export const KINDS: readonly ApiKind[] = ["modelled", "forwarded", "asked"];

const PUBLIC = API.filter(({ isInternal }) => !isInternal);

export const PUBLIC_CLASSES: readonly ApiClass<Subject>[] = API_CLASSES.filter((each) =>
  PUBLIC.some(({ owner }) => each.isA(owner)),
);

export function pageOf({ name }: ApiClass<Subject>): string {
  return `${name.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase()}.md`;
}

export function linkTo(owner: ApiClass<Subject>): string {
  return `[${owner.name}](${pageOf(owner)})`;
}

/** Names, so that an alias counts too. */
export function countNames(kind: ApiKind, owner?: ApiClass<Subject>): number {
  const functions = PUBLIC.filter((each) => each.kind === kind && (!owner || each.owner === owner));
  return functions.filter((each) => overloadsOf(each)[0] === each).flatMap((each) => namesOf(overloadsOf(each))).length;
}

const LANGUAGE_NAMES: Readonly<Record<Language, string>> = { perl: "Perl", lua: "Lua" };

function orderNote(definition: ApiFunction, language: Language): string | false {
  const name = nameIn(definition.name, language);
  const ways = formsOf([definition], language).map(({ params }) => code(usage({ name, params })));
  return definition.order?.[language] !== undefined && `${LANGUAGE_NAMES[language]}'s order is ${ways.join(" or ")}.`;
}

function row(definition: ApiFunction): string[] {
  const { name, kind, doc, params, aliases = [], lua, only, unused = {} } = definition;
  const defaults = params
    .filter(({ fallback }) => Boolean(fallback) && typeof fallback !== "object")
    .map(({ label, fallback }) => `${code(label)} is ${JSON.stringify(fallback)}`);
  const notes = sentences(
    doc,
    defaults.length > 0 && `By default ${defaults.join(", ")}.`,
    only && `This form is ${LANGUAGE_NAMES[only]}'s, and in JavaScript ${code(nameIn(name, only))}.`,
    ...LANGUAGES.map((language) => orderNote(definition, language)),
    ...Object.entries(unused).map(([label, reason]) => `${code(label)} changes nothing: ${reason}.`),
    aliases.length > 0 && `Also ${aliases.map(code).join(", ")}.`,
    lua !== undefined && lua !== name && `In Lua, ${code(`eq.${lua}`)}.`,
  );
  // That text parameters take numbers too is said once, on the first page.
  return [code(`${name}${signatureOf(definition).replaceAll("string | number", "string")}`), kind, notes];
}

const HEADINGS: Readonly<Record<string, string>> = {
  HAND_INS: "Hand-ins",
  QGLOBALS: "Quest globals",
  BUCKETS: "Data buckets",
};

function heading(tableName: string): string {
  return HEADINGS[tableName] ?? tableName[0] + tableName.slice(1).toLowerCase().replaceAll("_", " ");
}

export function classPage(owner: ApiClass<Subject>): string {
  const made = Object.entries(lazyTables).map(
    ([subject, parts]) => [subject, parts.flatMap(({ functions }) => functions())] as const,
  );
  const subjects = [...Object.entries(tables), ...made].sort(([a], [b]) => (a < b ? -1 : 1));
  const sections = subjects.flatMap(([subject, functions]): string[] => {
    const own = functions.filter((each) => each.owner === owner && !each.isInternal);
    if (own.length === 0) return [];
    return [`## ${heading(subject)}`, table(["Function", "Kind", "Does"], own.map(row)), ...examplesOf(own)];
  });
  const inherited = owner.parent && `It also has all the functions of ${linkTo(owner.parent)}.`;
  return page(
    owner.name,
    sentences(owner.doc, inherited, "[The kinds](README.md#kinds) are on the first page."),
    ...sections,
  );
}

export function constantsPage(): string {
  const sections = Object.entries(CONSTANTS).flatMap(([name, { doc, values }]): string[] => [
    `## ${name}`,
    doc,
    Object.entries(values)
      .map(([key, value]) => `${code(key)} ${value}`)
      .join(", "),
  ]);
  return page(
    "Constants",
    "Each table is a frozen global of every script: `client.Message(MT.Yellow, text)`.",
    ...sections,
  );
}
