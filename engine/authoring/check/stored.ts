// The values that a script stores and reads by name: quest globals, data buckets, entity variables and lockouts.

import type { Site } from "./finding.ts";
import type { Script } from "./script.ts";
import { keyOf, type Node, parentOf } from "./tree.ts";
import { bare, type Comparison, calledName, comparisonOf, meaning, textOf, UNKNOWN } from "./values.ts";

export type Store = "quest global" | "data bucket" | "entity variable" | "lockout";

export interface StoredUse {
  readonly store: Store;
  /** It may have unknown parts, as may `written`. */
  readonly key: string;
  readonly site: Site;
  /** What it is set to. Nothing for a read. */
  readonly written?: string;
  /** A read that is compared with a constant. `asText` if they are ordered letter by letter. */
  readonly test?: Pick<Comparison, "operator" | "value"> & { readonly asText: boolean };
  /** A Perl variable that nothing assigns, which is therefore a quest global. */
  readonly isVariable?: boolean;
}

const READERS: ReadonlyMap<string, Store> = new Map([
  ["GetGlobal", "quest global"],
  ["get_data", "data bucket"],
  ["GetBucket", "data bucket"],
  ["GetAccountBucket", "data bucket"],
  ["GetEntityVariable", "entity variable"],
  ["EntityVariableExists", "entity variable"],
  ["HasLockout", "lockout"],
]);
const WRITERS: ReadonlyMap<string, Store> = new Map([
  ["setglobal", "quest global"],
  ["targlobal", "quest global"],
  ["SetGlobal", "quest global"],
  ["TarGlobal", "quest global"],
  ["set_data", "data bucket"],
  ["SetBucket", "data bucket"],
  ["SetAccountBucket", "data bucket"],
  ["SetEntityVariable", "entity variable"],
  ["AddLockout", "lockout"],
]);

function isQuestGlobals(script: Script, node: Node): boolean {
  if (node.type === "Identifier" && /^\$?qglobals$/.test(node.name)) return true;
  const value = meaning(script, node);
  if (value.type === "CallExpression") return calledName(value) === "get_qglobals";
  return value.type === "MemberExpression" && keyOf(value) === "qglobals";
}

/** The stored value that an expression reads. */
export function storedRead(script: Script, node: Node): Pick<StoredUse, "store" | "key"> | undefined {
  if (node.type === "MemberExpression" && isQuestGlobals(script, node.object))
    return { store: "quest global", key: keyOf(node) ?? textOf(script, node.property) };
  if (node.type !== "CallExpression" || !node.arguments[0]) return undefined;
  const store = READERS.get(calledName(node));
  return store && { store, key: textOf(script, node.arguments[0]) };
}

/** `level = $qglobals.level ?? level`, which the translator writes for each such variable of Perl's. */
function isTranslators({ source }: Script, node: Node): boolean {
  const parent = parentOf(node);
  return (
    source.language === "perl" &&
    parent.type === "LogicalExpression" &&
    parent.right.type === "Identifier" &&
    parent.operator === "??"
  );
}

export function storedUses(script: Script): StoredUse[] {
  const { source } = script;
  const uses: StoredUse[] = [];
  const compared = new Set<Node>();
  for (const node of source.nodes.all("BinaryExpression")) {
    const { subject, operator, value } = comparisonOf(script, node) ?? {};
    const read = subject && storedRead(script, meaning(script, subject));
    if (!read || value === null) continue;
    compared.add(bare(subject));
    const asText = typeof value === "string" && !/^(num|tonumber|Number)\(/.test(source.codeOf(subject));
    uses.push({ ...read, site: source.site(bare(subject)), test: { operator: operator!, value: value!, asText } });
  }
  for (const node of [...source.nodes.all("MemberExpression"), ...source.nodes.all("CallExpression")]) {
    const read = compared.has(node) ? undefined : storedRead(script, node);
    const parent = parentOf(node);
    const isCleared = parent.type === "AssignmentExpression" && parent.left === node;
    if (read && !isCleared && !isTranslators(script, node)) uses.push({ ...read, site: source.site(node) });
  }
  for (const call of script.callsOf(...WRITERS.keys())) {
    const [key, value] = call.arguments;
    if (!key) continue;
    const written = value ? textOf(script, bare(value)) : UNKNOWN;
    uses.push({ store: WRITERS.get(calledName(call))!, key: textOf(script, key), site: source.site(key), written });
  }
  for (const { code, text, line, column } of script.notes) {
    const key = code === "quest-global" ? /^\$(\w+) is never assigned/.exec(text)?.[1] : undefined;
    const site = { file: source.file, line, column, length: (key?.length ?? 0) + 1 };
    if (key) uses.push({ store: "quest global", key, site, isVariable: true });
  }
  return uses;
}
