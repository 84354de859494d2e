// EverQuest's brackets also mark names, ingredients, and words that the player is to put into a sentence.

import { closest } from "../../../base/input/index.ts";
import type { Link } from "../search/links.ts";

/** Words that change as the player repeats what the NPC said, or that say nothing of the topic. */
const FILLERS = /\b(i|me|my|mine|myself|you|your|yours|yourself|am|are|is|a|an|the|to|of|what|will|it|this|that)\b/g;
const AFTER_AN_AMOUNT = /\b(\d+|one|two|three|four|five|six|combine)( \w+)? $/i;
const PASSES_IT_ON = /\b(tell|ask (him|her|them)|inform|say to|speak (to|with))\b(?! (me|us)\b)[^.!?]*$/i;
/** Another link follows in the same clause, as in "you [want] to craft [boots]". */
const GOES_ON = /^\](?![^[]*\b(or|and)\b)[^.,;!?[]*\[/;

export function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function topicOf(text: string): string {
  return plain(plain(text).replace(FILLERS, ""));
}

/** A phrase that the script listens for, and that differs from the link only as a slip of spelling would. */
export function misspelling(phrase: string, listenedFor: readonly string[]): string | undefined {
  const topic = topicOf(phrase);
  const others = listenedFor.filter((each) => !topicOf(each).includes(topic) && topicOf(each)[0] === topic[0]);
  const near = closest(topic, others.map(topicOf));
  const isPunctuated = (each: string): boolean =>
    plain(each) === plain(phrase) && each.toLowerCase() !== phrase.toLowerCase();
  return listenedFor.find(isPunctuated) ?? others.find((each) => topicOf(each) === near);
}

/** Why a dead link of a script from EQEmu may be as its author wants it. */
export function doubtAbout(
  { label, phrase, speech, isMade }: Link,
  listenedFor: readonly string[],
): string | undefined {
  if (isMade || misspelling(phrase, listenedFor) !== undefined) return undefined;
  const words = topicOf(phrase).split(" ");
  if (listenedFor.some((each) => words.some((word) => topicOf(each).includes(word))))
    return "The script listens for a sentence like it, which a player can type.";
  const at = speech.indexOf(label, speech.indexOf(`[${label}`));
  const [before, after] = [speech.slice(0, Math.max(0, at - 1)), speech.slice(at + label.length)];
  if (PASSES_IT_ON.test(before)) return "It may be for the player to say to someone else.";
  const isMarked = /\p{Lu}/u.test(label) || AFTER_AN_AMOUNT.test(before) || GOES_ON.test(after);
  return isMarked ? "The brackets may only mark a name, an ingredient or a part of a sentence." : undefined;
}
