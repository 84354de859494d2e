import { expect, test } from "vitest";
import { harbor } from "./support.ts";

test("a registration belongs to the encounter that it names", () => {
  const world = harbor({
    "zones/harbor/encounters/siege.js": "",
    "Tolla.lua": `function hear(e) e.self:Say("heard") end
      function event_say(e)
        if e.message == "load" then eq.load_encounter("siege") end
        if e.message == "join" then eq.register_npc_event("siege", Event.say, 1001, hear) end
        if e.message == "leave" then eq.unregister_npc_event("siege", Event.say, 1001) end
        if e.message == "end" then eq.unload_encounter("siege") end
      end`,
  });
  const heard = ["join", "load", "join", "leave", "join", "end"].map((word) => world.hail(word).join());
  expect(heard).toEqual(["", "", "heard", "", "heard", ""]);
});
