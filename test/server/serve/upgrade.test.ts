// A crash, and then a build that would play the journal differently.

import { expect, test } from "vitest";
import { upgraded } from "./other-build.ts";
import { CLERK_FILE, OPENING, office, overStdio, say } from "./support.ts";

// "arm" flips a variable that an upgrade loses, so that "act" goes the other way when it is played again.
const GATEKEEPER = `
  let isArmed = false;
  export async function EVENT_SAY({ text, client, npc }) {
    if (text === "arm") isArmed = true;
    if (text === "give") quest.summonitem(200);
    if (text === "look") {
      const others = [2, 3].map((type) => $entity_list.GetNPCByNPCTypeID(type)?.GetID() ?? "none");
      quest.say([client.CountItem(200), client.CountItem(300), quest.get_data("way"), npc.GetEntityVariable("way"), ...others].join());
    }
    if (text !== "act") return;
    const [way, item, type] = isArmed ? ["armed", 200, 2] : ["unarmed", 300, 3];
    quest.summonitem(item);
    quest.set_data("way", way);
    npc.SetEntityVariable("way", way);
    quest.settimer(way, 10);
    quest.signalwith(1, item, 5000);
    quest.spawn2(type, 0, 0, 1, 2, 3, 0);
    if (isArmed) return 1;
    await quest.wait(7);
    quest.summonitem(300);
  }
  export function EVENT_TIMER({ timer }) { quest.say("timer " + timer); }
  export function EVENT_SIGNAL({ signal }) { quest.say("signal " + signal); }`;

const start = (world) => overStdio(world, "--db", "world.db", "--clock", "game");
const worldEffects = (all) => all.filter(({ effect }) => effect !== "done");
const speech = (all) => all.flatMap(({ effect, t, text }) => (effect === "say" ? `${t} ${text}` : []));

/** Stops cleanly after `saved`, and is killed after `journalled`. Returns what the game was told. */
async function crash(world, saved, ...journalled) {
  const first = start(world);
  const before = await first.ask(...OPENING, ...saved);
  await first.stop("SIGTERM");
  const second = start(world);
  const answers = [];
  for (const line of journalled) answers.push(await second.ask(line));
  await second.stop("SIGKILL");
  return { answers, count: worldEffects([...before, ...answers.flat()]).length };
}

test("when lost variables send a line the other way, the world is as the game was told", async () => {
  const world = office({ [CLERK_FILE]: GATEKEEPER });
  const act = say("act", { seq: 1, t: 1000 });
  const { answers, count } = await crash(world, [say("arm")], act);
  const later = upgraded(world, { sandbox: true });
  const after = start(later);
  const again = (await after.ask(act)).at(-1);
  expect(again).toEqual({ ...answers[0].at(-1), result: 1, duplicate: true, effects: worldEffects(answers[0]) });
  const { effects } = (await after.ask({ event: "resume", after: count })).at(-1);
  expect(effects.filter(({ effect }) => effect !== "notice")).toEqual([]);
  expect(after.running.stderr).toContain("Another build of questhost wrote the journal: 1 line came out differently");
  // The corrections must outlast a second crash.
  await after.stop("SIGKILL");
  expect(speech(await start(later).ask(say("look", { t: 12_000 })))).toEqual([
    "6000 signal 200",
    "11000 timer armed",
    "12000 1,0,armed,armed,3,none",
  ]);
});

test("a change in the host's code alone is noticed, and alters no answer and no inventory", async () => {
  const world = office({ [CLERK_FILE]: GATEKEEPER });
  const give = say("give", { seq: 1 });
  const { answers, count } = await crash(world, [], give);
  const after = start(upgraded(world, { host: [/(setCount\(id\d*,\s*before\d*\s*\+\s*change\d*)/, "$1*5"] }));
  expect((await after.ask(give))[0].effects).toEqual(worldEffects(answers[0]));
  expect(await after.ask({ event: "resume", after: count })).toMatchObject([{ position: count, effects: [] }]);
  expect(await after.hear(say("look"))).toEqual(["1,0,,,none,none"]);
  expect(after.running.stderr).toContain("Another build of questhost wrote the journal");
});

test("lines that the new build refuses still have their results: players, NPCs, timers and the clock", async () => {
  const world = office({ [CLERK_FILE]: GATEKEEPER });
  const lines = [
    { event: "join", player: "Bram", items: { 200: 4 } },
    { event: "leave", player: "Aria" },
    say("arm", { player: "Bram" }),
    say("act", { player: "Bram", t: 1000 }),
    { event: "wait", t: 11_500 },
  ];
  await crash(world, [], ...lines);
  const refuse = [
    /const result\s*=\s*withNames\(this\.world\.names/,
    'if(typeof line.seq==="string")throw new Error("no");$&',
  ];
  const after = start(upgraded(world, { host: refuse }));
  const answer = await after.ask(
    { event: "join", player: "Aria", seq: 1 },
    say("look", { player: "Bram", t: 21_000, seq: 2 }),
  );
  expect(answer.filter(({ error }) => error)).toEqual([]);
  expect(speech(answer)).toEqual(["21000 timer armed", "21000 5,0,armed,armed,4,none"]);
});

test.each([
  ["small", 0],
  ["large", 100_000],
])("%s kept data is as it was, so a prize is neither given again nor lost", async (_, size) => {
  const script = `
    import { tally } from "../../scripts/tally.js";
    const { winners } = quest.keep("prizes", { winners: new Map(), padding: "x".repeat(${size}) });
    let isOpen = false;
    export function EVENT_SAY({ text, name, client }) {
      if (text === "open") isOpen = true;
      if (text === "look") quest.say([...winners].map(([who, handle]) => who + handle.CountItem(200)) + " " + tally.prizes);
      if (text !== "claim" || winners.has(name) || isOpen === (name === "Bram")) return;
      winners.set(name, client);
      tally.prizes += name.charCodeAt(0);
      quest.summonitem(200);
    }`;
  const world = office({
    [CLERK_FILE]: script,
    "scripts/tally.js": "export const tally = quest.keep('t', { prizes: 0 });",
  });
  const saved = [{ event: "join", player: "Bram" }, say("open")];
  await crash(world, saved, say("claim", { player: "Bram" }), say("claim"), say("look"));
  const effects = await start(upgraded(world, { sandbox: true })).ask(say("open"), say("claim"), say("look"));
  expect(effects.filter(({ effect }) => effect === "give")).toEqual([]);
  expect(speech(effects)).toEqual(["0 Aria1 65"]);
});

test("a wait that began in the journal goes on after an upgrade", async () => {
  const world = office();
  await crash(world, [], say("later 4"));
  const after = start(upgraded(world, { sandbox: true }));
  expect(speech(await after.ask({ event: "wait", t: 5000 }))).toEqual(["4000 at last, Aria"]);
});

test("the same build says nothing of differences", async () => {
  const world = office({ [CLERK_FILE]: GATEKEEPER });
  await crash(world, [say("arm")], say("act"));
  const after = start(world);
  expect(await after.hear(say("look"))).toEqual(["1,0,armed,armed,3,none"]);
  expect(after.running.stderr).toMatch(/^Carrying on .* 1 lines of the journal\.\n$/);
});
