import { field } from "../../base/fields/index.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { FLAGS, isFlagOn } from "../../core/world/content-filter.ts";
import { EXPANSIONS } from "../../protocol/config/expansions.ts";
import { command } from "../commands.ts";

const flag = field.text("flag");

function expansionFunctions(expansion: string, index: number): ApiFunction[] {
  const [isEnabled, isCurrent] = [`is_${expansion}_enabled`, `is_current_expansion_${expansion}`];
  return [
    quest.modelled(isEnabled, {
      doc: "Whether `expansion` in world.yaml is this one, a later one or `all`.",
      lua: isEnabled,
      returns: field.boolean(),
      run: ({ zone }) => {
        const current = zone.world.config.expansion;
        return current === "all" || EXPANSIONS.indexOf(current) >= index;
      },
    }),
    quest.modelled(isCurrent, {
      doc: "Whether `expansion` in world.yaml is this one.",
      lua: isCurrent,
      returns: field.boolean(),
      run: ({ zone }) => zone.world.config.expansion === expansion,
    }),
  ];
}

export const CONTENT: readonly ApiFunction[] = [
  quest.modelled("is_content_flag_enabled", {
    doc: "Whether a flag is on: as `set_content_flag` left it, or else as `content_flags` in world.yaml says.",
    lua: "is_content_flag_enabled",
    params: [flag],
    returns: field.boolean(),
    run: ({ zone }, name) => isFlagOn(zone.world, name),
  }),
  ...command(quest, "set_content_flag", {
    doc: "Switches a flag for the whole world. It is kept with the stored data.",
    lua: "set_content_flag",
    params: [flag, field.boolean("enabled")],
    run: ({ zone }, name, isEnabled) => zone.world.store.set(FLAGS, name, String(isEnabled)),
  }),
  ...EXPANSIONS.flatMap(expansionFunctions),
];
