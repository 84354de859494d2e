import { describe, expect, test } from "vitest";
import { diskWorld, jsonLines } from "../support/cli.ts";

const FERRYMAN = `
export function EVENT_SPAWN() { quest.settimer("bell", 60); }
export function EVENT_TIMER() { quest.shout("All aboard!"); }
export function EVENT_SAY({ text }) {
  if (text === "roll") quest.say(Math.random());
  else if (text === "fail") null.oar;
  else quest.say("You said [" + text + "].");
}`;
const OPENING = [
  { event: "spawn", zone: "harbor", npc: "Ferryman", npc_id: 1001 },
  { event: "join", player: "Aria" },
];
const say = (text, more = {}) => ({ event: "say", player: "Aria", npc: "Ferryman", text, ...more });
const harbor = (...lines) => diskWorld({ "zones/harbor/Ferryman.js": FERRYMAN, "log.jsonl": [...OPENING, ...lines] });
const replay = (world, ...flags) => world.run(["replay", "log.jsonl", ...flags]);

describe("the transcript", () => {
  test("shows what fell due before a line, then the line, then its effects", async () => {
    expect(await replay(harbor(say("Hail", { t: "61s" })))).toMatchObject({
      status: 0,
      stderr: "",
      stdout: `00:00.000  harbor  Ferryman appears.
00:00.000  > Aria enters.
01:00.000  harbor  Ferryman shouts, "All aboard!"
01:01.000  > Aria says to Ferryman, "Hail"
01:01.000  harbor  Ferryman says, "You said [Hail]."
`,
    });
  });

  test("is coloured on request, and a player's text cannot add escapes or lines to it", async () => {
    const world = harbor(say("\x1b[2J\nforged\u202e"));
    const { stdout } = await world.run(["replay", "log.jsonl"], { env: { FORCE_COLOR: "1" } });
    expect(stdout).toContain("\x1b[1mFerryman\x1b[22m says");
    expect(stdout).toContain("\\u001b[2J\\nforged\\u202e");
    expect(stdout).not.toContain("\x1b[2J");
  });

  test("shows a script's error with a code frame, goes on, and exits 1", async () => {
    const { status, stdout } = await replay(harbor(say("fail"), say("Hail")));
    expect(status).toBe(1);
    expect(stdout).toMatch(/zones\/harbor\/Ferryman\.js:6:\d+ runtime error: .*oar/);
    expect(stdout).toContain('> 6 |   else if (text === "fail") null.oar;');
    expect(stdout).toContain("You said [Hail].");
  });
});

test("--json prints effects alone, and --seed decides the random numbers", async () => {
  const world = harbor(say("roll"));
  const [first, again, other] = await Promise.all(
    ["7", "7", "8"].map((seed) => replay(world, "--json", "--seed", seed)),
  );
  expect(first.json()).toEqual([
    expect.objectContaining({ t: 0, zone: "harbor", effect: "spawn", npc: "Ferryman", npc_id: 1001 }),
    { t: 0, zone: "harbor", effect: "say", from: "Ferryman", entity: 1, text: expect.stringMatching(/^0\.\d+$/) },
  ]);
  expect(again.stdout).toBe(first.stdout);
  expect(other.stdout).not.toBe(first.stdout);
});

test("--trace says what ran and why nothing did; --profile counts the calls", async () => {
  const world = harbor(say("Hail"), say("Hail"), { event: "spawn", npc: "Gull" });
  const { stdout, stderr } = await replay(world, "--trace", "--profile");
  expect(stdout).toContain("trace: EVENT_SAY to Ferryman: ran zones/harbor/Ferryman.js");
  expect(stdout).toContain("trace: EVENT_SPAWN to Gull: no script; looked for zones/harbor/Gull");
  expect(stderr).toMatch(/zones\/harbor\/Ferryman\.js +EVENT_SAY +2 /);
});

test.each([
  ["text", []],
  ["JSON", ["--json"]],
])("--expect passes on its own %s transcript, and shows the difference after an edit", async (_, flags) => {
  const world = harbor(say("Hail"));
  world.write("saved", (await replay(world, ...flags)).stdout);
  expect(await replay(world, "--expect", "saved")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("matches saved"),
  });
  world.write("zones/harbor/Ferryman.js", FERRYMAN.replace("You said", "I heard"));
  const { status, stderr } = await replay(world, "--expect", "saved");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^- .*You said \[Hail\].*\n\+ .*I heard \[Hail\]/m);
});

