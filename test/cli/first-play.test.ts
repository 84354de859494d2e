import { expect, onTestFinished, test } from "vitest";
import { execute } from "../../cli/dev/commands/index.ts";
import { enter } from "../../cli/dev/enter.ts";
import { PromptState } from "../../cli/dev/prompt-state.ts";
import { Screen } from "../../cli/dev/screen.ts";
import { NO_COLORS } from "../../cli/terminal/index.ts";
import { Engine } from "../../engine/host/index.ts";
import { loadTranslators } from "../../engine/host/library.ts";
import { LiveSession, rerun } from "../../engine/live/index.ts";

/** `type` plays commands, and returns what the last one printed. */
async function openPrompt(files) {
  await loadTranslators();
  const session = await LiveSession.open({ files, paused: true, history: true, assumes: true });
  onTestFinished(() => session.close());
  let printed = [];
  const screen = new Screen(false, () => undefined, NO_COLORS);
  screen.write = (text) => printed.push(text.replace(/^[\d:.]+ +/gm, "").replace(/ {2,}/g, " "));
  const promptState = new PromptState(session, screen, { world: ".", player: "Aria" }, "");
  session.on("play", (play) => screen.play(play));
  await enter(promptState);
  const type = (...commands) => {
    for (const command of commands) {
      printed = [];
      execute(promptState, command);
    }
    return printed.join("\n");
  };
  return { session, type };
}

const SENTRY = {
  "zones/harbor/Sentry.js":
    'export function EVENT_SAY({ npc, client }) { quest.say(npc.CheckLoS(client) ? "Halt" : "Who?"); }',
};

test("dev assumes an answer, says so once, and takes another in its place", async () => {
  const { type } = await openPrompt(SENTRY);
  const first = type("hail sentry");
  expect(first).toContain('says, "Halt"');
  expect(first).toContain('CheckLoS("Aria") is true');
  expect(first).toContain('"answer CheckLoS false"');
  expect(type("hail")).not.toContain("assumes");
  expect(type("undo", "undo", "hail sentry")).not.toContain("assumes");
  expect(type("answer CheckLoS false", "hail")).toContain("Who?");
  expect(type("answers")).toMatch(/CheckLoS true assumed\s+CheckLoS false you/);
});

test("the recording replays without guessing, and without its assumption the question is an error", async () => {
  const { session, type } = await openPrompt(SENTRY);
  type("hail sentry", "hail");
  const { plays } = session.recording;
  const replay = (lines) => {
    const engine = new Engine({ files: SENTRY });
    onTestFinished(() => engine.close());
    return lines.flatMap(({ line }) => engine.dispatch(line).effects);
  };
  expect(replay(plays)).toEqual(plays.flatMap(({ effects }) => effects));
  expect(replay(plays.filter(({ line }) => line.event !== "answer")).at(-1).text).toContain("only the game knows");
  expect(rerun(session).after).toEqual(plays);
});

test("an answer that is saved in world.yaml replaces an assumed one", async () => {
  const { session, type } = await openPrompt(SENTRY);
  type("hail sentry");
  session.dispatch({ event: "reload", file: "world.yaml", source: "answers: [{ name: CheckLoS, value: false }]" });
  expect(type("hail")).toContain("Who?");
});

test.each([
  [
    "global/global_player.pl",
    `sub EVENT_CONNECT { my $rows = plugin::LoadMysql()->prepare("SELECT 1"); $rows->execute(); $client->Message(15, "Rows: " . $rows->rows); }`,
    "Rows: 0",
  ],
  [
    "global/global_player.lua",
    `function event_connect(e) Database():prepare("SELECT 1"):execute():fetch_hash().id = 1 end`,
    "error",
  ],
])("SQL in %s keeps no player out", async (file, source, outcome) => {
  const { session, type } = await openPrompt({ ...QUESTS, [file]: source });
  expect(JSON.stringify(session.recording.plays)).toContain(outcome);
  expect(type("hail guard")).toContain('Guard says, "Hail"');
});

