import { expect, test } from "vitest";
import { API } from "../../../engine/api/index.ts";
import { quest } from "../../../engine/core/definitions/classes.ts";
import { testWorld } from "../../support/world.ts";

const SAMPLES = { text: '"1"', number: "1", boolean: "true", function: "() => {}", opaque: "1", data: "{}" };
const isPlain = ({ kind, isOptional }) => isOptional || (kind in SAMPLES && kind !== "data");
const CALLABLE = API.filter(({ owner, isInternal, params }) => owner === quest && !isInternal && params.every(isPlain));

/** The functions that say that they lack somebody, when each is called with sample arguments. */
function refusing(line, complaint) {
  const world = testWorld({ "Gull.js": "", "global/global_player.js": "" });
  world.join();
  const failsOnCall = ({ name, params }) => {
    // With every optional argument too, as some functions fall back on the NPC only without one.
    const args = params.map(({ kind }) => (kind === "data" ? "undefined" : String(SAMPLES[kind])));
    if (line.npc && !world.engine.world.zones.get("harbor").entities.findNpc("Gull")) world.spawn("Gull");
    const { effects } = world.play({ event: "eval", ...line, code: `quest.${name}(${args})` });
    return effects.some(({ effect, text }) => effect === "error" && text.includes(complaint));
  };
  return CALLABLE.filter(failsOnCall).map(({ name }) => name);
}

const needing = (whom) => CALLABLE.filter(({ needs }) => needs === whom).map(({ name }) => name);

test("the functions that are defined as needing a player are those that fail without one", () => {
  expect(needing("player")).toContain("summonitem");
  expect(refusing({ npc: "Gull" }, "needs a player")).toEqual(needing("player"));
});

test("every function that is defined as needing an NPC fails in a player's script", () => {
  expect(needing("npc")).toContain("attack");
  expect(refusing({ player: "Aria" }, "needs an NPC to")).toEqual(expect.arrayContaining(needing("npc")));
});
