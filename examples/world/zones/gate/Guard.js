const SEAL = 100;
const PASS = 200;

export function EVENT_SAY({ npc, client, name }) {
  // Only the game knows about walls, and it keeps the player's health current.
  if (!npc.CheckLoS(client)) quest.say("Who goes there?");
  else if (client.GetHPRatio() < 50) quest.say(`You are hurt, ${name}. Show me your seal, quickly.`);
  else quest.say(`Your seal, ${name}.`);
}

export async function EVENT_ITEM() {
  if (!quest.handin({ [SEAL]: 1 })) return;
  quest.summonitem(PASS);
  await quest.wait(2);
  quest.shout("Open the gate!");
}
