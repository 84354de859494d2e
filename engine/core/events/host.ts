import { field } from "../../base/fields/index.ts";
import { defineEvent } from "./define.ts";

export const EVENT_TIMER = defineEvent("EVENT_TIMER", {
  doc: "A named timer came due. No other party is involved.",
  example: 'if (timer === "bell") quest.shout("All aboard!");',
  receivers: ["npc", "player", "item", "encounter", "zone", "bot", "merc"],
  lua: "event_timer",
  exports: { timer: field.text("The name it was started with.") },
});

export const EVENT_SIGNAL = defineEvent("EVENT_SIGNAL", {
  doc: "A signal from `quest.signalwith` or `quest.signal` has arrived.",
  example: 'if (signal === 1) quest.say("Coming, captain!");',
  receivers: ["npc", "player", "zone", "bot", "merc"],
  lua: "event_signal",
  exports: { signal: field.integer("The value that was sent.") },
});

export const EVENT_RELOAD = defineEvent("EVENT_RELOAD", {
  doc: "This script was replaced while running. Its loops, waits and listeners have ended: start them again here.",
  example: 'quest.start_loop(60, -1, () => quest.emote("yawns."));',
  receivers: ["npc", "player", "item", "encounter", "zone", "bot", "merc"],
});
