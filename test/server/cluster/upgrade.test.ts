import { expect, test } from "vitest";
import { describeWith } from "../../support/programs.ts";
import { upgraded } from "../serve/other-build.ts";
import { CLERK_FILE, OPENING, office, say } from "../serve/support.ts";
import { gameOn, natsFor, startWorker } from "./support.ts";

const CLERK = `
  const kept = quest.keep("prizes", { given: 0 });
  let isOpen = false;
  export function EVENT_SAY({ text, client }) {
    if (text === "open") isOpen = true;
    if (text === "claim" && isOpen) { kept.given++; quest.summonitem(200); }
    if (text === "look") quest.say(kept.given + " " + client.CountItem(200));
  }`;

describeWith("nats-server", "an upgrade in a cluster", (program) => {
  test("a worker of another build finishes a killed worker's journal as the game was told", async () => {
    const [world, nats] = [office({ [CLERK_FILE]: CLERK }), await natsFor(program)];
    const args = ["--clock", "game", "--lease", "5"];
    const first = await startWorker(world, nats, ...args);
    const game = await gameOn(nats);
    await game.hear("office", ...OPENING, say("open"));
    first.signal("SIGTERM");
    await first.running.exited;
    const second = await startWorker(world, nats, ...args);
    await game.hear("office", say("claim"));
    second.signal("SIGKILL");
    const third = await startWorker(upgraded(world, { sandbox: true }), nats, ...args);
    expect((await game.hear("office", say("look"))).at(-1)).toBe("1 1");
    expect(game.effects("office").filter(({ effect }) => effect === "give")).toHaveLength(1);
    expect(third.running.stderr).toContain("Another build of questhost wrote the journal");
  });
});
