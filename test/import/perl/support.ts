import { outputOf } from "../../../engine/import/layout.ts";
import { perlTranslator } from "../../../engine/import/perl/index.ts";
import { testWorld } from "../../support/world.ts";

export const GUARD = "harbor/Guard.pl";

function translateAll(files) {
  const sources = Object.entries(files).map(([path, text]) => ({ path, text }));
  const translator = perlTranslator(sources);
  return Object.fromEntries(sources.map((source) => [source.path, translator.translate(source)]));
}

/** The guard's script, converted beside any other files. */
export function convert(text, others = {}) {
  return translateAll({ [GUARD]: text, ...others })[GUARD];
}

/** A world of converted Perl, in which the guard has spawned. */
export function perlWorld(text, others = {}) {
  const converted = Object.entries(translateAll({ [GUARD]: text, ...others }));
  const world = testWorld(Object.fromEntries(converted.map(([path, { code }]) => [outputOf(path), code])));
  world.spawn("Guard", { npc_id: 1001 });
  return world;
}
