import { didYouMean, quote } from "../../base/input/index.ts";
import { EFFECT_SHAPES, STAMP as STAMP_FIELDS } from "../../protocol/effect-shapes.ts";
import type { Matcher } from "./matcher.ts";

const STAMP = ["effect", ...Object.keys(STAMP_FIELDS)];
const FIELDS: Readonly<Record<string, readonly string[]>> = Object.fromEntries(
  Object.entries(EFFECT_SHAPES).map(([effect, [, fields]]) => [effect, Object.keys(fields)]),
);

function wordsIn(effect: string, key: string): [string, readonly string[]] {
  return [key, EFFECT_SHAPES[effect]![1][key]!.schema!.enum as string[]];
}

/** By effect: a field that holds one of a few words. */
const WORDS: Readonly<Record<string, readonly [field: string, words: readonly string[]]>> = {
  task: wordsIn("task", "state"),
  error: wordsIn("error", "kind"),
};

/** What is misspelt in an expectation, if anything: with such a mistake, an `expect_no` could never fail. */
export function misspelling(matcher: Matcher): { key: string; text: string } | undefined {
  const { effect } = matcher;
  const kinds = Object.keys(FIELDS);
  if (typeof effect === "string" && !kinds.includes(effect)) {
    const advice = didYouMean(effect, kinds) || ` The effects: ${kinds.join(", ")}.`;
    return { key: "effect", text: `There is no effect called ${quote(effect)}.${advice}` };
  }
  const [wordKey, words] = (typeof effect === "string" && WORDS[effect]) || ["", []];
  const word = matcher[wordKey];
  if (typeof word === "string" && !words.includes(word.toLowerCase())) {
    const advice = didYouMean(word, words) || ` It is one of ${words.join(", ")}.`;
    return { key: wordKey, text: `The "${wordKey}" of "${effect}" is never ${quote(word)}.${advice}` };
  }
  const own = typeof effect === "string" ? FIELDS[effect] : undefined;
  const known = [...STAMP, ...(own ?? Object.values(FIELDS).flat())];
  const key = Object.keys(matcher).find((name) => !known.includes(name));
  if (key === undefined) return undefined;
  const advice = didYouMean(key, known) || (own ? ` Its fields: ${known.join(", ")}.` : "");
  return { key, text: `${own ? `The effect "${effect}" has no` : "No effect has the"} field ${quote(key)}.${advice}` };
}
