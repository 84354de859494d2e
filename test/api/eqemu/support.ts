import { outputOf } from "../../../engine/translators/layout.ts";
import { luaTranslator } from "../../../engine/translators/lua/index.ts";
import { perlTranslator } from "../../../engine/translators/perl/index.ts";
import { testWorld } from "../../support/world.ts";

function converted(files, extension, translatorOf) {
  const sources = Object.entries(files)
    .filter(([name]) => name.endsWith(extension))
    .map(([name, text]) => ({ path: name.includes("/") ? name : `harbor/${name}`, text }));
  const translator = sources.length > 0 && translatorOf(sources);
  return sources.map((source) => [outputOf(source.path), translator.translate(source).code]);
}

/** Tolla (entity 1) and Wren in the harbor. Perl and Lua files are converted first. */
export function harbor(files, { tolla = {}, wren = {}, options = {} } = {}) {
  const plain = Object.entries(files).filter(([name]) => !/\.(pl|lua)$/.test(name));
  const all = [...plain, ...converted(files, ".pl", perlTranslator), ...converted(files, ".lua", luaTranslator)];
  const world = testWorld(Object.fromEntries(all), options);
  world.spawn("Tolla", { npc_id: 1001, ...tolla });
  world.join("Wren", wren);
  /** Hails Tolla, and returns the texts that follow. */
  world.hail = (text = "hail", player = "Wren") => {
    world.take();
    world.say("Tolla", text, { player });
    return world.texts();
  };
  world.messages = () => world.of("message").map(({ to, text }) => `${to}: ${text}`);
  return world;
}

/** Tolla runs these statements when hailed. */
export const perl = (body, files = {}, more = {}) =>
  harbor({ "Tolla.pl": `sub EVENT_SAY { ${body} }`, ...files }, more);
export const lua = (body, files = {}, more = {}) =>
  harbor({ "Tolla.lua": `function event_say(e) ${body} end`, ...files }, more);
export const js = (body, files = {}, more = {}) =>
  harbor(
    { "Tolla.js": `export function EVENT_SAY({ npc, client, text, zone, entity_list }) { ${body} }`, ...files },
    more,
  );
