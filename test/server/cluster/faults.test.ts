import { expect, test } from "vitest";
import { diskWorld, eventually } from "../../support/cli.ts";
import { describeWith } from "../../support/programs.ts";
import { gameOn, natsFor, startWorker } from "./support.ts";

const ZONES = Array.from({ length: 8 }, (_, index) => `isle${index}`);
const ROUNDS = 4;
const BURST = 20;
const SIGNALS = 10;

const WORLD = {
  "global/Trader.js": `
    let trades = 0;
    const seen = [];
    export function EVENT_SPAWN() {
      quest.settimerMS("bell", 700);
      let laps = 0;
      quest.start_loop(1.1, -1, () => quest.shout("lap " + ++laps + " after " + seen));
    }
    export function EVENT_TIMER() { quest.say("bell " + Math.random()); }
    export async function EVENT_ITEM({ client, name }) {
      if (!quest.handin({ 1: 1 })) return;
      quest.summonitem(2);
      client.SetBucket("trades", String(Number(client.GetBucket("trades")) + 1));
      quest.set_data(name + "-last", $zonesn + " " + ++trades);
      await quest.wait(1.5);
      quest.say("thanks, " + name + ", " + trades);
    }
    export function EVENT_SAY({ text }) { quest.crosszonesignalnpcbynpctypeid(1, Number(text)); }
    export function EVENT_SIGNAL({ signal }) { quest.say("signal " + signal); }`,
  "global/global_player.js": `
    export function EVENT_ENTERZONE({ client, name }) {
      const rewards = client.CountItem(2);
      client.Message(0, rewards + " rewards, " + (client.GetBucket("trades") || 0) + " trades, last at " + quest.get_data(name + "-last"));
    }`,
};

/** Player `index` moves on by one zone each round. */
const playerIn = (zone, round) => `Player${(zone - round + ROUNDS * ZONES.length) % ZONES.length}`;

/**
 * What reaches one zone is in a fixed order, so its effects are too. `during(round, phase)` starts a fault in the
 * middle of a phase's traffic, and may return how to end it once the phase is over.
 */
async function play(game, during) {
  const everywhere = (act) => Promise.all(ZONES.map(act));
  async function phase(round, name, linesFor) {
    let fault = undefined as Promise<() => void> | undefined;
    await everywhere(async (zone, index) => {
      const lines = linesFor(index).map((line, at) => ({ ...line, seq: `${round} ${name} ${at}` }));
      for (const [at, line] of lines.entries()) {
        await game.send(zone, line);
        if (at === lines.length >> 1) fault ??= Promise.resolve(during(round, name));
      }
      if (lines.length > 0) await game.answered(zone, lines.at(-1).seq);
    });
    await (await fault)?.();
  }
  await phase(-1, "open", (zone) => [
    { event: "spawn", npc: "Trader", npc_id: 1 },
    { event: "join", player: playerIn(zone, 0), items: { 1: 1000 } },
  ]);
  for (let round = 0; round < ROUNDS; round++) {
    const trade = (zone, at) => ({
      t: (round * BURST + at) * 100,
      event: "trade",
      npc: "Trader",
      player: playerIn(zone, round),
      items: { 1: 1 },
    });
    await phase(round, "trade", (zone) => Array.from({ length: BURST }, (_, at) => trade(zone, at)));
    const call = (at) => ({
      event: "say",
      npc: "Trader",
      player: playerIn(round, round),
      text: `${round * SIGNALS + at}`,
    });
    await phase(round, "signal", (zone) =>
      zone === round ? Array.from({ length: SIGNALS }, (_, at) => call(at)) : [],
    );
    const last = `signal ${(round + 1) * SIGNALS - 1}`;
    await game.until(() =>
      expect(ZONES.filter((zone) => !game.effects(zone).some(({ text }) => text === last))).toEqual([]),
    );
    for (const half of [0, 1]) {
      const travel = (zone) => ({
        event: "travel",
        player: playerIn(zone, round),
        to: ZONES[(zone + 1) % ZONES.length],
      });
      await phase(round, `travel ${half}`, (zone) => (zone % 2 === half ? [travel(zone)] : []));
    }
  }
  await phase(ROUNDS, "close", () => [{ event: "wait", t: "1m" }]);
  // A line that the game had to send twice is answered twice.
  return ZONES.map((zone) => game.effects(zone).filter(({ duplicate }) => !duplicate));
}

describeWith("nats-server", "three workers on NATS", (program) => {
  test("a killed worker, a frozen one and a restarted broker change no zone's effects", async () => {
    const world = diskWorld(WORLD);
    const nats = await natsFor(program);
    const calm = await startWorker(world, nats, "--clock", "game", "--cluster", "calm");
    const expected = await play(await gameOn(nats, "calm"), () => {});
    calm.signal("SIGKILL");

    const start = () => startWorker(world, nats, "--clock", "game", "--snapshot-every", "15");
    const workers = await Promise.all([start(), start(), start()]);
    const takeBusiest = () => {
      const busiest = workers.sort((a, b) => a.zones().length - b.zones().length).pop();
      expect(busiest.zones()).not.toEqual([]);
      return busiest;
    };
    const faults = {
      "0 trade": () => void takeBusiest().signal("SIGKILL"),
      "1 trade": () => {
        const frozen = takeBusiest();
        frozen.signal("SIGSTOP");
        return async () => {
          // It wakes with lines in hand that another worker has played since.
          frozen.signal("SIGCONT");
          workers.push(frozen);
          await eventually(() => expect(frozen.running.stderr).toContain("to another worker"));
        };
      },
      "2 trade": () => nats.restart(),
      "2 signal": () => nats.restart(),
      "3 trade": async () => void workers.push(await start()),
      "3 travel 0": () => void takeBusiest().signal("SIGKILL"),
      "3 travel 1": () => void takeBusiest().signal("SIGTERM"),
    };
    const actual = await play(await gameOn(nats), (round, phase) => faults[`${round} ${phase}`]?.());

    expect(actual).toEqual(expected);
    for (const effects of actual) {
      const count = (kind) => effects.filter(({ effect }) => effect === kind).length;
      expect([count("error"), count("give")]).toEqual([0, ROUNDS * BURST]);
      const total = ROUNDS * BURST;
      expect(effects.findLast(({ effect }) => effect === "message").text).toMatch(
        `${total} rewards, ${total} trades, last at isle`,
      );
    }
  }, 300_000);
});
