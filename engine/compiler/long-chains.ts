// The sandbox's parser takes each `else if` for a level of nesting, and has stack for some 450 levels in all.

import type { IfStatement, Program } from "acorn";
import { simple } from "acorn-walk";
import type { Insertion } from "./instrument.ts";

const LONGEST_PART = 50;

/** Cuts each long chain into parts, of which each runs only if no branch of those before it did. */
export function chainInsertions(program: Program, code: string): Insertion[] {
  if (code.split("else", LONGEST_PART).length < LONGEST_PART) return [];
  const heads = new Set<IfStatement>();
  simple(program, {
    IfStatement(node: IfStatement): void {
      heads.delete(node.alternate as IfStatement);
      heads.add(node);
    },
  });
  return [...heads].flatMap(cutsOf);
}

function cutsOf(head: IfStatement): Insertion[] {
  const cuts: Insertion[] = [];
  for (let link = head.alternate, index = 1; link?.type === "IfStatement"; link = link.alternate, index++) {
    if (index % LONGEST_PART === 0)
      cuts.push({ offset: link.start, text: ` __part=${index};if(__part!==${index});else ` });
  }
  if (cuts.length === 0) return [];
  return [{ offset: head.start, text: "{let __part;" }, ...cuts, { offset: head.end, text: "}" }];
}
