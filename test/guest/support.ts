import { testWorld } from "../support/world.ts";

/** A world whose Ferryman runs `body` when he spawns, with `npc` and `log` (which stamps the seconds) in scope. */
export function spawnScript(imports, body, files = {}, options = {}) {
  const world = testWorld({ "Ferryman.ts": script(imports, body), ...files }, options);
  world.spawn("Ferryman", { npc_id: 1001 });
  return world;
}

export const LOG = "const t0 = Date.now(); const log = (...all) => print(`${(Date.now() - t0) / 1000}:`, ...all);";

export function script(imports, body) {
  return `${imports} ${LOG}
    export function EVENT_SAY({ text }) { if (text === "leave") quest.depop(); }
    export async function EVENT_SPAWN({ npc }) { ${body} }`;
}

/** All that `body` prints, and its errors, within `seconds`. */
export function printed(imports, body, seconds = 0, files = {}) {
  const world = spawnScript(imports, body, files);
  world.advance(seconds * 1000);
  return world.texts();
}

export function zoneOf(world) {
  return world.engine.world.zones.get("harbor");
}
