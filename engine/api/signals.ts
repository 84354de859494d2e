import { field } from "../base/fields/index.ts";
import { entity, quest } from "../core/definitions/classes.ts";
import type { ApiFunction } from "../core/definitions/function.ts";
import * as guestField from "../core/definitions/guest-fields.ts";
import { EVENT_TICK } from "../core/events/lifecycle.ts";
import { listen, notify, unlisten } from "../core/world/listeners.ts";
import { Npc } from "../core/world/npc.ts";
import { sendSignal } from "../core/world/signals.ts";
import { startTicking } from "../core/world/spawning.ts";

const npcId = field.integer("npc_id");
const delay = field.number("delay_ms", { min: 0 }).optional(0);
const target = entity.field("entity");
const name = field.text("name");
const listener = guestField.callback("fn", "(entity: any, ...args: any[]) => unknown");

export const SIGNALS: readonly ApiFunction[] = [
  quest.modelled("signalwith", {
    doc: "Raises EVENT_SIGNAL with `value` on every NPC of a type in this zone, after this handler has ended.",
    example: "quest.signalwith(2002, 1, 3000); // Type 2002 gets signal 1 in three seconds.",
    lua: "signal",
    params: [npcId, field.integer("value"), delay],
    run: (frame, type, value, after) => sendSignal(frame.zone, type, value, after),
  }),
  quest.modelled("signal", {
    doc: "As `signalwith`, with the value 0. The second argument is the delay, not a value.",
    example: "quest.signal(2002, 3000); // In three seconds.",
    params: [npcId, delay],
    run: (frame, type, after) => sendSignal(frame.zone, type, 0, after),
  }),
  quest.modelled("register_signal", {
    doc: "Calls `fn` with the entity and the arguments each time it sends `name`. Every EVENT_* is such a signal.",
    params: [target, name, listener],
    returns: field.boolean(),
    run(frame, sender, signal, fn) {
      const isListening = listen(frame, sender, signal, fn);
      if (signal === EVENT_TICK.name && sender instanceof Npc) startTicking(sender);
      return isListening;
    },
  }),
  quest.modelled("unregister_signal", {
    doc: "Removes `fn` as a listener. Without `fn`, removes all that this entity has registered for that signal.",
    params: [target, name, listener.optional()],
    run: (frame, sender, signal, fn) => unlisten(frame, sender, signal, fn),
  }),
  quest.modelled("send_signal", {
    doc: "Calls an entity's listeners now, oldest first, and returns their numeric results OR-ed together.",
    params: [target, name, guestField.opaque("args").rest()],
    returns: field.integer(),
    run: (_frame, sender, signal, args) => notify(sender, signal, args),
  }),
];
