import { closest, quote } from "../../../base/input/index.ts";
import { isTranslatedFile, zoneOfFile } from "../../../compiler/index.ts";
import { UNANSWERED_LINK } from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, warningAt } from "../finding.ts";
import { type Neighbours, stemOf } from "../neighbours.ts";

/** A repeat inside a repeat, or many in a row, can take for ever. Here no fuel would stop it. */
const MAY_RUN_AWAY = /[*+}|].*\)[*+{]|([*+].*){5}/;
const LONGEST_LINK = 100;
const SHORTEST_KEYWORD = 2;
const SHORTEST_TELLING_WORD = 4;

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

/** A phrase that the script answers and never offers, and that the link just misses. */
function nearPhrase({ patterns, links }: Facts, link: string): string | undefined {
  const unoffered = patterns
    .filter((pattern) => !links.some(({ text }) => text.length <= LONGEST_LINK && matches(pattern, text)))
    .map(([source]) => plain(source))
    .filter((phrase) => phrase.length >= SHORTEST_TELLING_WORD && phrase !== "hail");
  const telling = (text: string): string[] => text.split(" ").filter(({ length }) => length >= SHORTEST_TELLING_WORD);
  const words = telling(plain(link));
  const isAlike = (phrase: string): boolean => {
    const shared = telling(phrase).filter((word) =>
      words.some((each) => each[0] === word[0] && closest(word, [each]) && Math.abs(each.length - word.length) < 2),
    );
    return shared.length > 0 && 2 * shared.length > Math.max(telling(phrase).length, words.length);
  };
  return unoffered.find(isAlike);
}

export function* checkLinks(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const { file, kind, links } = facts;
  if (kind !== "npc" || links.length === 0 || stemOf(file) === "global_npc" || neighbours.isImported(file)) return;
  const hearers = [facts, ...neighbours.globalOf("npc")].filter(({ hearsSpeech }) => hearsSpeech);
  const usesModule = facts.imports.some((each) => each.startsWith("questhost/"));
  const listeners = neighbours.listenersOf("EVENT_SAY", zoneOfFile(file));
  const answerers = [...neighbours.withImports(usesModule ? [facts, ...hearers] : hearers), ...listeners];
  const isAnsweredNearby = (text: string): boolean =>
    neighbours.inZone(zoneOfFile(file)).some(({ patterns }) => patterns.some((pattern) => matches(pattern, text)));
  for (const { text, site, isMade } of links) {
    if (text.length > LONGEST_LINK || answerers.some((each) => answers(each, text))) continue;
    const why = facts.hearsSpeech ? "nothing in this script matches that" : "this script has no EVENT_SAY";
    const message = `A click on this link says ${quote(text)}, and ${why}.`;
    const near = nearPhrase(facts, text);
    // EQEmu's authors also use brackets for emphasis, and for what to tell somebody else.
    const isDoubtful = isTranslatedFile(file) && !near && !(isMade && !isAnsweredNearby(text));
    yield warningAt(UNANSWERED_LINK, site, near ? `${message} It listens for ${quote(near)}.` : message, {
      isDoubtful,
    });
  }
}
