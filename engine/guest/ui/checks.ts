import * as check from "../shared/checks.ts";
import { valueMistake } from "./catalogue.ts";
import type { Rule } from "./rules.ts";

export const suggest = (word: string, known: string[]): string => quest._suggest(word, known);

export function following(rule: Rule): check.Check {
  return (what: string, value: unknown): void => {
    const mistake = valueMistake(what, rule, value, suggest);
    if (mistake) throw new Error(mistake);
  };
}

export function checkClient(what: string, value: unknown): void {
  if (!check.isMob(value) || !("GetCarriedMoney" in value)) check.refuse(what, "a player", value);
}
