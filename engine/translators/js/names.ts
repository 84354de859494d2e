const KEYWORDS =
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
  "false finally for function if implements import in instanceof interface let new null package private protected " +
  "public return static super switch this throw true try typeof var void while with yield";
const GLOBALS = "Array Date Error Infinity JSON Math NaN Number Object RegExp String console print quest undefined";

/** Names that a converted script may not declare: JavaScript's keywords, and the globals that its code relies on. */
export const RESERVED: ReadonlySet<string> = new Set(`${KEYWORDS} ${GLOBALS}`.split(" "));

/** Whether `text` can follow a dot, or be a key without quotes. */
export function isName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** Whether `text` is a key that reads the same as a number. */
export function isIndex(text: string): boolean {
  return /^(?:0|[1-9]\d{0,14})$/.test(text);
}
