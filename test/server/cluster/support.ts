import { jetstream } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { onTestFinished } from "vitest";
import { eventually, jsonLines } from "../../support/cli.ts";
import { startNats } from "../../support/nats.ts";
import { checkExchange } from "../../support/schemas.ts";
import { wholeLines } from "../serve/support.ts";

export async function natsFor(program, ...args) {
  const nats = await startNats(program, ...args);
  onTestFinished(() => nats.stop());
  return nats;
}

export async function startWorker(world, nats, ...args) {
  const running = world.start(["serve", "--json", "--nats", nats.url, "--lease", "1", ...args]);
  const log = () => wholeLines(running.stderr);
  await eventually(() => {
    if (!running.stderr.includes('"worker"')) throw new Error(`The worker has not started: ${running.stderr}`);
  });
  const zones = () => {
    const held = new Set();
    for (const { took, left } of log()) took ? held.add(took) : held.delete(left);
    return [...held];
  };
  return { running, log, zones, signal: (name) => running.child.kill(name) };
}

/** A game server's side, written against the documented subjects alone. */
export async function gameOn(nats, cluster = "questhost") {
  const connection = await connect({ servers: nats.url, maxReconnectAttempts: -1, reconnectTimeWait: 50 });
  onTestFinished(() => connection.close());
  const js = jetstream(connection, { timeout: 1000 });
  const manager = await js.jetstreamManager();
  const texts = new Map();
  let read = 0;
  let lastSeq = 0;
  async function readEffects() {
    for (;;) {
      const message = await manager.streams.getMessage(`${cluster}_effects`, { seq: read + 1 });
      if (!message) return;
      if (message.seq !== read + 1) continue;
      read++;
      const zone = message.subject.split(".").at(-1);
      texts.set(zone, Buffer.concat([texts.get(zone) ?? Buffer.alloc(0), message.data]));
    }
  }
  const effects = (zone) => wholeLines(String(texts.get(zone) ?? ""));
  const sent = [];
  onTestFinished(() => checkExchange(sent, [...texts.keys()].flatMap(effects)));
  const until = (check) => eventually(() => readEffects().then(check));
  /** One message, sent until NATS has it. Returns its last line's seq. */
  async function send(zone, ...lines) {
    const numbered = lines.map((line) => (typeof line === "string" ? line : { seq: ++lastSeq, ...line }));
    sent.push(...numbered.filter((line) => typeof line !== "string"));
    const subject = zone === undefined ? `${cluster}.broadcast` : `${cluster}.events.${zone}`;
    await eventually(() => js.publish(subject, jsonLines(numbered)));
    return numbered.at(-1).seq;
  }
  const answered = (zone, seq) =>
    until(() => {
      if (effects(zone).some((each) => each.effect === "done" && each.seq === seq)) return;
      throw new Error(`${zone} has not answered ${seq}, after ${JSON.stringify(effects(zone).slice(-3))}`);
    });
  /** The texts that come until these lines are answered. */
  async function hear(zone, ...lines) {
    await until(() => {});
    const before = effects(zone).length;
    await answered(zone, await send(zone, ...lines));
    return effects(zone)
      .slice(before)
      .flatMap(({ text }) => text ?? []);
  }
  return { manager, send, answered, hear, effects, until };
}
