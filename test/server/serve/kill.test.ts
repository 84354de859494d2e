import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Random } from "../../../engine/core/world/random.ts";
import { diskWorld, jsonLines } from "../../support/cli.ts";
import { overStdio } from "./support.ts";

const KILLS = 30;
const LONGEST_LIFE_MS = 60;
const TRADES_AT_ONCE = 7;
const [TOKEN, PRIZE] = [1, 2];

// The copper tells the trades apart. A reward is an item, a stored row and a script's own count.
const BANKER = `
  let paid = 0;
  export function EVENT_ITEM({ copper }) {
    if (!quest.handin({ ${TOKEN}: 1, copper })) return;
    quest.summonitem(${PRIZE});
    quest.set_data("paid-" + copper, String(Number(quest.get_data("paid-" + copper)) + 1));
    paid++;
  }
  export function EVENT_SAY({ text, client }) {
    const rows = Array.from({ length: Number(text) }, (_, index) => quest.get_data("paid-" + (index + 1)) || "0");
    quest.say(JSON.stringify({ items: client.CountItem(${PRIZE}), paid, rows: rows.join("") }));
  }`;

const trade = (seq) => ({ seq, event: "trade", player: "Aria", npc: "Banker", items: { [TOKEN]: 1 }, copper: seq });

test(`killed ${KILLS} times at random moments during trades, every acknowledged reward exists exactly once`, async () => {
  const world = diskWorld({ "zones/bank/Banker.js": BANKER });
  const random = new Random(1, "kills");
  const start = () => overStdio(world, "--db", "world.db", "--snapshot-every", "40", "--record", "run.jsonl");
  /** By seq: the rewards that came with its `done`. */
  const acknowledged = new Map();
  let sent = 0;

  function takeAnswers(client) {
    let caused = [];
    for (const each of client.received()) {
      if (each.effect === "done" && typeof each.seq === "number") {
        expect(acknowledged.has(each.seq)).toBe(false);
        acknowledged.set(each.seq, (each.effects ?? caused).filter(({ effect }) => effect === "give").length);
      }
      caused = each.effect === "done" ? [] : [...caused, each];
    }
  }
  const unanswered = () =>
    Array.from({ length: sent }, (_, index) => index + 1).filter((seq) => !acknowledged.has(seq));
  async function audit(client) {
    const [text] = await client.hear({ event: "say", player: "Aria", npc: "Banker", text: `${sent}` });
    const { items, paid, rows } = JSON.parse(text);
    // Whatever was applied, was applied once, whole and in order; and that includes all that was acknowledged.
    expect(rows).toBe("1".repeat(paid).padEnd(sent, "0"));
    expect(items).toBe(paid);
    expect(paid).toBeGreaterThanOrEqual(acknowledged.size);
    return paid;
  }

  let cutShort = 0;
  for (let kill = 0; kill < KILLS; kill++) {
    const client = start();
    if (kill === 0) {
      await client.ask(
        { event: "spawn", zone: "bank", npc: "Banker" },
        { event: "join", player: "Aria", items: { [TOKEN]: 1e6 } },
      );
    }
    await audit(client);
    const { stdin } = client.running.child;
    stdin.write(jsonLines(unanswered().map(trade)));
    const sendMore = () => stdin.write(jsonLines(Array.from({ length: TRADES_AT_ONCE }, () => trade(++sent))));
    const sending = setInterval(sendMore, 2);
    await sleep(random.next() * LONGEST_LIFE_MS);
    clearInterval(sending);
    sendMore();
    expect((await client.stop("SIGKILL")).stderr).not.toMatch(/error|failed/);
    takeAnswers(client);
    if (unanswered().length > 0) cutShort++;
  }

  const last = start();
  await audit(last);
  last.running.child.stdin.write(jsonLines(unanswered().map(trade)));
  expect(await audit(last)).toBe(sent);
  takeAnswers(last);
  expect([...acknowledged.values()]).toEqual(Array(sent).fill(1));
  expect(cutShort).toBeGreaterThan(KILLS / 2);
  await last.running.finish();
  const replayed = (await world.run(["replay", "run.jsonl", "--json"])).json();
  expect(replayed.filter(({ effect }) => effect === "give")).toHaveLength(sent);
}, 300_000);
