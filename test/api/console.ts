import { testWorld } from "../support/world.ts";

/** A world where Aria tells the Sage code to run. `run` returns what was printed or said, ending with the code's value. */
export function sageWorld(files = {}, options = {}) {
  const world = testWorld(
    { "global/Sage.js": "export function EVENT_SAY({ text }) { print(eval(text)); }", ...files },
    options,
  );
  world.spawn("Sage", { npc_id: 1 });
  world.join();
  world.run = (code, player = "Aria") => {
    world.take();
    world.say("Sage", code, { player });
    return world.texts().join(" | ");
  };
  world.calls = () => world.of("call").map(({ name, on, args }) => [name, on, ...args]);
  return world;
}
