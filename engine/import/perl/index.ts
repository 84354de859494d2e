import { InputError } from "../../input/index.ts";
import { print } from "../js/index.ts";
import { PLUGINS, receiverOf, specifierOf } from "../layout.ts";
import type { Note, Translation as Output, Source, Translator } from "../translator.ts";
import { chooseHomes } from "./analysis/homes.ts";
import { chooseNames } from "./analysis/naming.ts";
import { findParameters } from "./analysis/parameters.ts";
import { resolve } from "./analysis/resolve.ts";
import { moduleOf } from "./emit/module.ts";
import { STANDARD_PLUGINS } from "./emit/standard-plugins.ts";
import { type Plugin, Translation } from "./emit/translation.ts";
import { PerlSyntaxError } from "./syntax/scanner.ts";
import { parsePerl } from "./syntax/statements.ts";
import { ANY } from "./types.ts";

export function perlTranslator(sources: readonly Source[]): Translator {
  const plugins = new Map<string, Plugin>();
  const files = sources.filter(({ path }) => path === "plugin.pl" || path.startsWith(PLUGINS));
  // All plugins share one namespace. The second round knows what those of other files return.
  for (const file of [...files, ...files]) learn(file, plugins);
  return { translate: (source) => translate(source, plugins) };
}

function translate(source: Source, plugins: ReadonlyMap<string, Plugin>): Output {
  const locate = locator(source.text);
  try {
    const { translation, write } = convert(source, plugins);
    const remarks = [...translation.remarks.values()].sort((a, b) => a.at - b.at);
    return { code: write(), notes: remarks.map(({ at, ...note }): Note => ({ ...locate(at), ...note })) };
  } catch (error) {
    throw error instanceof PerlSyntaxError ? new InputError(error.message, locate(error.at)) : error;
  }
}

function learn(source: Source, plugins: Map<string, Plugin>): void {
  const module = specifierOf(source.path);
  try {
    for (const { name, alias, shape = "scalar", result } of convert(
      source,
      plugins,
    ).translation.program.named.values()) {
      if (!STANDARD_PLUGINS.has(name)) plugins.set(name, { module, alias, shape, type: result.type || ANY });
    }
  } catch (error) {
    // It is reported when the plugin itself is translated.
    if (!(error instanceof PerlSyntaxError)) throw error;
  }
}

function convert(
  { path, text }: Source,
  plugins: ReadonlyMap<string, Plugin>,
): { translation: Translation; write: () => string } {
  const receiver = receiverOf(path) ?? "plugin";
  const file = parsePerl(text);
  const program = resolve(file, receiver === "plugin");
  for (const sub of program.subs.values()) findParameters(program, sub);
  chooseHomes(program, receiver);
  const names = chooseNames(program);
  for (let pass = 1; ; pass++) {
    const translation = new Translation({ program, source: text, receiver, plugins }, names, pass);
    const statements = moduleOf(translation, file);
    if (!translation.isStale) return { translation, write: () => print(statements) };
  }
}

/** Turns offsets, asked for in rising order, into lines and columns. */
function locator(text: string): (at: number) => { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  return (at) => {
    for (let end = text.indexOf("\n", lineStart); end >= 0 && end < at; end = text.indexOf("\n", lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return { line, column: at - lineStart + 1 };
  };
}
