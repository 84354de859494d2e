// A hand-in quest that remembers the player. The host settles the trade: what `handin` does not take goes back.

const CORK_FLOAT = 5001;
const MENDED_NET = 5002;
const BRINE_PEARL = 5003;
const HARBOR_FOLK = 1;

function netsMendedFor(client: Client): number {
  return Number(client.GetBucket("nets_mended"));
}

export function EVENT_SAY({ text, name, client }: SayEvent): void {
  const nets = netsMendedFor(client);
  if (/hail/i.test(text) && nets === 0) quest.say("A new face. Has your [net] more holes than it should?");
  else if (/hail/i.test(text)) quest.say(`${name}! Nets so far: ${nets}. Another [net], or is it the [pearl]?`);
  else if (/\bnet\b/i.test(text))
    quest.say("Two cork floats and three silver. The second one is free, bar the floats.");
  else if (/pearl/i.test(text)) quest.say("The thing in the grotto has one, and most of my floats. I pay for pearls.");
}

export function EVENT_ITEM({ name, client }: ItemEvent): void {
  const price = netsMendedFor(client) === 1 ? 0 : 3;
  if (quest.handin({ [CORK_FLOAT]: 2, silver: price })) {
    quest.emote("knots the floats on without looking at them.");
    quest.summonitem(MENDED_NET);
    quest.exp(500);
    quest.faction(HARBOR_FOLK, 10);
    client.SetBucket("nets_mended", netsMendedFor(client) + 1);
  } else if (quest.handin({ [BRINE_PEARL]: 1 })) {
    quest.say(`So she is dead. Thank you, ${name}.`);
    client.GiveCash(0, 0, 0, 2);
  } else {
    quest.say("That is not what I asked for.");
  }
}
