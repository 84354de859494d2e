import { didYouMean, quote } from "../../base/input/index.ts";
import type { Effect } from "../../host/index.ts";
import type { ErrorEffect, TaskEffect } from "../../protocol/effects.ts";
import type { Matcher } from "./matcher.ts";

const PLACE = ["x", "y", "z", "h"] as const;
const SPEECH = ["from", "text", "language", "color", "journal", "links"] as const;
const NOTE = ["text", "file"] as const;
const NPC = ["npc", "npc_id", ...PLACE] as const;
const FITTINGS = ["attuned", "augments", "slot"] as const;
const GOODS = ["player", "item", "count", "platinum", "gold", "silver", "copper", "from", ...FITTINGS] as const;
const STAMP = ["effect", "t", "zone", "entity"] as const;

const LISTED = {
  say: SPEECH,
  shout: SPEECH,
  emote: SPEECH,
  message: ["to", "text", "color", "links"],
  print: NOTE,
  notice: NOTE,
  spawn: NPC,
  depop: NPC,
  death: NPC,
  give: GOODS,
  take: GOODS,
  return: GOODS,
  exp: ["player", "amount"],
  level: ["player", "level"],
  faction: ["player", "faction", "amount", "points", "temporary"],
  task: ["player", "task", "state", "activity", "done"],
  travel: ["player", "to", ...PLACE],
  slain: ["player", "by"],
  popup: ["to", "title", "text", "popup_id", "buttons", "negative_id", "seconds", "labels", "sound_controls"],
  window_open: ["to", "window", "id", "key", "parent", "from", "title", "status", "view"],
  window_update: ["to", "window", "id", "changes", "lines", "status", "attention"],
  window_close: ["to", "window", "id", "reason"],
  window_refused: ["to", "window", "text"],
  modal_open: ["to", "id", "parent", "kind", "title", "text", "value", "max_length", "choices"],
  modal_close: ["to", "id", "reason"],
  moved: ["name", "entity", "x", "y", "z", "h"],
  door: ["door", "open"],
  object: ["object", "item", "present", ...PLACE],
  unload: [],
  population: ["entities"],
  call: ["name", "on", "args"],
  error: ["kind", "file", "line", "column", "text", "frame"],
  trace: ["event", "to", "file", "text"],
} as const satisfies Record<Effect["effect"], readonly string[]>;

type Unlisted<E extends Effect> = E extends unknown
  ? Exclude<keyof E, (typeof LISTED)[E["effect"]][number] | (typeof STAMP)[number]>
  : never;

/** A type error here names a field of an effect that is missing above. */
const FIELDS: Readonly<Record<string, readonly string[]>> & Record<Unlisted<Effect>, never> = LISTED;

function wordsOf<Word extends string>(words: Record<Word, true>): string[] {
  return Object.keys(words);
}

/** By effect: a field that holds one of a few words. */
const WORDS: Readonly<Record<string, readonly [field: string, words: readonly string[]]>> = {
  task: [
    "state",
    wordsOf<TaskEffect["state"]>({ offered: true, accepted: true, updated: true, completed: true, failed: true }),
  ],
  error: ["kind", wordsOf<ErrorEffect["kind"]>({ syntax: true, runtime: true, limit: true })],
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
