// What is set in one place does not fit what is awaited in another.

import { handler, warning } from "./define.ts";

const steps = (value: string, test: string): string =>
  handler(
    "EVENT_SAY",
    "client",
    `if (${test}) quest.say("Well done.");\n  else client.SetBucket("ferry_step", "${value}");`,
  );
const READS = 'client.GetBucket("ferry_step")';
const flees = (percent: number): string =>
  handler("EVENT_SPAWN", "", "quest.setnexthpevent(50);") +
  handler(
    "EVENT_HP",
    "hpevent",
    `if (hpevent === 50) quest.setnexthpevent(20);\n  else if (hpevent === 20) quest.emote("pales.");\n  else if (hpevent === ${percent}) quest.depop();`,
  );
const awaits = (more: string): Record<string, string> => ({
  "harbor/1002.pl": 'sub EVENT_SIGNAL {\n  if ($signal == 1) { quest::say("Aye"); }\n}\n',
  "harbor/Ferryman.pl": `sub EVENT_SAY {\n  quest::say("Cast off!");${more}\n}\n`,
});

export const UNSET_KEY = warning("unset-key", {
  doc: "No script sets the quest global, data bucket, entity variable or lockout that is read. Where a game may set it, that is doubtful.",
  failing: steps("1", 'client.GetBucket("fery_step") === "1"'),
  passing: steps("1", `${READS} === "1"`),
});

export const UNREAD_KEY = warning("unread-key", {
  harm: "untidy",
  isDoubtful: true,
  doc: "A value is stored, and no script reads it. This is always doubtful.",
  failing: steps("1", "client.GetLevel() > 5"),
  passing: steps("1", `${READS} === "1"`),
});

export const UNSET_STEP = warning("unset-step", {
  doc: "A stored value is tested for something that no script sets it to.",
  failing: steps("1", `${READS} === "2"`),
  passing: steps("2", `${READS} === "2"`),
});

export const TEXT_ORDER = warning("text-order", {
  doc: 'Stored numbers are ordered as text, in which "10" comes before "9".',
  failing: steps("10", `${READS} >= "9"`),
  passing: steps("10", `Number(${READS}) >= 9`),
});

export const UNMATCHED_THRESHOLD = warning("unmatched-threshold", {
  doc: "EVENT_HP waits for a percentage that nothing asks for, or does nothing at one that is asked for.",
  failing: flees(10),
  passing: flees(10).replace('quest.emote("pales.")', "quest.setnexthpevent(10)"),
});

export const UNSENT_SIGNAL = warning("unsent-signal", {
  doc: "EVENT_SIGNAL waits for a value that no script sends. In JavaScript it is doubtful, as a game may send it.",
  failing: awaits(""),
  passing: awaits("\n  quest::signalwith(1002, 1);"),
});
