import { formatPlace, quote } from "../../engine/base/input/index.ts";
import type { Effect, MessageEffect, SpeechEffect } from "../../engine/host/index.ts";
import { isAssumption } from "../../engine/live/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { shortened } from "../dev/listings.ts";
import { NO_COLORS, printable, printableLines } from "../terminal/index.ts";
import { describeEvent, type ItemNames, LINK, Transcript } from "../transcript/index.ts";
import type { Entry, EntryKind, Moment, Words } from "./protocol.ts";

export type Draft = Omit<Entry, "id" | keyof Moment>;

const LONGEST_ENTRY = 20_000;
const LONGEST_NAME = 100;
const PATTERN_SYNTAX = /[\\^$.*+?()[\]{}|]/g;

/** Any other effect is a detail. */
const KINDS: Partial<Record<Effect["effect"], EntryKind>> = {
  give: "goods",
  take: "goods",
  return: "goods",
  exp: "goods",
  level: "goods",
  faction: "goods",
  task: "goods",
  death: "happening",
  travel: "happening",
  slain: "happening",
  door: "happening",
  object: "happening",
  notice: "notice",
};

export function plainly(text: string): Words[] {
  return [{ text: printableLines(shortened(text, LONGEST_ENTRY)) }];
}

/** A name as a game would show it. */
export function shown(name: string): string {
  return printable(shortened(name.replaceAll("_", " "), LONGEST_NAME));
}

/** Speech in parts, with the labels of `quest.saylink` and words in [brackets] as links. */
function linked({ text: whole, links = {} }: SpeechEffect | MessageEffect): Words[] {
  const text = shortened(whole, LONGEST_ENTRY);
  const labels = Object.keys(links)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((label) => label.replace(PATTERN_SYNTAX, "\\$&"));
  const parts = text.split(new RegExp(`(${[...labels, LINK.source].join("|")})`));
  const toWords = (part: string, index: number): Words => {
    if (index % 2 === 0) return { text: printableLines(part) };
    return { text: printable(part), link: Object.hasOwn(links, part) ? part : part.slice(1, -1) };
  };
  return parts.map(toWords).filter(({ text }) => text !== "");
}

/** Turns lines and effects into the chat's entries. */
export class EntryFormatter {
  private readonly transcript: Transcript;

  constructor(private readonly itemNames: ItemNames) {
    this.transcript = new Transcript(NO_COLORS, itemNames);
  }

  /** The map tells of moves, and a save and an assumption are announced in words of their own. */
  line(line: LogLine): Draft | undefined {
    const text =
      line.event === "move" || line.event === "reload" || isAssumption(line)
        ? undefined
        : describeEvent(line, this.itemNames);
    return text === undefined ? undefined : { kind: "action", words: plainly(text) };
  }

  effect(effect: Effect): Draft | undefined {
    if (!this.transcript.shows(effect)) return undefined;
    const { zone } = effect;
    switch (effect.effect) {
      case "say":
      case "shout":
      case "emote":
        return {
          kind: effect.effect,
          zone,
          from: { address: effect.from, name: shown(effect.from) },
          words: linked(effect),
        };
      case "message":
        return { kind: "message", zone, to: effect.to, words: linked(effect) };
      case "window_refused":
        return { kind: "refusal", zone, to: effect.to, words: plainly(effect.text) };
      case "window_open":
        return { kind: "detail", zone, to: effect.to, words: plainly(`The window ${quote(effect.title)} opens.`) };
      case "modal_open":
        return { kind: "message", zone, to: effect.to, words: plainly(effect.text) };
      // The window itself shows these.
      case "window_update":
      case "window_close":
      case "modal_close":
        return undefined;
      case "error": {
        const words = plainly(`${formatPlace(effect)} ${effect.kind} error: ${effect.text}`);
        return { kind: "error", zone, words, frame: printableLines(effect.frame ?? "") };
      }
      default:
        return { kind: KINDS[effect.effect] ?? "detail", zone, words: plainly(this.transcript.describe(effect)) };
    }
  }
}
