// Runs for every player in every zone, after the zone's own player script.

import { tide } from "scripts/tides";

const YELLOW = 15;

export function EVENT_ENTERZONE({ client, zonesn }) {
  client.Message(YELLOW, `You arrive at the ${zonesn}. The tide is ${tide()}.`);
}
