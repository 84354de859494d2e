// A search for a constant Lua pattern, of which only the outcome matters, is a regular expression's `test`.

import * as js from "../../js/index.ts";
import { builtinName } from "../analysis/types.ts";
import type { Call } from "../syntax/tree.ts";
import { operandsOf } from "./calls.ts";
import { text } from "./operators.ts";
import type { Translation } from "./translation.ts";

const SEARCHES: ReadonlySet<string> = new Set(["string.find", "string.findi", "string.match"]);
const CLASSES: Readonly<Record<string, string>> = { a: "[A-Za-z]", d: "\\d", s: "\\s", w: "[A-Za-z0-9]" };
const QUANTIFIERS: Readonly<Record<string, string>> = { "*": "*", "+": "+", "?": "?", "-": "*?" };
/** One item and its quantifier. Sets, captures and other classes are left to `string.find`. */
const ITEM = /(%[adsw\W]|[^%[()])([*+?-]?)/gsy;

function itemSource(item: string): string {
  if (item === ".") return item;
  return (
    (item.length > 1 ? CLASSES[item[1]!] : undefined) ?? js.visible(item.at(-1)!.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&"))
  );
}

export function regexFor(pattern: string, ignoresCase: boolean): string | undefined {
  const start = pattern.startsWith("^") ? "^" : "";
  const end = /(?:^|[^%])(?:%%)*\$$/.test(pattern) ? "$" : "";
  const body = pattern.slice(start.length, pattern.length - end.length);
  const items = [...body.matchAll(ITEM)];
  // Lua counts bytes, and changes the case of ASCII letters only.
  if (items.map(([whole]) => whole).join("") !== body || body === "" || /[^ -~]/.test(body)) return undefined;
  const source = items.map(([, item, quantifier]) => itemSource(item!) + (QUANTIFIERS[quantifier!] ?? "")).join("");
  const flags = `${ignoresCase ? "i" : ""}${items.some(([, item]) => item === ".") ? "s" : ""}`;
  return `/${start}${source}${end}/${flags}`;
}

export function patternTest(t: Translation, node: Call): js.Expression | undefined {
  const { target } = t.program.calls.get(node)!;
  if (node.kind === "method" && builtinName(t.typeOf(node.object))) return undefined;
  if (target.kind !== "builtin" || !SEARCHES.has(target.name)) return undefined;
  const [subject, pattern, ...others] = operandsOf(node);
  if (!subject || pattern?.kind !== "string" || others.length > 0) return undefined;
  if (/[a-z]-[a-z]/i.test(pattern.value) && !pattern.value.includes("[")) {
    t.bug(
      pattern.at,
      `In a Lua pattern "-" repeats the letter before it, so this does not match "${pattern.value}" itself.`,
    );
  }
  const regex = regexFor(pattern.value, target.name === "string.findi");
  if (regex === undefined) return undefined;
  return js.method(js.atom(regex), "test", text(t, subject));
}
