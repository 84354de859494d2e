import { outputOf } from "../../engine/translators/layout.ts";
import { luaTranslator } from "../../engine/translators/lua/index.ts";
import { perlTranslator } from "../../engine/translators/perl/index.ts";
import { testWorld } from "../support/world.ts";

function toolsFor(translatorOf, guard) {
  const translateAll = (text, others) => {
    const sources = Object.entries({ [guard]: text, ...others }).map(([path, text]) => ({ path, text }));
    const translator = translatorOf(sources);
    return new Map(sources.map((source) => [source.path, translator.translate(source)]));
  };
  return {
    /** The guard's script, converted beside any other files. */
    convert: (text, others) => translateAll(text, others).get(guard),
    /** A world of converted scripts, in which the guard has spawned. */
    world(text, others) {
      const files = [...translateAll(text, others)].map(([path, { code }]) => [outputOf(path), code]);
      const world = testWorld(Object.fromEntries(files));
      world.spawn("Guard", { npc_id: 1001 });
      return world;
    },
  };
}

export const { convert: convertPerl, world: perlWorld } = toolsFor(perlTranslator, "harbor/Guard.pl");
export const { convert: convertLua, world: luaWorld } = toolsFor(luaTranslator, "harbor/Guard.lua");

/** The statements of a converted script's last handler. */
export function handlerBody({ code }) {
  return /^export function .*\n([\s\S]*)\n\}\n$/m.exec(code)[1].replace(/^ {2}/gm, "");
}
