// Classes and fields that version 1 of the snapshot stored under other names than the engine has for them.

import type { Kind } from "./format.ts";

const TYPES: Readonly<Record<string, string>> = {
  Atlas: "ContentLookup",
  Convoy: "StepGroup",
  LocalPost: "LocalRouter",
  Stage: "NameResolver",
  Traffic: "MoveReports",
};

const FIELDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Convoy: { cruises: "moves" },
  Engine: { stage: "resolver" },
  Job: { cruise: "hostMove" },
  Jobs: { convoys: "stepGroups", traffic: "moveReports" },
  World: { atlas: "lookup", post: "router" },
};

export function withEngineNames({ type, fields }: Kind): Kind {
  return { type: TYPES[type] ?? type, fields: fields.map((field) => FIELDS[type]?.[field] ?? field) };
}
