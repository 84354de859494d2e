import { advance, FLOUR, stageOf } from "scripts/harvest";

const NOON = 12;

export function EVENT_SAY({ client }) {
  if (stageOf(client) === "done") quest.say("The oven is warm again, thanks to you.");
  else quest.say("No flour, no bread. Has the Miller sent any?");
}

export function EVENT_ITEM({ client }) {
  if (stageOf(client) !== "milled" || !quest.handin({ [FLOUR]: 1 })) return;
  const meal = quest.hour() < NOON ? "breakfast" : "supper";
  quest.say(`Just in time for ${meal}! Have a loaf, and this crystal that I found in the oven.`);
  quest.summonitem("farming:bread");
  quest.summonitem("default:mese_crystal");
  advance(client, "done");
}
