import { InputError } from "../../base/input/index.ts";
import { print } from "../js/index.ts";
import { locator, type Note, type Source, type Translation, type Translator } from "../translator.ts";
import { convert } from "./convert.ts";
import { learnPlugins, type Plugins } from "./plugins.ts";
import { PerlSyntaxError } from "./syntax/scanner.ts";

export function perlTranslator(sources: readonly Source[]): Translator {
  const plugins = learnPlugins(sources);
  return { translate: (source) => translate(source, plugins) };
}

function translate(source: Source, plugins: Plugins): Translation {
  const locate = locator(source.text);
  try {
    const { translation, statements } = convert(source, plugins);
    const remarks = [...translation.remarks.values()].sort((a, b) => a.at - b.at);
    return { code: print(statements), notes: remarks.map(({ at, ...note }): Note => ({ ...locate(at), ...note })) };
  } catch (error) {
    throw error instanceof PerlSyntaxError ? new InputError(error.message, locate(error.at)) : error;
  }
}
