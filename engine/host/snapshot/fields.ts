// Lets a later release read an earlier one's snapshot: a field that a class has gained starts as its declaration says.

import { type ClassExpression, type Expression, parseExpressionAt } from "acorn";
import { API_CATALOG } from "../../api/index.ts";
import { type Class, UnreadableSnapshot } from "./format.ts";

type Initial = () => unknown;

const EMPTY: Readonly<Record<string, Initial>> = {
  undefined: () => undefined,
  "void 0": () => undefined,
  "[]": () => [],
  "{}": () => ({}),
  "new Map()": () => new Map(),
  "new Set()": () => new Set(),
};

const declarations = new Map<Class, ReadonlyMap<string, Initial | undefined>>();

function initialOf(value: Expression | null | undefined, source: string): Initial | undefined {
  if (value?.type === "Literal") return (): unknown => value.value;
  return value ? EMPTY[source.slice(value.start, value.end).replace(/(Map|Set)$/, "$1()")] : undefined;
}

/** A class's fields, inherited ones included, each with its first value if that is a constant or an empty container. */
function declaredFields(Class: Class): ReadonlyMap<string, Initial | undefined> {
  const known = declarations.get(Class);
  if (known) return known;
  const source = Function.prototype.toString.call(Class);
  if (!source.startsWith("class")) return new Map();
  const fields = new Map(declaredFields(Object.getPrototypeOf(Class)));
  for (const member of (parseExpressionAt(source, 0, { ecmaVersion: "latest" }) as ClassExpression).body.body) {
    if (member.type !== "PropertyDefinition" || member.static || member.key.type !== "Identifier") continue;
    fields.set(member.key.name, initialOf(member.value, source));
  }
  declarations.set(Class, fields);
  return fields;
}

/** The fields that a class has now and did not have when its objects were saved with `saved`. */
export function addedFields(type: string, Class: Class, saved: readonly string[]): [string, Initial][] {
  return [...declaredFields(Class)]
    .filter(([field]) => !saved.includes(field))
    .map(([field, initial]) => {
      if (type === "World" && field === "api") return [field, () => API_CATALOG];
      if (initial) return [field, initial];
      throw new UnreadableSnapshot(`it has no ${type}.${field}, which this version of questhost needs`);
    });
}
