// A timed patrol. Where she has got to is kept on the entity, so a reload does not send her back to the start.

const SECONDS_BETWEEN_LAMPS = 20;
const LAMPS = [
  { place: "the fish market", x: -40, y: 25 },
  { place: "the customs house", x: 10, y: 45 },
  { place: "the end of the pier", x: 45, y: -20 },
];

const lampsTended = (npc) => Number(npc.GetEntityVariable("lamps"));
const nextLamp = (npc) => LAMPS[lampsTended(npc) % LAMPS.length];

export function EVENT_SPAWN() {
  quest.settimer("round", SECONDS_BETWEEN_LAMPS);
}

export function EVENT_TIMER({ npc }) {
  const { place, x, y } = nextLamp(npc);
  npc.GMMove(x, y, 0);
  quest.emote(`${lampsTended(npc) < LAMPS.length ? "lights" : "trims"} the lamp at ${place}.`);
  npc.SetEntityVariable("lamps", `${lampsTended(npc) + 1}`);
}

export function EVENT_SAY({ text, npc }) {
  if (/hail/i.test(text)) quest.say(`No time, dear. They are waiting for me at ${nextLamp(npc).place}.`);
}
