import { formatDuration, InputError } from "../../../engine/input/index.ts";
import { listenersOf, storedOf, timersOf } from "../../../engine/live/index.ts";
import { isBuiltIn, isScriptFile } from "../../../engine/scripts/index.ts";
import { describeGoods } from "../../transcript/index.ts";
import type { Desk } from "../desk.ts";
import { findNpc, loose, scriptedNpcs, splitNpc } from "../names.ts";
import type { PromptCommand } from "./define.ts";
import { npcNames } from "./play.ts";

const MOST_ABSENT_NAMED = 12;
const WIDEST_VALUE = 60;

function mentioning<Row extends object>(rows: readonly Row[], filter: string): Row[] {
  return rows.filter((row) =>
    Object.values(row).some((value) => typeof value === "string" && loose(value).includes(loose(filter))),
  );
}

function duration(milliseconds: number | undefined): string {
  return milliseconds === undefined ? "" : formatDuration(milliseconds);
}

function look(desk: Desk, filter: string): void {
  const { zone, screen } = desk;
  const rows = Array.from(zone.entities.mobs.values(), (mob) => ({
    name: mob.name,
    npc_id: "typeId" in mob ? mob.typeId : undefined,
    level: mob.level,
    hp: mob.hp,
    max_hp: mob.maxHp,
    ...mob.position,
    script: mob.scripts?.find(({ file }) => !/\/global_\w+\.\w+$/.test(file))?.file,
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
  const isInUse = (stem: string): boolean => rows.some(({ script }) => script?.includes(`/${stem}.`));
  const absent = scriptedNpcs(desk).filter((stem) => !isInUse(stem) && loose(stem).includes(loose(filter)));
  const more = absent.length > MOST_ABSENT_NAMED ? ` and ${absent.length - MOST_ABSENT_NAMED} more` : "";
  if (absent.length > 0)
    screen.note(
      `With a script here, and spawned when you hail them: ${absent.slice(0, MOST_ABSENT_NAMED).join(", ")}${more}.`,
    );
}

function inventory({ player: { character }, engine, screen }: Desk): void {
  const rows = Object.entries(character.items).map(([id, { count }]) => ({
    item: Number(id),
    name: engine.world.config.items.get(Number(id))?.name,
    count,
  }));
  screen.list("items", rows, ["item", "count", "name"], ({ item, count, name }) => [item, count, name]);
  const coins = describeGoods(character.purse);
  screen.answer(coins === "nothing" ? screen.colors.dim("No coins.") : coins, { coins: character.purse });
}

function evaluate(desk: Desk, text: string): void {
  const [, file = "", afterFile] = /^(\S+\/\S+?):?\s+(.+)$/.exec(text) ?? [];
  const inFile = isScriptFile(file);
  const { npc, rest: code } = inFile ? { npc: "", rest: afterFile! } : splitNpc(desk, text);
  if (code === "") throw new InputError('Give some JavaScript, as in "eval npc.GetHP()".');
  const hasNpc = npc !== "" || desk.target !== undefined;
  // A player without a script can borrow any other's scope.
  const borrowed =
    hasNpc || desk.player.scripts?.length
      ? undefined
      : ([...desk.zone.loaded.byFile.keys()].find((each) => !isBuiltIn(each)) ?? desk.session.files.scripts()[0]);
  desk.play({
    event: "eval",
    player: desk.player.name,
    ...(hasNpc && { npc: findNpc(desk, npc) }),
    ...((inFile || borrowed) && { file: inFile ? file : borrowed }),
    code,
  });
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
  {
    name: "timers",
    usage: "[filter]",
    doc: "Lists timers, loops, waits, queued signals and what modules run",
    run: ({ engine, screen }, filter) =>
      screen.list(
        "timers",
        mentioning(timersOf(engine), filter),
        ["zone", "owner", "kind", "name", "due in", "every"],
        (row) => [
          row.zone,
          row.owner,
          row.kind,
          row.name,
          `${duration(row.remaining)}${row.isPaused ? " (paused)" : ""}`,
          duration(row.period),
        ],
      ),
  },
  {
    name: "listeners",
    usage: "[filter]",
    doc: "Lists who listens for which signal",
    run: ({ engine, screen }, filter) =>
      screen.list(
        "listeners",
        mentioning(listenersOf(engine), filter),
        ["zone", "owner", "signal", "from", "script"],
        (row) => [row.zone, row.owner, row.signal, row.sender, row.file],
      ),
  },
  {
    name: "data",
    usage: "[filter]",
    doc: "Lists stored data and quest globals",
    run: ({ engine, screen }, filter) =>
      screen.list("data", mentioning(storedOf(engine), filter), ["scope", "key", "value", "expires in"], (row) => [
        row.scope,
        row.key,
        row.value.length > WIDEST_VALUE ? `${row.value.slice(0, WIDEST_VALUE)}…` : row.value,
        duration(row.remaining),
      ]),
  },
  {
    name: "eval",
    usage: "[npc or file] <code>",
    doc: "Runs JavaScript among the variables of your target's script",
    complete: npcNames,
    run: evaluate,
  },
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
