// EverQuest's brackets also mark names, ingredients, and words that the player is to put into a sentence.

import { closest } from "../../../base/input/index.ts";
import type { Link } from "../search/links.ts";

/** Words that change as the player repeats what the NPC said, or that say nothing of the topic. */
const FILLERS =
  /\b(i|me|my|mine|myself|you|your|yer|yoo|yours|yourself|am|are|is|a|an|the|to|of|what|will|it|this|that)\b/g;
const STEM_LENGTH = 4;
const PASSES_IT_ON = /\b(tell|ask|inform|say to|speak (to|with))\b(?! (me|us|of|about)\b)[^.!?]*$/i;
const INVITES_IT = /\bask (me )?(about|of)\b[^.!?]*$/i;
const ENDS_A_QUESTION = /^[^.!]*\?/;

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
  // A phrase with all of the link's words, or a part of them, is a sentence for the player to type.
  const isCandidate = (each: string): boolean =>
    topicOf(each)[0] === topic[0] && !topicOf(each).includes(topic) && !topic.includes(topicOf(each));
  const others = listenedFor.filter(isCandidate);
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
  if (misspelling(phrase, listenedFor) !== undefined) return undefined;
  const at = Math.max(0, speech.indexOf(label, speech.indexOf(`[${label}`)));
  const [before, after] = [speech.slice(0, at), speech.slice(at + label.length)];
  if (PASSES_IT_ON.test(before)) return "It may be for the player to say to someone else.";
  if (isMade) return undefined;
  const stems = topicOf(phrase)
    .split(" ")
    .map((word) => word.slice(0, STEM_LENGTH));
  if (listenedFor.some((each) => stems.some((stem) => ` ${topicOf(each)}`.includes(` ${stem}`))))
    return "The script listens for a sentence like it, which a player can type.";
  const isPrompt = !/\p{Lu}/u.test(label) && (INVITES_IT.test(before) || ENDS_A_QUESTION.test(after));
  return isPrompt ? undefined : "The brackets may only mark a name, an ingredient or a topic.";
}
