import { printModule } from "../js/index.ts";
import type { InPlace, Translation as Output, Source, Translator } from "../translator.ts";
import { infer } from "./analysis/infer.ts";
import { moduleOf } from "./emit/module.ts";
import { Translation } from "./emit/translation.ts";
import { LuaFolder } from "./folder.ts";

export function luaTranslator(sources: readonly Source[], inPlace?: InPlace): Translator {
  const folder = new LuaFolder(sources, inPlace?.findModule);
  const translate = (source: Source): Output => {
    const program = folder.program(source);
    infer(program, folder);
    const translation = new Translation(program, folder, source.text);
    return { ...printModule(moduleOf(translation), inPlace && translation.origins), notes: translation.notes() };
  };
  return { translate };
}