test.each([
  ["text", []],
  ["JSON", ["--json"]],
])("--expect passes on a %s transcript with or without advice on limits", async (_, flags) => {
  const world = harbor(say("Hail"));
  world.write("world.yaml", "limits: { fuel: 100000, cascade: 20 }");
  world.write(
    "zones/harbor/Ferryman.js",
    `export function EVENT_SAY() { while (quest.budget() > 0.05); quest.signal(1001); }
    export function EVENT_SIGNAL() { quest.signal(1001); }`,
  );
  const { stdout } = await replay(world, ...flags);
  expect(stdout).toMatch(/has used 9\d%.*What repeats/s);
  for (const saved of [stdout, stdout.replace(/.*has used 9.*\n/, "").replace(/ What repeats.*again\./, "")]) {
    world.write("saved", saved);
    expect((await replay(world, "--expect", "saved")).stderr).toContain("matches saved");
  }
});

test("--expect compares a newer field of an effect only where the saved file has it", async () => {
  const world = harbor(say("Hail"));
  world.write(
    "zones/harbor/Ferryman.js",
    'export function EVENT_SAY() { quest.say(quest.saylink("go", true, "yes"), 3); }',
  );
  const { stdout } = await replay(world, "--json");
  const statusWith = async (saved) => {
    expect(saved).not.toBe(stdout);
    world.write("saved", saved);
    return (await replay(world, "--expect", "saved")).status;
  };
  expect(await statusWith(stdout.replace(',"links":{"yes":"go"}', ""))).toBe(0);
  expect(await statusWith(stdout.replace('"go"', '"stay"'))).toBe(1);
  expect(await statusWith(stdout.replace(',"language":3', ""))).toBe(1);
});

test.each([
  ['{"event":"wait",}', "Remove the last comma."],
  ['{"event":"sya"}', 'Did you mean "say"?'],
  [JSON.stringify(say("Hail", { txt: 1 })), 'Did you mean "text"?'],
  [JSON.stringify(say("Hail", { player: "Arai" })), 'Did you mean "Aria"?'],
  [JSON.stringify(say("Hail", { npc: "Feryman" })), 'Did you mean "Ferryman"?'],
  ['{"t":"1s","event":"wait"}', "Time goes backwards"],
])("the bad line %s exits 2 with its number, after the effects before it", async (line, advice) => {
  const input = `${jsonLines([...OPENING, say("Hail", { t: "5s" })])}\n${line}\n`;
  const { status, stdout, stderr } = await harbor().run(["replay", "-"], { input });
  expect(status).toBe(2);
  expect(stdout).toContain("You said [Hail].");
  expect(stderr).toMatch(/^<stdin>:5: error: /);
  expect(stderr).toContain(advice);
});

test("standard input is answered line by line, before it ends", async () => {
  const running = harbor().start(["replay", "-"]);
  for (const line of [...OPENING, say("one")]) running.send(line);
  await running.waitFor("You said [one].");
  running.send(say("two"));
  await running.waitFor("You said [two].");
  expect((await running.finish()).status).toBe(0);
});

test("a missing log or world exits 2 and names it", async () => {
  const world = harbor();
  const [log, folder] = await Promise.all([world.run(["replay", "lost.jsonl"]), replay(world, "--world", "nowhere")]);
  expect([log.status, log.stderr]).toEqual([2, "lost.jsonl: error: There is no such file.\n"]);
  expect([folder.status, folder.stderr]).toEqual([
    2,
    expect.stringMatching(/^nowhere: error: There is no such folder/),
  ]);
});

test.each([
  ["text", []],
  ["JSON", ["--json"]],
])(
  "--expect passes on a %s transcript whose errors proposed other repairs, but not on other errors",
  async (_, flags) => {
    const world = harbor(say("ring"), { event: "update", npc: "Ferryman", hp: 0 });
    world.write("zones/harbor/Ferryman.js", "export function EVENT_SAY() { quest.ring_the_bell(); }");
    const { stdout } = await replay(world, ...flags);
    expect(stdout).toMatch(/If your game has it.*no health left/s);
    const older = stdout.replace(/ If your game.*?\} \} \}/, "").replace(/.*no health left.*\n/, "");
    world.write("saved", older);
    expect((await replay(world, "--expect", "saved")).stderr).toContain("matches saved");
    world.write("saved", older.replace("no quest function", "no such function"));
    expect((await replay(world, "--expect", "saved")).stderr).not.toContain("matches saved");
  },
);
