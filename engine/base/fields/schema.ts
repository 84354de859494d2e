import type { Field, Fields, Schema } from "./field.ts";

/**
 * `read`: what the host takes, where a number may stand for a text and an unknown key is a mistake.
 * `written`: what the host gives, to which a later release may add keys.
 */
export type Direction = "read" | "written";

const WHOLE_NUMBER = "^-?\\d+$";

function scalar({ kind, type, isInteger }: Field, direction: Direction): Schema {
  if (kind === "number") return { type: isInteger ? "integer" : "number" };
  if (kind === "boolean") return { type: "boolean" };
  if (kind !== "text" && kind !== "object") return {};
  return { type: direction === "read" || type.includes("number") ? ["string", "number"] : "string" };
}

function keysOf(key: Field): Schema {
  const pattern = key.schema?.pattern ?? (key.isInteger ? WHOLE_NUMBER : undefined);
  return pattern === undefined ? {} : { propertyNames: { type: "string", pattern } };
}

export function recordSchema(members: Fields, direction: Direction): Schema {
  const entries = Object.entries(members);
  const required = entries.filter(([, member]) => !member.isOptional && !member.isNullable).map(([name]) => name);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([name, member]) => [name, schemaOf(member, direction)])),
    ...(required.length > 0 && { required }),
    ...(direction === "read" && { additionalProperties: false }),
  };
}

function structure(field: Field, direction: Direction): Schema {
  const { members, key, element } = field;
  if (members) return recordSchema(members, direction);
  if (!element) return scalar(field, direction);
  const each = schemaOf(element, direction);
  return key ? { type: "object", ...keysOf(key), additionalProperties: each } : { type: "array", items: each };
}

/** A field as JSON Schema, draft 7. It has the usual spelling only: the host also takes "5" for 5, and keys in any case. */
export function schemaOf(field: Field, direction: Direction): Schema {
  const { label, fallback, isNullable, isOptional, kind } = field;
  const schema: Record<string, unknown> = {
    ...(label && { description: label }),
    ...structure(field, direction),
    ...field.schema,
  };
  // In YAML, a heading with nothing under it is null.
  const mayBeEmpty = direction === "read" && isOptional && kind === "data";
  if ((isNullable || mayBeEmpty) && schema.type) schema.type = [...new Set([schema.type, "null"].flat())];
  if (fallback !== undefined && typeof fallback !== "object") schema.default = fallback;
  return schema;
}