const HARBOR = {
  "world.yaml": `items: { 13005: { name: Lamp oil } }
npc_types: { 9: { name: Ogre } }
factions: { 1: { name: Harbor folk, base: 95 } }
tasks: { 4: { name: Oil run, time_limit: 1h, repeat: 1d, activities: [{ deliver: 13005, count: 2 }, { speak: 9 }] } }`,
  "zones/harbor/Ferryman.js": `export function EVENT_SAY({ text }) {
    if (text === "work") { quest.assigntask(4); quest.faction(1, 10); }
    if (text === "fight") quest.load_encounter("boss");
  }`,
  "zones/harbor/Lamplighter.js": "",
  "zones/marsh/Heron.js": "",
  "zones/harbor/encounters/boss.js": `let phase = 2;
    export function EVENT_ENCOUNTER_LOAD() { quest.register_npc_event("EVENT_SAY", 9, () => { phase++; }); }`,
};

test.each([
  [["say ferry passage"], 'says to Ferryman, "passage"'],
  [["hail lamp", "say ferry passage"], 'type "say to ferry passage"'],
  [["hail lamp", "say to ferry passage"], 'says to Ferryman, "passage"'],
  [["give ferry 13005"], "hands Ferryman"],
  [["give ferry 2 lamp oil"], "hands Ferryman"],
  [["hail ferry", "give lamp oil"], "hands Ferryman"],
  [["player Bram", "group Aria Bram", "eval client.GetGroup().GroupCount()"], "2"],
  [["player Bram", "group Aria, Bram"], "Aria, Bram"],
  [["player Bram", "group players=[Aria,Bram]"], "Aria, Bram"],
  [["zone marsh", "zone harbor"], "spawned when you hail them: Ferryman, Lamplighter."],
  [["kill me"], "Aria is slain"],
  [["kill player=aria"], "Aria is slain"],
  [["attack Aria 5 by=ferry"], "Aria takes 5 damage from Ferryman"],
  [["say ferry fight", "spawn Ogre", "hail ogre", "eval phase"], ": 3"],
  [["say ferry fight", "eval boss phase"], ": 2"],
  [
    ["say ferry work", "give 13005", "tasks"],
    "Aria 4 active 1h Oil run\nAria 4 0 open 1 of 2 deliver Lamp oil (13005) to anyone\nAria 4 1 later 0 of 1 speak to Ogre (9)",
  ],
  [["say ferry work", "faction"], "Aria 1 Harbor folk 105 amiable"],
  [["say ferry work", "give 13005x2", "spawn Ogre", "hail", "skip 4h", "lockouts"], "Aria Oil run repeat 20h"],
])("%j prints %j", async (commands, expected) => {
  const { type } = await openPrompt(HARBOR);
  expect(type(...commands)).toContain(expected);
});

const QUESTS = {
  "harbor/Guard.pl": `my $count = 0; my @seen; %rank = (Aria => 2);
sub twice { return 2 * shift; }
sub EVENT_SAY { $count++; push @seen, $name; $said = $text; quest::say($said); }
__END__
notes`,
  "harbor/Clerk.lua": `local count = 0
seen = {}
function event_say(e) count = count + 1; table.insert(seen, e.other:GetName()) end`,
};

test.each([
  ["guard", "$count", "1"],
  ["guard", "twice($count) . ' hails'", '"2 hails"'],
  ["guard", "$count += 5; $count", "6"],
  ["guard", "@seen", '["Aria"]'],
  ["guard", "\\%rank", "{ Aria => 2 }"],
  ["guard", "$rank{Bram}", "undef"],
  ["guard", 'uc($npc->GetCleanName()) . " and $name"', '"GUARD and Aria"'],
  ["clerk", "count + 1", "2"],
  ["clerk", "count = 7 return count", "7"],
  ["clerk", "seen[1]", '"Aria"'],
  ["clerk", "seen[2]", "nil"],
  ["clerk", "e.self:GetCleanName() .. #seen", '"Clerk1"'],
])("eval in the %s's own language: %s", async (npc, code, value) => {
  const { session, type } = await openPrompt(QUESTS);
  type(`hail ${npc}`, `eval ${code}`);
  expect(session.recording.plays.at(-1).effects).toMatchObject([{ effect: "print", text: value }]);
});

test("eval speaks the script's language about what it cannot do", async () => {
  const { type } = await openPrompt(QUESTS);
  expect(() => type("hail guard", "eval $said")).toThrow("only while");
  expect(() => type("eval $count +")).toThrow(/expected/i);
  expect(type("eval plugin::greet()")).toContain("There is no sub plugin::greet. No file of plugins/ defines it.");
  expect(type("eval $rank{Bram}->GetID()")).toContain(`Can't call method "GetID" on an undefined value`);
});
