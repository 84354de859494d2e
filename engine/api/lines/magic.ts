import { field } from "../../base/fields/index.ts";
import { fadeBuffs, setDoubt } from "../../core/world/magic/buffs.ts";
import { Cast, interrupt } from "../../core/world/magic/casting.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { EITHER } from "./fields.ts";

const spell_id = field.integer("The spell.", { min: 1 });

export const MAGIC: readonly LineDefinition[] = [
  defineLine("cast", {
    doc: "A spell is cast and lands. Unless the result is 0, the game is not to apply its effects.",
    fields: {
      player: field.text("The player who casts it.").optional(),
      npc: field.text("The NPC that it is cast on; without `player`, that casts it.").optional(),
      target: field.text("Whom it is cast on, if not that NPC. Default: the caster.").optional(),
      spell_id,
      duration: field.duration("How long it lasts as a buff. Default: as in world.yaml, or else 0.").optional(),
    },
    run(resolver, line) {
      const subject = resolver.subject(line);
      const caster = line.player === undefined ? subject : resolver.player(line.player);
      const target = line.target === undefined ? subject : resolver.mob(caster.zone, line.target);
      const duration = line.duration ?? resolver.world.lookup.spells.get(line.spell_id)?.duration ?? 0;
      const cast = new Cast(caster, line.spell_id, target, duration);
      interrupt(caster);
      setDoubt(target, line.spell_id, false);
      cast.begin(0);
      return cast.verdict;
    },
  }),
  defineLine("fade", {
    doc: "A buff wears off before its time.",
    fields: { ...EITHER, spell_id },
    run(resolver, line) {
      const target = resolver.subject(line);
      setDoubt(target, line.spell_id, false);
      fadeBuffs(target, ({ spell }) => spell === line.spell_id);
    },
  }),
];
