import {
  EVENT_AGGRO_SAY,
  EVENT_BOT_COMMAND,
  EVENT_COMMAND,
  EVENT_PROXIMITY_SAY,
  EVENT_SAY,
} from "../../events/speech.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import { advanceTasks } from "./task-deeds.ts";

/** How long an NPC that is walking stops when spoken to. */
const STOPS_TO_LISTEN = 5000;

function command(player: Player, text: string, langid: number): number {
  const { zone } = player;
  const [, name = "", args = ""] = /^.(\S*)\s*(.*)$/s.exec(text)!;
  const spoken = { text, langid, data: 0 };
  const values = { ...spoken, args, words: args.split(/\s+/).filter(Boolean), command: name, bot_command: name };
  const event = text[0] === "#" ? EVENT_COMMAND : EVENT_BOT_COMMAND;
  if (!zone.dispatcher.isHeard(event, player)) return zone.raise(EVENT_SAY, player, undefined, spoken);
  return zone.raise<typeof EVENT_SAY.exports>(event, player, undefined, values);
}

function tellListeners(player: Player, text: string, langid: number): number {
  const { zone } = player;
  let result = 0;
  for (const { npc } of zone.borders.listening.around(player.position)) {
    const verdict = npc.isAlive ? zone.raise(EVENT_PROXIMITY_SAY, npc, player, { text, langid, data: npc.typeId }) : 0;
    result ||= verdict;
  }
  return result;
}

/** The speaker's script hears it, then each proximity that listens, then the NPC that it is said to. */
export function say(player: Player, npc: Npc | undefined, text: string, langid: number): number {
  if (text[0] === "#" || text[0] === "^") return command(player, text, langid);
  const { zone } = player;
  const values = { text, langid, data: npc?.typeId ?? 0 };
  if (npc) player.lastTarget = npc;
  const own = zone.raise(EVENT_SAY, player, undefined, values);
  const overheard = zone.borders.listening.isEmpty ? 0 : tellListeners(player, text, langid);
  if (npc?.route?.isMoving) npc.route.pause(STOPS_TO_LISTEN);
  if (!npc || npc.leftAt !== undefined) return own || overheard;
  const { isEngaged } = npc;
  const heard = zone.raise(isEngaged ? EVENT_AGGRO_SAY : EVENT_SAY, npc, player, values);
  if (!isEngaged && player.leftAt === undefined) advanceTasks(player, { kind: "speak", npc });
  return own || overheard || heard;
}
