// She calls storms, and teaches a ritual that calms them. With a lantern it is sure; with a candle it mostly fails.

import { running_events, schedule_events, start_event } from "questhost/events";
import { define_operation, describe_requirements, perform } from "questhost/operations";
import { STORM } from "scripts/storm";

const CUSTOMS_SEAL = 5201;
const STORM_LANTERN = 5202;
const TALLOW_CANDLE = 5203;
const YELLOW = 15;

function giveOnce(client: Client, item: number): void {
  if (!client.HasItem(item)) client.SummonItem(item);
}

const calmTheStorm = define_operation({
  name: "calm the storm",
  time: 4,
  tools: { [STORM_LANTERN]: 1, [TALLOW_CANDLE]: 4 },
  blocked_by: ["soaked"],
  words: { soaked: "you are soaked" },
  also_required: ["a storm is raging"],
  check: () => running_events("storm").some((storm) => storm.has_started) || "There is no storm to calm.",
  on_start: ({ actor }) => quest.emote(`chants while ${actor} holds the flame up to the wind.`),
  on_success({ actor }) {
    for (const storm of running_events("storm")) storm.kill();
    quest.say("Well done. The customs men pay me in these; you have it.");
    giveOnce(actor as Client, CUSTOMS_SEAL);
  },
  on_failure: () => quest.say("It has gone out. Did you think that a storm would heed a candle?"),
});

function watchTheSky(): void {
  schedule_events([{ event: STORM }, { event: null, weight: 2 }], { severity: "moderate" });
}

export function EVENT_SPAWN(): void {
  watchTheSky();
}

export function EVENT_RELOAD(): void {
  watchTheSky();
}

async function leadRitual(client: Client): Promise<void> {
  const { reason } = await perform(calmTheStorm, { actor: client });
  if (reason && client.valid) client.Message(YELLOW, reason);
}

function callStorm(): void {
  if (running_events("storm").length > 0) quest.say("One at a time.");
  else start_event(STORM);
}

function teach(client: Client): void {
  for (const line of describe_requirements(calmTheStorm).split("\n")) client.Message(YELLOW, line);
}

export async function EVENT_SAY({ text, client }: SayEvent): Promise<void> {
  if (/hail/i.test(text)) quest.say("I can [call a storm], and you can [learn] to [calm] it. Do you need a [candle]?");
  else if (/call a storm/i.test(text)) callStorm();
  else if (/learn/i.test(text)) teach(client);
  else if (/candle/i.test(text)) giveOnce(client, TALLOW_CANDLE);
  else if (/calm/i.test(text)) await leadRitual(client);
}
