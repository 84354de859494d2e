import { describe, expect, onTestFinished, test } from "vitest";
import { Broker } from "../../../engine/server/cluster/broker.ts";
import { Publisher } from "../../../engine/server/cluster/publisher.ts";
import { Serials } from "../../../engine/server/cluster/serials.ts";
import { SharedData } from "../../../engine/server/cluster/shared-data.ts";
import { Fenced, ZoneJournal } from "../../../engine/server/cluster/zone-journal.ts";
import { diskWorld, eventually } from "../../support/cli.ts";
import { describeWith } from "../../support/programs.ts";
import { announced, CLERK, metricIn, say } from "../serve/support.ts";
import { gameOn, natsFor, startWorker } from "./support.ts";

const CLERK_FILE = "global/Clerk.js";
const SPAWN = { event: "spawn", npc: "Clerk", npc_id: 1 };
const JOIN = { event: "join", player: "Aria" };
const code = (text) => ({ event: "eval", npc: "Clerk", code: text });

describeWith("nats-server", "a cluster", (program) => {
  async function cluster(...args) {
    const world = diskWorld({ [CLERK_FILE]: CLERK });
    const nats = await natsFor(program);
    const start = () => startWorker(world, nats, ...args);
    return { world, nats, start, worker: await start(), game: await gameOn(nats) };
  }

  test("a zone is brought back with the shared data and the ids that it read, not with today's", async () => {
    const { game, worker, start } = await cluster("--clock", "game");
    await game.hear("a", SPAWN, code('quest.set_data("price", "1")'));
    const remember = 'visits = quest.get_data("price") + " " + quest.CreateInstance("cave", 0, 0)';
    const [remembered] = await game.hear("b", SPAWN, code(remember));
    await game.hear("a", code('quest.set_data("price", "2")'));
    worker.signal("SIGKILL");
    await start();
    expect(await game.hear("b", code("visits"), code('quest.get_data("price")'))).toEqual([remembered, '"2"']);
    expect(remembered).toMatch(/^"1 \d+"$/);
    expect(await game.hear("a", code('quest.CreateInstance("cave", 0, 0)'))).not.toEqual([remembered.slice(3, -1)]);
  });

  test("a player who logs in anywhere has all that they logged out with", async () => {
    const { game, start } = await cluster();
    await start();
    const [entering, leaving] = [[SPAWN, JOIN], { event: "leave", player: "Aria" }];
    const act = {
      ...code("$client.SummonItem(5), [$client.CountItem(5), $client.CharacterID()]"),
      player: "Aria",
    };
    const visits = [];
    for (const zone of ["a", "b", "c", "d", "a"])
      visits.push(await game.hear(zone, ...entering, act, say("store"), leaving));
    const id = JSON.parse(visits[0][0])[1];
    expect(visits).toEqual([1, 2, 3, 4, 5].map((count) => [`[${count}, ${id}]`, `total ${count}`]));
  });

  test("bad lines are answered, repeats are not applied, and what is large goes in parts", async () => {
    const { game } = await cluster("--clock", "game");
    expect(await game.hear("a", SPAWN, JOIN, "just text", { event: "wait", zone: "New Town" })).toEqual([
      expect.stringContaining("An event must be an object"),
      "The lines of New Town go to the subject questhost.events.new%20town.",
    ]);
    expect(await game.hear("a", say("count", { seq: "once" }), say("count", { seq: "once" }), say("count"))).toEqual([
      "visit 1",
      "visit 2",
    ]);
    const long = await game.hear("a", say("shout 1040000"), say("shout 600000"), say("shout 600000"));
    expect(long.map(({ length }) => length)).toEqual([1040000, 600000, 600000]);
    expect(await game.hear("a", code('quest.set_data("big", "x".repeat(1e6))'))).toEqual([
      expect.stringContaining("On NATS, a stored value"),
    ]);
    await game.hear("a", say("ring 500"));
    await game.answered("a", await game.send(undefined, { event: "wait", t: 500 }));
    expect(game.effects("a").at(-2).text).toBe("ding");
  });

  test("timers run on the real clock through a handover, and saved files reach every zone", async () => {
    const { world, game, worker, start } = await cluster("--watch", "--metrics", "0");
    await game.hear("a", SPAWN, JOIN, say("count"), say("later 1"));
    expect(metricIn(await (await fetch(await announced(worker.running, "metrics"))).text(), "zones")).toBe(1);
    worker.signal("SIGTERM");
    expect((await worker.running.exited).status).toBe(0);
    const next = await start();
    await game.until(() => expect(game.effects("a").map(({ text }) => text)).toContain("at last, Aria"));
    expect(await game.hear("a", say("count"))).toEqual(["visit 2"]);
    world.write(CLERK_FILE, CLERK.replace("visit ", "call "));
    await eventually(() => expect(next.running.stderr).toContain(`a: Reloaded ${CLERK_FILE}`));
    expect(await game.hear("a", say("count"))).toEqual(["call 1"]);
  });

  test("a worker says what is wrong with its server or its flags", async () => {
    const world = diskWorld();
    const nats = await natsFor(program, "--user", "quests", "--pass", "p@ss");
    const url = (password) => nats.url.replace("//", `//quests:${password}@`);
    const refusal = async (...args) => (await world.run(["serve", "--nats", ...args])).stderr;
    expect(await refusal(url("wrong"))).toMatch(/^error: Cannot connect to NATS at 127[\d.:]+: .*Authorization/);
    await startWorker(world, { url: url("p%40ss") }, "--seed", "2");
    expect(await refusal(url("p%40ss"), "--clock", "game")).toContain("runs with --clock real");
    expect(await refusal(url("p%40ss"), "--seed", "3")).toContain("has the seed 2");
  });

  describe("a worker that has lost a zone", () => {
    async function connected() {
      const nats = await natsFor(program);
      const broker = await Broker.open({ nats: nats.url, cluster: "questhost", replicas: 1, report() {} });
      const ending = new AbortController();
      onTestFinished(() => ending.abort() ?? broker.close());
      return { nats, broker, signal: ending.signal };
    }

    test("cannot write to its journal, whatever it believes", async () => {
      const { broker, signal } = await connected();
      const [old, next, last] = [1, 2, 3].map(() => new ZoneJournal(broker, "a", signal));
      const large = Buffer.alloc(2e6, "snapshot");
      await old.takeOver();
      await old.append("snapshot", large);
      await old.append("batch", Buffer.from("kept"));
      // It is cut off between the parts of a record.
      const publish = broker.publish.bind(broker);
      broker.publish = async (...args) => {
        broker.publish = publish;
        const seq = await publish(...args);
        await next.takeOver();
        return seq;
      };
      await expect(old.append("batch", large)).rejects.toBeInstanceOf(Fenced);
      await expect(old.append("batch", Buffer.from("late"))).rejects.toBeInstanceOf(Fenced);
      await next.append("batch", Buffer.from("new"));
      const { snapshot, batches } = await last.takeOver();
      expect([snapshot.equals(large), ...batches.map(String)]).toEqual([true, "kept", "new"]);
    });

    test("does no harm by sending out a batch that its successor has sent and overwritten", async () => {
      const { nats, broker, signal } = await connected();
      const output = (batch) => ({
        batch,
        writes: [{ scope: "global", key: "price", stored: { value: `${batch}` } }],
        stamp: [batch, "a"],
        letters: [],
        effects: `{"text":"${batch}"}\n`,
      });
      const frozen = new AbortController();
      const old = new Publisher(broker, new SharedData(broker, frozen.signal), "a", signal);
      await old.send(output(1));
      frozen.abort();
      const next = new Publisher(broker, new SharedData(broker, signal), "a", signal);
      for (const batch of [1, 2, 3]) await next.send(output(batch));
      await old.send(output(2));
      const data = new SharedData(broker, signal);
      await data.catchUp(signal);
      expect(data.rows.in("global").get("price")).toEqual({ value: "3" });
      const game = await gameOn(nats);
      await game.until(() => {});
      expect(game.effects("a").map(({ text }) => text)).toEqual(["1", "2", "3"]);
    });
  });

  test("newcomers in many zones at once each get an id", async () => {
    const [zones, newcomers] = [30, 100];
    const nats = await natsFor(program);
    const broker = await Broker.open({ nats: nats.url, cluster: "questhost", replicas: 1, report() {} });
    onTestFinished(() => broker.close());
    const serials = new Serials(broker, new AbortController().signal);
    const ids = new Set();
    const admit = async () => {
      for (let count = 0; count < newcomers; count++) ids.add(serials.take());
    };
    await Promise.all(Array.from({ length: zones }, () => serials.withSome(newcomers, admit)));
    expect([ids.size, ids.has(undefined)]).toEqual([zones * newcomers, false]);
  });

  test("a letter that is sent twice arrives once", async () => {
    const { game, nats } = await cluster("--clock", "game");
    await game.hear("a", SPAWN);
    const broker = await Broker.open({ nats: nats.url, cluster: "questhost", replicas: 1, report() {} });
    onTestFinished(() => broker.close());
    const letter = (value) => ({
      token: "a",
      line: JSON.stringify({ event: "mail", mail: { kind: "signal", npc_id: 1, value } }),
    });
    const publisher = new Publisher(broker, { newest: 0 }, "b", new AbortController().signal);
    const send = (...values) =>
      publisher.send({ writes: [], letters: values.map(letter), firstLetter: 1, effects: "" });
    await send(1);
    await send(1, 2);
    await game.hear("a", { event: "wait" });
    expect(game.effects("a").flatMap(({ text }) => text ?? [])).toEqual(["signal 1", "signal 2"]);
  });
});
