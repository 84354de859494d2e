import { quote } from "../../../base/input/index.ts";
import { zoneOfFile } from "../../../compiler/index.ts";
import { UNANSWERED_LINK } from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, finding } from "../finding.ts";
import { type Neighbours, stemOf } from "../neighbours.ts";

/** A repeat inside a repeat, or many in a row, can take for ever. Here no fuel would stop it. */
const MAY_RUN_AWAY = /[*+}|].*\)[*+{]|([*+].*){5}/;
const LONGEST_LINK = 100;
const SHORTEST_KEYWORD = 2;

function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/\\[bsW][*+]?|[^\p{L}\p{N}]+/gu, " ")
    .replace(/ +/g, " ")
    .trim();
}

/** A pattern for a whole question, such as /what crossing/, counts: players type those too. */
function matches([source, flags]: Facts["patterns"][number], link: string): boolean {
  return MAY_RUN_AWAY.test(source) || new RegExp(source, flags).test(link) || plain(source).includes(plain(link));
}

function mentions(word: string, link: string): boolean {
  if (word.includes("[")) return false;
  const [keyword, words] = [plain(word), plain(link)];
  if (keyword.length < SHORTEST_KEYWORD) return keyword === words;
  return (
    words.includes(keyword) ||
    keyword.includes(words) ||
    (/\.[*+-]/.test(word) && word.split(/\.[*+-]/).every((part) => words.includes(plain(part))))
  );
}

function answers({ patterns, words, hasUnknownPattern }: Facts, link: string): boolean {
  return (
    hasUnknownPattern ||
    patterns.some((pattern) => matches(pattern, link)) ||
    words.some((word) => mentions(word, link))
  );
}

export function* checkLinks(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const { file, kind, links } = facts;
  if (kind !== "npc" || links.length === 0 || stemOf(file) === "global_npc" || neighbours.isImported(file)) return;
  const hearers = [facts, ...neighbours.globalOf("npc")].filter(({ hearsSpeech }) => hearsSpeech);
  const usesModule = facts.imports.some((each) => each.startsWith("questhost/"));
  const listeners = neighbours.listenersOf("EVENT_SAY", zoneOfFile(file));
  const answerers = [...neighbours.withImports(usesModule ? [facts, ...hearers] : hearers), ...listeners];
  for (const { text, site } of links) {
    if (text.length > LONGEST_LINK || answerers.some((each) => answers(each, text))) continue;
    const why = facts.hearsSpeech ? "nothing in this script matches that" : "this script has no EVENT_SAY";
    yield finding(UNANSWERED_LINK, site, `A click on this link says ${quote(text)}, and ${why}.`);
  }
}
