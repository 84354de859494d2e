import { PatternError, translatePattern } from "../../../guest/perl/pattern-syntax.ts";
import * as js from "../../js/index.ts";
import type { Expression, Node, Part } from "../syntax/tree.ts";
import { ANY, INTEGER, REFERENCE, TEXT, UNDEFINED, type Value } from "../types.ts";
import { change } from "./assignments.ts";
import { booleanValue, toPrintable, toText } from "./coerce.ts";
import { place } from "./places.ts";
import { scalar, spliced } from "./scalars.ts";
import type { Translation } from "./translation.ts";

interface Pattern {
  at: number;
  parts: Part[];
  flags: string;
}

/** A literal where the pattern is constant; else one built as the script runs. */
export function regexOf(t: Translation, { at, parts, flags }: Pattern): js.Expression {
  const kept = flags.replace(/[^gimsx]/g, "");
  if (parts.some((part) => typeof part !== "string")) {
    const [only] = parts;
    const source =
      parts.length === 1 ? patternValue(t, only as Expression) : js.template(parts.map((part) => spliced(t, part)));
    return t.helper("regex", source, ...(kept ? [js.string(kept)] : []));
  }
  try {
    const { source, flags: letters } = translatePattern(parts.join(""), kept);
    return js.atom(`/${js.visible(source)}/${letters}`);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return t.unconverted(at, error.message).js;
  }
}

function patternValue(t: Translation, node: Expression): js.Expression {
  const value = scalar(t, node);
  return value.type & REFERENCE ? value.js : toPrintable(t, value);
}

/** The sub's record of its last match, if it reads `$1`. */
function captures(t: Translation): js.Expression | undefined {
  return (t.frame.sub ?? t.program).usesCaptures ? js.atom(t.temporary("match")) : undefined;
}

export function matchTest(t: Translation, node: Node<"match">): Value {
  const text = toText(t, scalar(t, node.target));
  const record = captures(t);
  // With /g a loop goes from match to match; a single test needs no memory of its place.
  const walks = node.flags.includes("g") && t.frame.loops.at(-1)?.isTesting;
  const regex = regexOf(t, walks ? node : { ...node, flags: node.flags.replace("g", "") });
  if (walks) return booleanValue(js.method(js.atom(t.temporary("match")), "next", regex, text));
  return booleanValue(record ? js.method(record, "test", regex, text) : js.method(regex, "test", text));
}

export function matchList(t: Translation, node: Node<"match">): Value {
  const text = toText(t, scalar(t, node.target));
  return { js: t.helper("captures", regexOf(t, node), text), type: TEXT | UNDEFINED | INTEGER };
}

function replacementOf(t: Translation, { replacement }: Node<"substitute">): js.Expression {
  const text = toText(t, scalar(t, replacement));
  if (text.kind === "string") return js.string(text.value.replaceAll("$", "$$$$"));
  return js.arrow([], text);
}

/** `s///`: an assignment, or with /r the new text. `isWanted` asks for the number of replacements. */
export function substitution(t: Translation, node: Node<"substitute">, isWanted: boolean): Value {
  const record = captures(t);
  const regex = regexOf(t, node);
  const replacement = replacementOf(t, node);
  const replaced = (old: Value): Value => {
    const text = toText(t, old);
    return {
      js: record
        ? js.method(record, "replace", text, regex, replacement)
        : js.method(text, "replace", regex, replacement),
      type: TEXT,
    };
  };
  if (node.flags.includes("r")) return replaced(scalar(t, node.target));
  const count = isWanted ? (old: Value): js.Expression => t.helper("countMatches", regex, toText(t, old)) : undefined;
  return changeCounting(t, node.target, replaced, count);
}

export function transliteration(t: Translation, node: Node<"transliterate">, isWanted: boolean): Value {
  const from = js.string(node.from);
  const letters = node.flags.replace("r", "");
  const flags = letters ? [js.string(letters)] : [];
  const mapped = (old: Value): Value => ({
    js: t.helper("transliterate", toText(t, old), from, js.string(node.to), ...flags),
    type: TEXT,
  });
  const count = (old: Value): js.Expression => t.helper("countLetters", toText(t, old), from, ...flags);
  if (node.flags.includes("r")) return mapped(scalar(t, node.target));
  if (node.to === "" && !/[ds]/.test(letters)) return { js: count(scalar(t, node.target)), type: INTEGER };
  return changeCounting(t, node.target, mapped, isWanted ? count : undefined);
}

function changeCounting(
  t: Translation,
  node: Expression,
  apply: (old: Value) => Value,
  count?: (old: Value) => js.Expression,
): Value {
  // `(my $copy = $text) =~ s///` assigns first.
  const inner = node.kind === "list" ? node.items[0] : undefined;
  const first = inner?.kind === "assign" ? scalar(t, inner).js : undefined;
  const target = place(t, inner?.kind === "assign" ? inner.target : node);
  const changed = change(t, target, apply).js;
  const result = count ? js.member(js.array([count(target), changed]), js.atom(0)) : changed;
  return { js: first ? js.binary(first, ",", result) : result, type: count ? INTEGER : ANY };
}
