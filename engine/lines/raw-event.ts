import type { EventDefinition } from "../events/index.ts";
import { type Field, field } from "../fields/index.ts";
import { InputError } from "../input/errors.ts";
import { defineLine, type LineDefinition } from "./define.ts";

/** An `EVENT_*` line: the event is delivered as it stands, with its variables inline. */
export function rawEventLine(event: EventDefinition): LineDefinition {
  const exported = Object.entries(event.exports);
  const entities = exported.filter(([, { kind }]) => kind === "object");
  const inline = (type: Field): Field => (type.kind === "object" ? field.text(type.label) : type).optional();
  return defineLine(event.name, {
    doc: event.doc,
    fields: {
      ...Object.fromEntries(exported.map(([name, type]) => [name, inline(type)])),
      npc: field.text("The NPC that receives it.").optional(),
      player: field.text("The other party; without `npc`, the receiver.").optional(),
    },
    run(stage, line) {
      const player = line.player === undefined ? undefined : stage.player(line.player);
      const zone = stage.zone(line, player);
      const npc = line.npc === undefined ? undefined : stage.npc(zone, line.npc);
      const values: Record<string, unknown> = { ...line };
      for (const [name, type] of entities) {
        const given = values[name] as string | undefined;
        if (given === undefined) continue;
        values[name] = stage.findPlayer(given) ?? stage.npc(zone, given);
        if ((values[name] as typeof npc)?.zone !== zone) throw new InputError(`${given} is not in ${zone.name}.`);
        type.read(values[name]);
      }
      return zone.raise(event, npc ?? player ?? zone, npc && player, values);
    },
  });
}
