// What `dev` assumes where only the game knows: an ordinary character in an empty, level world.

import { type Data, type Field, FieldError } from "../../base/fields/index.ts";
import type { Question } from "../../protocol/question.ts";

const BY_KIND: Readonly<Record<string, Data>> = { boolean: false, number: 0, text: "" };

/** The functions for which no, 0 or nothing would be the odd answer. */
const USUAL: readonly (readonly [names: RegExp, value: Data])[] = [
  [/^(CheckLoS|IsStanding$|IsTargetable$|IsAttackAllowed$|Connected$|InZone$)/i, true],
];

export function accepts(type: Field, value: Data): boolean {
  try {
    type.read(value);
    return true;
  } catch (error) {
    if (error instanceof FieldError) return false;
    throw error;
  }
}

function emptyOf(type: Field): Data | undefined {
  const required = Object.entries(type.members ?? {}).filter(([, member]) => !member.isOptional);
  const mapping = Object.fromEntries(required.map(([name, member]) => [name, emptyOf(member) ?? null]));
  const first = BY_KIND[type.kind] ?? (type.type.includes("[]") ? [] : mapping);
  return [first, 1, []].find((value) => accepts(type, value));
}

/** Undefined if no plain value is of that type. */
export function plainAnswer({ name }: Question, returns: Field): Data | undefined {
  return USUAL.find(([names, value]) => names.test(name) && accepts(returns, value))?.[1] ?? emptyOf(returns);
}
