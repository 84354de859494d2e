import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 100;
const LETTERS_PER_TYPO = 3;
/** Swapping two letters is two edits, and common even in short words. */
const ALWAYS_ALLOWED_EDITS = 2;
const LONGEST_QUOTE = 60;

/** Two swapped letters are a likelier slip than any other single one. */
function editsBetween(word: string, candidate: string): number {
  const edits = distance(word, candidate);
  const letters = (text: string): string => [...text].sort().join("");
  return edits === 2 && letters(word) === letters(candidate) ? 1 / 2 : edits;
}

/** The candidate that `word` is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const wanted = word.toLowerCase();
  const allowed = Math.max(ALWAYS_ALLOWED_EDITS, Math.floor(word.length / LETTERS_PER_TYPO));
  let best: string | undefined;
  let fewest = Math.min(allowed + 1, word.length);
  for (const candidate of candidates) {
    const edits = editsBetween(wanted, candidate.toLowerCase());
    if (edits >= fewest) continue;
    best = candidate;
    fewest = edits;
  }
  return best;
}

/** ` Did you mean "x"?`, ready to append to a sentence, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = closest(word, candidates);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}

/** A user's text, quoted and cut to a length that fits in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
