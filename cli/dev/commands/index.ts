import { LINES, type LineDefinition, lineDefinition } from "../../../engine/api/lines/index.ts";
import { didYouMean, InputError, quote } from "../../../engine/base/input/index.ts";
import { currentNames, withNames } from "../../../engine/core/game/index.ts";
import { parseJsonLine } from "../../../engine/protocol/log/index.ts";
import { table } from "../../terminal/index.ts";
import { findCorpse, findNpc } from "../names.ts";
import type { PromptState } from "../prompt-state.ts";
import { splitFields, splitList } from "../words.ts";
import { ANSWERS } from "./answers.ts";
import { CLOCK } from "./clock.ts";
import type { PromptCommand } from "./define.ts";
import { HISTORY } from "./history.ts";
import { INSPECT } from "./inspect.ts";
import { npcNames, PLAY } from "./play.ts";
import { WINDOWS } from "./windows.ts";

const WRAPPED = /(.{1,90})(?: |$)/g;
const COMMON_FIELDS = ["event", "t", "zone", "seq"];

export function usageOf({ name, usage }: PromptCommand): string {
  return usage ? `${name} ${usage}` : name;
}

function lineHelp({ event, doc, shape }: LineDefinition): string {
  const fields = Object.entries(shape.members!).filter(([name]) => !COMMON_FIELDS.includes(name));
  const rows = fields.map(([name, { label, type }]) => [`  ${name}=${type.endsWith("[]") ? "a,b" : ""}`, label]);
  return [`${event}: ${doc}`, ...table(rows)].join("\n");
}

function help({ screen }: PromptState, topic: string): void {
  const data = { commands: COMMANDS.map(({ name, aliases, usage, doc }) => ({ name, aliases, usage, doc })) };
  if (topic !== "") {
    const command = findCommand(topic.toLowerCase());
    const also = command.aliases ? ` Also: ${command.aliases.join(", ")}.` : "";
    screen.answer(command.usage === LINE_USAGE ? command.doc : `${usageOf(command)}\n${command.doc}.${also}`, data);
    return;
  }
  const rows = table(COMMANDS.map((command) => [`  ${usageOf(command)}`, command.doc.replaceAll("`", '"')]));
  const others = LINES.map(({ event }) => event).filter(
    (event) => !ownCommand(event) && !/^(start|original)$/.test(event),
  );
  const lines = `Any log line works too, as JSON or as "EVENT_SIGNAL signal=2". "help <line>" lists its fields:\n${others.join(", ").replace(WRAPPED, "  $1\n").trimEnd()}`;
  screen.answer([...rows, "", lines].join("\n"), data);
}

export const COMMANDS: readonly PromptCommand[] = [
  ...PLAY,
  ...WINDOWS,
  ...CLOCK,
  ...INSPECT,
  ...ANSWERS,
  ...HISTORY,
  {
    name: "help",
    aliases: ["?"],
    usage: "[command]",
    doc: "Lists the commands, or explains one",
    complete: commandNames,
    run: help,
  },
  {
    name: "quit",
    aliases: ["exit"],
    doc: "Leaves, as Ctrl+D does",
    run(promptState) {
      promptState.isQuitting = true;
    },
  },
];

const LINE_USAGE = "[npc] [field=value]";

/** Any other kind of log line. You are its player, and your target is its NPC. */
function lineCommand(definition: LineDefinition): PromptCommand {
  const members = definition.shape.members!;
  const receivers = currentNames().eventsByName.get(definition.event)?.receivers;
  return {
    name: definition.event,
    usage: LINE_USAGE,
    doc: lineHelp(definition),
    complete: (promptState) => [
      ...Object.keys(members).map((name) => `${name}=`),
      ...(members.npc ? npcNames(promptState) : []),
    ],
    run(promptState, text) {
      const { fields, rest } = splitFields(text);
      const firstRequired = Object.keys(members).find(
        (name) => !members[name]!.isOptional && !/^(event|player)$/.test(name),
      );
      const isForTarget = receivers
        ? receivers.includes("npc") && promptState.target !== undefined
        : firstRequired === "npc";
      const namesNpc = members.npc && (receivers || firstRequired === undefined || firstRequired === "npc");
      if (definition.event === "loot") fields.npc ??= findCorpse(promptState, rest);
      else if (namesNpc && fields.npc === undefined && (rest !== "" || isForTarget))
        fields.npc = findNpc(promptState, rest);
      else if (rest !== "" && firstRequired) fields[firstRequired] ??= rest;
      else if (rest !== "") throw new InputError(`Give fields as name=value. "help ${definition.event}" lists them.`);
      for (const [name, value] of Object.entries(fields)) {
        if (typeof value === "string" && members[name]?.type.endsWith("[]")) fields[name] = splitList(value);
      }
      const event = currentNames().eventsByName.get(definition.event);
      const hasPlayer = event
        ? fields.npc === undefined
          ? event.receivers.includes("player")
          : event.other !== undefined
        : members.player;
      promptState.play({
        event: definition.event,
        ...(hasPlayer ? { player: promptState.player.name } : { zone: promptState.zone.name }),
        ...fields,
      });
    },
  };
}

export function commandNames(): string[] {
  return [...new Set([...COMMANDS.map(({ name }) => name), ...LINES.map(({ event }) => event)])];
}

function ownCommand(name: string): PromptCommand | undefined {
  return COMMANDS.find((command) => command.name === name || command.aliases?.includes(name));
}

export function findCommand(name: string): PromptCommand {
  const own = ownCommand(name);
  if (own) return own;
  if (name.startsWith("event_") || LINES.some(({ event }) => event === name)) return lineCommand(lineDefinition(name));
  const hint = didYouMean(name, commandNames()) || ' "help" lists them.';
  throw new InputError(`There is no command ${quote(name)}.${hint}`);
}

/** Carries out one line of input. */
export function execute(promptState: PromptState, input: string): void | Promise<void> {
  return withNames(promptState.engine.world.names, () => runCommand(promptState, input));
}

function runCommand(promptState: PromptState, input: string): void | Promise<void> {
  const typed = input.trim();
  if (typed === "" || typed.startsWith("#")) return;
  promptState.session.flushSaves();
  promptState.session.catchUp();
  const [, name = "", text = ""] = /^\/?(\S*)\s*(.*)$/s.exec(typed)!;
  return promptState.undoably(typed, () =>
    typed.startsWith("{")
      ? promptState.play(parseJsonLine(typed, Infinity)!)
      : findCommand(name.toLowerCase()).run(promptState, text),
  );
}
