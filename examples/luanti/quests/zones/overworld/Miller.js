import { advance, FLOUR, SHEAVES, stageOf, WHEAT } from "scripts/harvest";

export function EVENT_SAY({ client, name, text }) {
  const stage = stageOf(client);
  if (stage === "milled") quest.say("The Baker is waiting for that flour.");
  else if (stage === "done") quest.say("I can smell the bread from here.");
  else if (stage !== "") quest.say(`Cut ${SHEAVES} ripe wheat yourself, and hand it to me.`);
  else if (/work/i.test(text)) {
    quest.say(`Good! Cut ${SHEAVES} ripe wheat, and I will grind it.`);
    advance(client, "cutting");
  } else if (/mill/i.test(text)) quest.say("My grandmother built it. It has never wanted for [work].");
  else if (/hail/i.test(text)) quest.say(`Hello, ${name}. The [mill] stands still, and I have [work] for you.`);
}

export function EVENT_ITEM({ client }) {
  if (stageOf(client) !== "cut" || !quest.handin({ [WHEAT]: SHEAVES })) {
    quest.say("That is not what I need.");
    return;
  }
  quest.say("Fine grain. Take this flour to the Baker.");
  quest.summonitem(FLOUR);
  advance(client, "milled");
}
