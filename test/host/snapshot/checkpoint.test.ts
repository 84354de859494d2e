import { expect, test } from "vitest";
import { Checkpoint } from "../../../engine/host/snapshot/index.ts";
import { testWorld } from "../../support/world.ts";

test("each copy of a checkpoint goes on as the engine does, whatever the others have done", () => {
  const world = testWorld({
    "Guard.js": `let count = 0;
      export async function EVENT_SAY() { quest.say(++count + " " + Math.random()); await quest.wait(1); quest.say("Later."); }`,
  });
  world.spawn("Guard");
  world.say("Guard");
  const checkpoint = new Checkpoint(world.engine);
  const goOn = (engine) =>
    engine.dispatch({ t: 2000, event: "say", player: "Aria", npc: "Guard", text: "Hail" }).effects;
  const expected = goOn(world.engine);
  expect(expected.map(({ text }) => text)).toEqual(["Later.", expect.stringMatching(/^2 0\./)]);
  for (let copies = 0; copies < 3; copies++) {
    const copy = checkpoint.open();
    expect(goOn(copy)).toEqual(expected);
    copy.close();
  }
});
