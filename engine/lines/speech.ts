import { EVENT_SAY } from "../events/all.ts";
import { field } from "../fields/index.ts";
import { defineLine, type LineDefinition } from "./define.ts";

export const SPEECH: readonly LineDefinition[] = [
  defineLine("say", {
    doc: "A player speaks, to an NPC or to nobody in particular.",
    fields: {
      player: field.text("Who speaks."),
      npc: field.text("The NPC that they have targeted.").optional(),
      text: field.text("What they say."),
      langid: field.integer("The language; 0 is Common.").optional(0),
    },
    run(stage, line) {
      const player = stage.player(line.player);
      const zone = stage.zone(line, player);
      const npc = line.npc === undefined ? undefined : stage.npc(zone, line.npc);
      const values = { text: line.text, langid: line.langid, data: npc?.typeId ?? 0 };
      const own = zone.raise(EVENT_SAY, player, undefined, values);
      const heard = npc && npc.leftAt === undefined ? zone.raise(EVENT_SAY, npc, player, values) : 0;
      return own || heard;
    },
  }),
];
