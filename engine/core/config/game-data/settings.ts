import { EXPANSIONS } from "../../../protocol/config/expansions.ts";
import type { GameData } from "../../../storage/game-data/index.ts";

/** A rule of the server's default rule set, such as `Character:MaxLevel`. */
export function ruleOf(data: GameData, name: string): string | undefined {
  const values = data.rows("rule_values", name);
  const usual = data.row("rule_sets", "default")?.number("ruleset_id") ?? 1;
  return values.find((row) => row.number("ruleset_id") === usual)?.text("rule_value");
}

/** The settings of world.yaml that the game data has its own values for. */
export function settingsOf(data: GameData): Record<string, unknown> {
  const expansion = EXPANSIONS[Number(ruleOf(data, "Expansion:CurrentExpansion"))];
  const flags = data.all("content_flags").filter((flag) => flag.number("enabled"));
  return { ...(expansion && { expansion }), content_flags: flags.flatMap((flag) => flag.text("flag_name") ?? []) };
}
