import { InputError } from "../../base/input/index.ts";
import { printModule, type Statement } from "../js/index.ts";
import { type InPlace, locator, type Note, type Source, type Translation, type Translator } from "../translator.ts";
import { convert } from "./convert.ts";
import { learnPlugins, type Plugins, settersFor } from "./plugins.ts";
import { PerlSyntaxError } from "./syntax/scanner.ts";

export function perlTranslator(sources: readonly Source[], inPlace?: InPlace): Translator {
  const plugins = inPlace ? rememberedPlugins(sources, inPlace) : learnPlugins(sources);
  return {
    translate: (source) => translate(source, plugins, inPlace !== undefined),
    knowledge: JSON.stringify([[...plugins.subs], [...plugins.setters]]),
  };
}

/** Learning the plugins takes far longer than translating a script. */
function rememberedPlugins(sources: readonly Source[], inPlace: InPlace): Plugins {
  const { subs, setters } = inPlace.remember("Perl's plugins", () => {
    const learnt = learnPlugins(sources, inPlace);
    return { subs: [...learnt.subs], setters: [...learnt.setters] };
  });
  return { subs: new Map(subs), setters: new Map(setters) };
}

function translate(source: Source, plugins: Plugins, keepsOrigins: boolean): Translation {
  const locate = locator(source.text);
  try {
    const { translation, statements } = convert(source, plugins);
    statements.unshift(
      ...settersFor(source, translation.program, plugins).map(
        (from): Statement => ({ kind: "import", names: [], from }),
      ),
    );
    const remarks = [...translation.remarks.values()].sort((a, b) => a.at - b.at);
    return {
      ...printModule(statements, keepsOrigins ? translation.origins : undefined),
      notes: remarks.map(({ at, ...note }): Note => ({ ...locate(at), ...note })),
    };
  } catch (error) {
    throw error instanceof PerlSyntaxError ? new InputError(error.message, locate(error.at)) : error;
  }
}
