import { COMMON_FIELDS } from "../../engine/api/lines/define.ts";
import { LINES } from "../../engine/api/lines/index.ts";
import type { Field, Fields } from "../../engine/base/fields/index.ts";
import { WORLD_CONFIG } from "../../engine/core/config/world-config.ts";
import { ZONE_CONFIG } from "../../engine/protocol/config/zone-config.ts";
import { code, page, table } from "./markdown.ts";

/** The record that a field is, or that it is a list or mapping of. */
function recordIn(field: Field): Fields | undefined {
  return field.members ?? (field.element && recordIn(field.element));
}

function typeOf(field: Field): string {
  if (!recordIn(field)) return code(field.type);
  return field.members ? "fields below" : field.type.endsWith("[]") ? "list" : "mapping by id";
}

function fallbackOf({ isOptional, fallback }: Field): string {
  if (!isOptional) return "required";
  return fallback === undefined || typeof fallback === "object" ? "" : code(JSON.stringify(fallback));
}

function fieldTable(fields: Fields): string {
  const rows = Object.entries(fields).map(([name, field]) => [
    code(name),
    typeOf(field),
    fallbackOf(field),
    field.label,
  ]);
  return rows.length > 0 ? table(["Field", "Type", "Default", "Is"], rows) : "";
}

/** A table of the fields, and then a section for each that has fields of its own. */
function nested(fields: Fields, path: string): string[] {
  const inner = Object.entries(fields).flatMap(([name, field]): string[] => {
    const members = recordIn(field);
    return members ? [`### ${path}${name}`, ...nested(members, `${path}${name}.`)] : [];
  });
  return [fieldTable(fields), ...inner];
}

export function linesPage(): string {
  const lines = [...LINES].sort((a, b) => (a.event < b.event ? -1 : 1));
  const sections = lines.flatMap(({ event, doc, shape }): string[] => {
    const own = Object.entries(shape.members ?? {}).filter(
      ([name, field]) => field !== (COMMON_FIELDS as Fields)[name],
    );
    return [`## ${event}`, doc, ...nested(Object.fromEntries(own), `${event}.`)];
  });
  return page(
    "Log lines",
    "What a [log](../guides/log.md) can say, besides [any event](events.md) by its name.",
    lines.map(({ event }) => `[${event}](#${event})`).join(", "),
    "## Fields of every line",
    fieldTable(COMMON_FIELDS),
    ...sections,
  );
}

export function yamlPage(): string {
  return page(
    "world.yaml and zone.yaml",
    'Both are optional. Durations are milliseconds or text such as "1.5s"; sizes are bytes or text such as "64 MiB".',
    "## world.yaml",
    ...nested(WORLD_CONFIG.members ?? {}, ""),
    "## zone.yaml",
    ...nested(ZONE_CONFIG.members ?? {}, ""),
  );
}
