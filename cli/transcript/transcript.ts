import { formatPlace } from "../../engine/base/input/index.ts";
import type { Effect, ErrorEffect } from "../../engine/host/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { isWindowEffect } from "../../engine/protocol/ui/index.ts";
import { type Colors, indent, printable, printableLines } from "../terminal/index.ts";
import { formatClock } from "./clock.ts";
import { describeEvent, describeFields } from "./events.ts";
import { describeFittings, describeGoods } from "./goods.ts";
import { type ItemNames, NO_NAMES, namesInCall } from "./names.ts";
import { describeWindow } from "./windows.ts";
import { describeHappening, describeProgress } from "./world.ts";

const FRAME_INDENT = 4;
/** Words in brackets, which a player may click. */
export const LINK = /\[[^\s[\]](?:[^[\]]*[^\s[\]])?\]/g;
const TRACE_LINE = /^[\d:.]+ {2}\S+ {2}trace: /;

export function isTraceLine(text: string): boolean {
  return TRACE_LINE.test(text);
}

/** Turns events and effects into the lines of a transcript. */
export interface Format {
  /** Whether an effect gets a line at all. */
  shows(effect: Effect): boolean;
  effect(effect: Effect): string;
  event(line: LogLine, t: number): string | undefined;
}

export const JSON_FORMAT: Format = {
  shows: (): boolean => true,
  effect: (effect: Effect): string => JSON.stringify(effect),
  event: (): undefined => undefined,
};

/** The transcript for people. */
export class Transcript implements Format {
  constructor(
    private readonly colors: Colors,
    private readonly itemNames: ItemNames = NO_NAMES,
  ) {}

  /** One walking NPC would drown all else, and an answer to a modal speaks for itself. */
  shows(effect: Effect): boolean {
    if (effect.effect === "modal_close") return effect.reason !== "answered" && effect.reason !== "dismissed";
    return effect.effect !== "moved";
  }

  effect(effect: Effect): string {
    return `${this.colors.dim(`${formatClock(effect.t)}  ${printable(effect.zone)}`)}  ${this.describe(effect)}`;
  }

  event(line: LogLine, t: number): string | undefined {
    const text = describeEvent(line, this.itemNames);
    return text && `${this.colors.dim(formatClock(t))}  ${this.colors.blue(`> ${printable(text)}`)}`;
  }

  /** An effect without its time and zone. */
  describe(effect: Effect): string {
    const { dim, green, magenta, yellow } = this.colors;
    if (isWindowEffect(effect)) {
      const [heading, ...lines] = describeWindow(effect).map(printable);
      return [yellow(heading), ...lines.map((line) => indent(line, FRAME_INDENT))].join("\n");
    }
    switch (effect.effect) {
      case "say":
      case "shout":
        return `${this.name(effect.from)} ${effect.effect}s, "${this.speech(effect.text)}"`;
      case "emote":
        return `${this.name(effect.from)} ${this.speech(effect.text)}`;
      case "message":
        return `${yellow(`to ${printable(effect.to)}:`)} ${this.speech(effect.text)}`;
      case "print":
        return `${dim(`${printable(effect.file)}:`)} ${printable(effect.text)}`;
      case "notice":
        return yellow(printable(`notice: ${effect.file && `${effect.file}: `}${effect.text}`));
      case "spawn":
        return dim(`${printable(effect.npc)} appears.`);
      case "depop":
        return dim(`${printable(effect.npc)} vanishes.`);
      case "death":
        return magenta(`${printable(effect.npc)} dies.`);
      case "give": {
        const goods = describeGoods(effect, this.itemNames) + describeFittings(effect, this.itemNames);
        return green(`${printable(effect.player)} receives ${printable(goods)}.`);
      }
      case "take":
        return green(`${printable(effect.player)} gives up ${printable(describeGoods(effect, this.itemNames))}.`);
      case "return":
        return green(`${printable(effect.player)} gets back ${printable(describeGoods(effect, this.itemNames))}.`);
      case "exp":
      case "level":
      case "faction":
      case "task":
        return green(printable(describeProgress(effect, this.itemNames)));
      case "travel":
      case "slain":
      case "door":
      case "object":
        return magenta(printable(describeHappening(effect, this.itemNames)));
      case "popup":
        return `${yellow(printable(`popup to ${effect.to}: ${effect.title}:`))} ${this.speech(effect.text)}`;
      case "unload":
        return "The zone is unloaded.";
      case "population":
        return `The listed NPCs are the entities [${effect.entities.join(", ")}].`;
      case "call": {
        const call = `${effect.on}: ${effect.name}(${JSON.stringify(effect.args).slice(1, -1)})`;
        const glosses = namesInCall(this.itemNames, effect.name, effect.args);
        return magenta(printable(call)) + (glosses && dim(printable(glosses)));
      }
      case "error":
        return this.error(effect);
      case "trace":
        return dim(printable(`trace: ${effect.event} to ${effect.to}: ${effect.text} ${effect.file ?? ""}`.trimEnd()));
      default:
        return this.other(effect);
    }
  }

  private other(effect: { readonly effect: string }): string {
    return this.colors.magenta(printable(`${effect.effect} ${describeFields(effect, ["t", "zone", "effect"])}`));
  }

  private name(name: string): string {
    return this.colors.bold(printable(name));
  }

  private speech(text: string): string {
    const { cyan, isColorSupported } = this.colors;
    return isColorSupported ? printable(text).replace(LINK, (link) => cyan(link)) : printable(text);
  }

  private error(error: ErrorEffect): string {
    const { bold, red } = this.colors;
    const heading = `${bold(printable(formatPlace(error)))} ${red(`${error.kind} error: ${printable(error.text)}`)}`;
    return error.frame ? `${heading}\n${indent(printableLines(error.frame), FRAME_INDENT)}` : heading;
  }
}

export function formatFor(json: boolean | undefined, colors: Colors, itemNames?: ItemNames): Format {
  return json ? JSON_FORMAT : new Transcript(colors, itemNames);
}
