// The constructors and constants of EQEmu's Perl packages, and of DBI.

import { CONSTANTS } from "../../../api/catalog.ts";
import * as js from "../../js/index.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { ANY, BOOLEAN, INTEGER, type Value } from "../types.ts";
import { apiCall } from "./api.ts";
import type { Builtin } from "./builtin.ts";
import { list } from "./lists.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

/** Each is a function of `quest` here. */
const CONSTRUCTORS: ReadonlyMap<string, string> = new Map([
  ["Database::new", "database"],
  ["DBI::connect", "connect_database"],
  ["DBI::connect_cached", "connect_database"],
  ["PerlPacket::new", "packet"],
  // The usual plugin reads the server's password from a file, and connects to its database.
  ["plugin::LoadMysql", "database"],
]);
const BINDERS: ReadonlyMap<string, string> = new Map([
  ["bind_columns", "bindColumns"],
  ["bind_col", "bindColumn"],
]);
const PACKAGES_OF_CONSTANTS = ["Database", "ExpeditionLockMessage"];

/** `Package->name(…)`, if that makes one of the API's objects. */
export function construction(t: Translation, name: string, at: number, args: Expression[]): Value | undefined {
  const made = CONSTRUCTORS.get(name);
  return made === undefined ? undefined : apiCall(t, { kind: "call", at, name: `quest::${made}`, args, user: true });
}

/** DBI's `bind_columns`, and in a file that has one the fetches that fill those columns. */
export function boundColumns(t: Translation, { target, name, args }: Node<"method">): Value | undefined {
  if (typeof name !== "string") return undefined;
  const binder = BINDERS.get(name);
  if (binder) return { js: t.helper(binder, scalar(t, target).js, ...list(t, args).items), type: BOOLEAN };
  if (!/^fetch(?:row_arrayref)?$/.test(name) || !/->\s*bind_col/.test(t.source)) return undefined;
  const rows = t.helper("fetchBound", scalar(t, target).js);
  return { js: name === "fetch" ? rows : js.member(rows, js.atom(0)), type: ANY };
}

/** `Package::name`, called as a function or written bare. */
export function packageMember(name: string): Builtin | undefined {
  if (CONSTRUCTORS.has(name)) {
    // Called so, `PerlPacket::new` is given its class first.
    const skipped = Number(name === "PerlPacket::new");
    return { scalar: (t: Translation, { at, args }: Node<"call">) => construction(t, name, at, args.slice(skipped))! };
  }
  const [table = "", member = ""] = name.split("::");
  if (!PACKAGES_OF_CONSTANTS.includes(table) || !Object.hasOwn(CONSTANTS[table]!.values, member)) return undefined;
  return { scalar: () => ({ js: js.member(js.atom(table), member), type: INTEGER }) };
}
