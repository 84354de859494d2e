// A proximity: she calls out to whoever comes near her stall.

const NEAR = 14;

export function EVENT_SPAWN({ x, y }) {
  quest.set_proximity(x - NEAR, x + NEAR, y - NEAR, y + NEAR);
}

export function EVENT_ENTER() {
  quest.shout("Fresh [eels]! Fresher [gossip]!");
}

export function EVENT_SAY({ text }) {
  if (/hail/i.test(text)) quest.say("Is it [eels] or [gossip], dear?");
  else if (/eels/i.test(text)) quest.say("Sold out, now you ask. It is the shouting that I enjoy.");
  else if (/gossip/i.test(text)) quest.say("The netmender in the harbor is short of cork floats. Try the chandler.");
}
