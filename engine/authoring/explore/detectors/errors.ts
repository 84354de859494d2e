import { unansweredIn } from "../../../core/answers/index.ts";
import type { ErrorEffect } from "../../../host/index.ts";
import type { History } from "../play/history.ts";
import type { Call, Step } from "../play/simulator.ts";
import { textOf } from "../reading/world-text.ts";
import type { Site } from "../types.ts";
import { type Claim, type Context, type Detector, isMadeUp, readsGameData, Shortlist, sourceLine } from "./detector.ts";

/** No state of the world could have spared the script these. */
const CERTAIN =
  /is not defined|There is no \w+ function|it needs (a player|an NPC)|No player is involved|^"[A-Z]\w*" is not a function/;
const ABOUT_AN_ANSWER = /its answer|"answer" function/;
/** The message names what is missing, and one definition or one search and replace mends every use. */
const NAMES_ITS_CAUSE = /is not defined|^There is no |^"\w+" is not a function|has no method|the missing module/;
const LACKS_A_HELPER = /^There is no sub plugin::|^plugin::\w+ is not defined|the missing module/i;
/** What only the game's own data could have supplied. */
const FROM_THE_GAME = /expedition|owner|^getspell$|^GetItemAt$|^GetPet$/i;

export class Errors implements Detector {
  private readonly seen: Shortlist<{ history: History; error: ErrorEffect; statement: Site }> = new Shortlist(2);

  constructor(private readonly context: Context) {}

  watch(step: Step): void {
    for (const error of step.effects) {
      if (error.effect !== "error" || this.isExcused(error, step)) continue;
      const { tracer } = this.context.simulator;
      const last = step.probes.findLast((probe) => tracer.fileOf(probe) === error.file);
      const statement = { file: error.file, line: last === undefined ? error.line : tracer.lineOf(last) };
      this.seen.add(`${error.file}:${error.line}`, { history: step.history, error, statement });
    }
  }

  claims(): Claim[] {
    return this.seen.groups.flat().map(({ history, statement, error: { file, line, text } }) => ({
      finding: "error",
      file,
      line,
      text,
      causes: this.causesOf(statement, text),
      opening: history.opening,
      lines: history.lines,
      ending: [],
      shows: (plays) =>
        plays.some(({ effects }) =>
          effects.some(
            (each) => each.effect === "error" && each.file === file && each.line === line && isLike(each.text, text),
          ),
        ),
    }));
  }

  private causesOf(site: Site, text: string): string[] {
    const { files } = this.context.simulator.library;
    if (LACKS_A_HELPER.test(text) && textOf(files).lacksHelpers) return ["helpers"];
    const source = sourceLine(this.context, site);
    const causes = [NAMES_ITS_CAUSE.test(text) ? text : `${text} ${source}`];
    // One missing function is worded in two ways, by how much the translation knew of the object.
    return text.includes("is not a function") ? [...causes, source] : causes;
  }

  /** An error that may be the search's own doing, because it made something up or left something out. */
  private isExcused({ text, file, kind }: ErrorEffect, { calls, history }: Step): boolean {
    if (unansweredIn(text) || ABOUT_AN_ANSWER.test(text) || file === "eval") return true;
    const { config } = this.context.simulator.zone ?? {};
    if (kind === "runtime" && /zone\.yaml/.test(text) && !config?.spawns.length) return true;
    if (CERTAIN.test(text) || kind === "syntax") return false;
    const isAboutNothing = /\b(null|nil|undefined|missing|NaN)\b|not a function|not iterable|has no method/.test(text);
    if (history.isAssumed && (isAboutNothing || kind === "limit")) return true;
    const mayBeAnyValue = isAboutNothing || kind === "limit" || /must be|is needed/.test(text);
    const hasMadeUpValue = calls.some((call) => isMadeUp(call) && call.definition.returns?.kind !== "boolean");
    if (/must be at (least|most)/.test(text) && calls.some(readsGameData)) return true;
    return (mayBeAnyValue && hasMadeUpValue) || (isAboutNothing && calls.some((call) => this.isLeftOut(call, history)));
  }

  /** It looked for someone who, for all that the world's files say, is always there. */
  private isLeftOut({ definition, result, args: [id], frame: { zone } }: Call, history: History): boolean {
    if (result !== null && !(Array.isArray(result) && result.length === 0)) return false;
    if (FROM_THE_GAME.test(definition.name)) return true;
    if (definition.owner.name !== "EntityList" || zone.config.spawns.length > 0) return false;
    const type = zone.world.lookup.npcTypes.get(Number(id));
    return !(type && history.lines.some(({ event, npc }) => event === "kill" && npc === type.name));
  }
}

/** Times and entity ids in a message move as lines are left out. */
function isLike(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.replace(/\d[\d.hms]*/g, ""));
  return first === second;
}
