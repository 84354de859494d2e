// Most of a conversation is `/hail/i.test(text)`, and QuickJS takes longer over one of those than over all the rest.

import type { CallExpression, Program } from "acorn";
import { simple } from "acorn-walk";
import type { Insertion } from "./instrument.ts";

/** Past this, one search is cheaper than a call for each word. */
const LONGEST_PATTERN = 2000;
const PLAIN_WORDS = /^[\w ',!-]+(\|[\w ',!-]+)*$/;

/** The words of `/a|b/i.test(name)`, and that name, which can safely be read twice. */
function wordTest({ callee, arguments: args }: CallExpression): { words: string[]; subject: string } | undefined {
  if (callee.type !== "MemberExpression" || callee.computed || callee.object.type !== "Literal") return undefined;
  const [subject] = args;
  const { regex } = callee.object;
  const isTest = callee.property.type === "Identifier" && callee.property.name === "test";
  if (!isTest || args.length !== 1 || subject?.type !== "Identifier") return undefined;
  if (regex?.flags !== "i" || regex.pattern.length > LONGEST_PATTERN || !PLAIN_WORDS.test(regex.pattern))
    return undefined;
  return { words: regex.pattern.toLowerCase().split("|"), subject: subject.name };
}

/** Tries `__hasWord` first. It gives undefined for what it cannot judge, and the pattern then runs as written. */
export function wordTestInsertions(program: Program): Insertion[] {
  const insertions: Insertion[] = [];
  simple(program, {
    CallExpression(call: CallExpression): void {
      const test = wordTest(call);
      if (!test) return;
      const tries = test.words.map((word) => `__hasWord(${test.subject},"${word}")`);
      insertions.push({ offset: call.start, text: `((${tries.join("||")})??` }, { offset: call.end, text: ")" });
    },
  });
  return insertions;
}
