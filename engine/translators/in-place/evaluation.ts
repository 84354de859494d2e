// `eval` in Perl and Lua. The code is translated as one more function of its script, so it sees the script's
// variables under the names that they have in the running translation.

import type { Program } from "acorn";
import { InputError } from "../../base/input/index.ts";
import { type Evaluation, type Translation, transpile } from "../../compiler/index.ts";
import type { Language } from "../layout.ts";

const FUNCTION = "questhost_eval";
/** Where a file stops being code that more could follow. */
const ENDS: Readonly<Record<Language, RegExp>> = { perl: /^__(?:END|DATA)__\b/m, lua: /^return\b(?!.*^end\b)/ms };
const LUA_EVENT = "local e = { self = eq.get_owner(), other = eq.get_initiator() };";
/** The parts of a printed value: text, a host's object or a function, a key, or a word. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\[[A-Za-z]+ [^\]]*\]|(?<=[{,] )[^\s,:[{"][^,:[{"]*: |Map \{|\w+|[[\]]/g;
const WORDS: Readonly<Record<Language, Readonly<Record<string, string>>>> = {
  perl: { undefined: "undef", null: "undef", true: "1", false: '""', "Map {": "{" },
  lua: { undefined: "nil", null: "nil", "Map {": "{", "[": "{ ", "]": " }" },
};

type Statement = Program["body"][number];

interface Script {
  readonly source: string;
  readonly javascript: string;
}

/** In Lua the code is tried as an expression, and then as statements. */
function functionsFor(language: Language, code: string): string[] {
  if (language === "perl") return [`sub ${FUNCTION} { return do { ${code}\n}; }`];
  const event = /\be\b/.test(code) ? LUA_EVENT : "";
  return ["return ", ""].map((verb) => `function ${FUNCTION}() ${event} ${verb}${code}\nend`);
}

function namesOf(statement: Statement): string[] {
  if (statement.type === "FunctionDeclaration") return [statement.id.name];
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap(({ id }) => (id.type === "Identifier" ? id.name : []));
}

function translated(
  language: Language,
  source: string,
  code: string,
  translate: (text: string) => Translation,
): string {
  const end = ENDS[language].exec(source)?.index ?? source.length;
  const before = `${source.slice(0, end)}\n${language === "perl" ? ";" : ""}`;
  const firstLine = before.split("\n").length;
  let failure: unknown;
  for (const added of functionsFor(language, code)) {
    try {
      const { code: javascript, notes } = translate(`${before}${added}\n${source.slice(end)}`);
      const lastLine = firstLine + added.split("\n").length - 1;
      const refusal = notes.find(({ line, unconverted }) => unconverted && line >= firstLine && line <= lastLine);
      if (refusal) throw new InputError(refusal.text);
      return javascript;
    } catch (error) {
      failure = error instanceof InputError ? new InputError(error.message) : error;
    }
  }
  throw failure;
}

function show(language: Language, value: string): string {
  const words = WORDS[language];
  return value.replace(TOKEN, (token) => {
    if (token.endsWith(": ")) return `${token.slice(0, -": ".length)} ${language === "perl" ? "=>" : "="} `;
    return Object.hasOwn(words, token) ? words[token]! : token;
  });
}

export function evaluationOf(
  language: Language,
  script: Script,
  code: string,
  translate: (text: string) => Translation,
): Evaluation {
  const running = transpile("running.js", script.javascript);
  const longer = transpile("longer.js", translated(language, script.source, code, translate));
  const declared = new Set(running.program.body.flatMap(namesOf));
  const added = longer.program.body.filter((statement) => namesOf(statement).some((name) => !declared.has(name)));
  const isLocal = (name: string): boolean =>
    new RegExp(`\\b(?:let|const) ${name.replaceAll("$", "\\$")}\\b`).test(running.code);
  const local = added.flatMap(namesOf).find(isLocal);
  if (local !== undefined)
    throw new InputError(
      `"${language === "perl" ? "$" : ""}${local}" has a value only while one of the script's handlers runs.`,
    );
  const parts = added.map(({ start, end }) => longer.code.slice(start, end));
  return { javascript: `${parts.join("\n")}\n;${FUNCTION}()`, show: (value) => show(language, value) };
}
