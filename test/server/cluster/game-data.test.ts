import { expect, test } from "vitest";
import { DATA } from "../../core/game-data/support.ts";
import { diskWorld } from "../../support/cli.ts";
import { writeGameData } from "../../support/game-data.ts";
import { describeWith } from "../../support/programs.ts";
import { gameOn, natsFor, startWorker } from "./support.ts";

const HAIL = { event: "say", player: "Aria", npc: "Guard_Ren", text: "Hail" };

describeWith("nats-server", "a cluster with game data", (program) => {
  test("a worker that takes a zone over uses its own copy, and says that it differs", async () => {
    const world = diskWorld({
      "zones/harbor/Guard_Ren.js": "export function EVENT_SAY() { quest.say(quest.getitemname(13)); }",
    });
    writeGameData(world.root, DATA);
    const nats = await natsFor(program);
    const first = await startWorker(world, nats, "--clock", "game", "--lease", "5");
    const game = await gameOn(nats);
    expect(await game.hear("harbor", { event: "join", player: "Aria" }, HAIL)).toEqual(["Rat Whiskers"]);
    first.signal("SIGKILL");
    writeGameData(world.root, { ...DATA, items: [{ id: 13, name: "Mouse Whiskers" }] });
    const second = await startWorker(world, nats, "--clock", "game", "--lease", "5");
    expect(await game.hear("harbor", HAIL)).toEqual(["Mouse Whiskers"]);
    expect(second.running.stderr).toContain("The game data has changed");
  });
});
