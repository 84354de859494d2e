import { expect, onTestFinished, test } from "vitest";
import { execute } from "../../cli/dev/commands/index.ts";
import { enter } from "../../cli/dev/enter.ts";
import { complete } from "../../cli/dev/prompt.ts";
import { PromptState } from "../../cli/dev/prompt-state.ts";
import { NO_COLORS } from "../../cli/terminal/index.ts";
import { Transcript } from "../../cli/transcript/index.ts";
import { LiveSession } from "../../engine/live/index.ts";

async function openPromptState() {
  const files = {
    "zones/harbor/Ferryman.js": 'export function EVENT_SAY() { quest.say("Ask about the [old ferry]."); }',
    "zones/harbor/Ferret.js": "",
    "zones/marsh/Heron.js": "",
  };
  const session = await LiveSession.open({ files, paused: true, history: true });
  onTestFinished(() => session.close());
  const promptState = new PromptState(session, { note() {} }, { world: ".", player: "Aria" }, "");
  await enter(promptState);
  return promptState;
}

test.each([
  ["ha", ["hail "], "ha"],
  ["hail fe", ["ferret", "ferryman"], "fe"],
  ["zone m", ["marsh "], "m"],
  ["say the old f", ["old ferry "], "old f"],
  ["EVENT_SIGNAL ferryman sig", ["signal="], "sig"],
  ["nonsense x", [], "nonsense x"],
])("Tab completes %j", async (typed, offered, replaced) => {
  const promptState = await openPromptState();
  execute(promptState, "hail ferryman");
  expect(complete(promptState, typed)).toEqual([offered, replaced]);
});

test.each([
  ["hail", "Name an NPC"],
  ["hail ferr", "could be Ferret, Ferryman"],
  ["hail heron", '"zone marsh" takes you there'],
  ["zone marsch", 'Did you mean "marsh"?'],
  ["give ferryman rope", 'no item called "rope"'],
  ["skip soon", "not a length of time"],
  ["speed 0", "above 0"],
  ["move 4", "x and y"],
  ["undo", "nothing to undo"],
])("%j is refused with advice", async (typed, advice) => {
  const promptState = await openPromptState();
  expect(() => execute(promptState, typed)).toThrow(advice);
});

test("the transcript shows a kind of effect or line that it does not know, safely", () => {
  const transcript = new Transcript(NO_COLORS);
  expect(transcript.effect({ t: 1500, zone: "harbor", effect: "fog", from: "\u202esea", depth: 3 })).toBe(
    '00:01.500  harbor  fog from="\\u202esea" depth=3',
  );
  expect(transcript.event({ event: "gust", knots: 30 }, 0)).toBe("00:00.000  > gust knots=30");
});
