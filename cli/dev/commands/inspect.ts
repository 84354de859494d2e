import { itemIdOf } from "../../../engine/host/index.ts";
import { describeGoods } from "../../transcript/index.ts";
import { FACTIONS, LOCKOUTS, TASKS } from "../journal.ts";
import { DATA, LISTENERS, type Listing, mentioning, TIMERS } from "../listings.ts";
import { offerNpcs, ownScriptOf } from "../names.ts";
import type { PromptState } from "../prompt-state.ts";
import type { PromptCommand } from "./define.ts";
import { EVALUATE } from "./evaluate.ts";
import { npcNames } from "./play.ts";

function listCommand<Row extends object>(listing: Listing<Row>, doc: string): PromptCommand {
  const { name, heading, rowsOf, cells } = listing;
  return {
    name,
    usage: "[filter]",
    doc,
    run: ({ engine, screen }, filter) => screen.list(name, mentioning(rowsOf(engine), filter), heading, cells),
  };
}

function look(promptState: PromptState, filter: string): void {
  const { zone, screen } = promptState;
  const rows = Array.from(zone.entities.mobs.values(), (mob) => ({
    name: mob.name,
    npc_id: "typeId" in mob ? mob.typeId : undefined,
    level: mob.level,
    hp: mob.hp,
    max_hp: mob.maxHp,
    ...mob.position,
    script: ownScriptOf(mob),
  }));
  screen.note(`You are in ${zone.name}.`);
  screen.list("entities", mentioning(rows, filter), ["name", "type", "level", "hp", "position", "script"], (row) => [
    row.name,
    row.npc_id ?? "player",
    row.level,
    `${row.hp}/${row.max_hp}`,
    [row.x, row.y, row.z].map(Math.round).join(", "),
    row.script,
  ]);
  offerNpcs(promptState, filter);
}

function inventory({ player: { character }, engine, screen }: PromptState): void {
  const rows = Object.entries(character.items).map(([id, { count }]) => ({
    item: itemIdOf(id),
    name: engine.world.lookup.items.get(itemIdOf(id))?.name,
    count,
  }));
  screen.list("items", rows, ["item", "count", "name"], ({ item, count, name }) => [item, count, name]);
  const coins = describeGoods(character.purse);
  screen.answer(coins === "nothing" ? screen.colors.dim("No coins.") : coins, { coins: character.purse });
}

export const INSPECT: readonly PromptCommand[] = [
  {
    name: "look",
    aliases: ["l"],
    usage: "[filter]",
    doc: "Lists who is in the zone, and their scripts",
    complete: npcNames,
    run: look,
  },
  { name: "inventory", aliases: ["i"], doc: "Lists your items and coins", run: inventory },
  { ...listCommand(TASKS, "Lists the players' tasks, and how far each activity is"), aliases: ["journal"] },
  {
    ...listCommand(FACTIONS, "Lists the players' points and standing with each faction"),
    name: "faction",
    aliases: ["factions"],
  },
  listCommand(LOCKOUTS, "Lists expedition lockouts, and the waits before tasks repeat"),
  listCommand(TIMERS, "Lists timers, loops, waits, queued signals and what modules run"),
  listCommand(LISTENERS, "Lists who listens for which signal"),
  listCommand(DATA, "Lists stored data and quest globals"),
  EVALUATE,
  {
    name: "trace",
    usage: "[on or off]",
    doc: "Shows which handler ran for each event, and why none did",
    complete: () => ["on", "off"],
    run({ session, screen }, text) {
      session.isTracing = text === "" ? !session.isTracing : text.toLowerCase() !== "off";
      screen.note(`Tracing is ${session.isTracing ? "on" : "off"}.`);
    },
  },
];
