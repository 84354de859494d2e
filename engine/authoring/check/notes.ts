// What the translators notice about Perl and Lua, as findings.

import type { Note } from "../../compiler/index.ts";
import type { Edit } from "../findings/index.ts";
import {
  ARGUMENT_TYPE,
  BAD_HANDIN,
  CONSTANT_CONDITION,
  DECLARED_TWICE,
  type Diagnostic,
  DOT_FOR_COLON,
  DUPLICATE_KEY,
  MISTAKEN_OPERATOR,
  NEVER_ASSIGNED,
  REFUSED,
  SOURCE_BUG,
  UNDEFINED_FUNCTION,
  UNEXPORTED_VARIABLE,
  UNINTERPOLATED,
  UNKNOWN_EVENT,
  UNKNOWN_FUNCTION,
  UNKNOWN_METHOD,
  UNKNOWN_PROPERTY,
  UNREACHABLE_HANDLER,
} from "./diagnostics/index.ts";
import { type Finding, replacing, type Site, warningAt } from "./finding.ts";
import type { Source } from "./source.ts";
import { tokenLength } from "./translated.ts";

/** The codes of import's report that mean a mistake. */
const MISTAKES = /^(source-bug|undefined-variable|unknown-function)$/;

/** The first that fits a note's text is its kind. */
const KINDS: readonly (readonly [RegExp, Diagnostic])[] = [
  [/Perl refuses the whole file/, REFUSED],
  [/^(With a dot|The colon passes)/, DOT_FOR_COLON],
  [/^The API has no eq\./, UNKNOWN_FUNCTION],
  [/^(The API has no|Strings have no method)/, UNKNOWN_METHOD],
  [/is not defined, so|has no \$, so Perl stops/, UNDEFINED_FUNCTION],
  [/is never given a value|is never set\.|is never filled/, NEVER_ASSIGNED],
  [/has no field "|is not set in EVENT_|is read outside any handler/, UNEXPORTED_VARIABLE],
  [/does not exist, so it is nil|^A string has no such field|^Only a table has fields/, UNKNOWN_PROPERTY],
  [/is defined again/, DECLARED_TWICE],
  [/^There is no \w+, so this never runs|^EQEmu never calls \w+ in Lua/, UNKNOWN_EVENT],
  [/EQEmu never calls/, UNREACHABLE_HANDLER],
  [/^check_(turn_in|handin) /, BAD_HANDIN],
  [/is given twice/, DUPLICATE_KEY],
  [
    /compares numbers, and|assigns with =|comparison does nothing|condition has a comma|key has no value/,
    MISTAKEN_OPERATOR,
  ],
  [/always true|never true|never equal|does not tell whether|^The left side is/, CONSTANT_CONDITION],
  [/stands where a number is wanted/, ARGUMENT_TYPE],
  [/^Perl reads [$@]|is a pattern's capture/, UNINTERPOLATED],
];
/** A rule that finds one of these on a line has said it better. */
const NAMES_SOMETHING = /^(unknown-(function|method|event|property)|unreachable-handler)$/;
const PERL_TEXT_OPERATORS: Readonly<Record<string, string>> = { "==": "eq", "!=": "ne" };

/** The place of a pattern's first group, if the line has it just once. */
function soleMatch(source: Source, site: Site, pattern: RegExp): Site | undefined {
  const matches = Array.from(source.line(site.line).matchAll(new RegExp(pattern, "dg")));
  const [start, end] = matches.length === 1 ? matches[0]!.indices![1]! : [];
  return start === undefined ? undefined : { ...site, column: start + 1, length: end! - start };
}

function repairOf(source: Source, site: Site, text: string): Edit | undefined {
  const replace = (pattern: RegExp, by: string): Edit | undefined => {
    const place = soleMatch(source, site, pattern);
    return place && replacing(place, by);
  };
  const [, method] = /^With a dot, (\w+) /.exec(text) ?? [];
  if (method) return replace(new RegExp(`(\\.)${method}\\b`), ":");
  const [, library, name] = /^The colon passes .* Write (\w+)\.(\w+)\.$/.exec(text) ?? [];
  if (library) return replace(new RegExp(`\\b${library}(:)${name}\\b`), ".");
  if (text.startsWith("check_handin needs")) return replace(/check_handin\s*\(\s*(%)itemcount/, "\\%");
  const [, operator, word] = /^([=!]=) compares numbers, and "([\w ]+)"/.exec(text) ?? [];
  if (operator)
    return replace(new RegExp(`(?<=\\S)( *${operator} *)["']${word}["']`), ` ${PERL_TEXT_OPERATORS[operator]} `);
  return undefined;
}

export function noteFindings(source: Source, notes: readonly Note[]): Finding[] {
  return notes.flatMap(({ line, column, code, text }): Finding[] => {
    if (!MISTAKES.test(code)) return [];
    const diagnostic = KINDS.find(([pattern]) => pattern.test(text))?.[1] ?? SOURCE_BUG;
    const isSaid = (found: Finding): boolean =>
      found.line === line &&
      (NAMES_SOMETHING.test(diagnostic.code) ? NAMES_SOMETHING.test(found.code) : found.code === diagnostic.code);
    if (source.findings.some(isSaid)) return [];
    const site = { file: source.file, line, column, length: tokenLength(source.line(line), column - 1) };
    const edit = repairOf(source, site, text);
    // EQEmu's methods begin with a capital. Any other is likely a library's.
    const isDoubtful = source.language === "perl" && /^The API has no [a-z]/.test(text);
    return [warningAt(diagnostic, site, text, { ...(edit && { edits: [edit] }), ...(isDoubtful && { isDoubtful }) })];
  });
}
