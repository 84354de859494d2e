import { EVENTS_BY_NAME, type EventDefinition, type Receiver } from "../../engine/core/events/index.ts";
import { DEFAULT_EPOCH } from "../../engine/core/world/world.ts";
import { receiverOf } from "../../engine/translators/layout.ts";
import type { Source } from "../../engine/translators/translator.ts";
import type { Converted } from "./converted.ts";
import { Game, type Registration } from "./game.ts";
import type { Clues, Ending, Pins, Player } from "./language.ts";
import { Oracle } from "./oracle.ts";
import { type Variant, variablesFor, variantsOf } from "./plan.ts";
import { Cast } from "./stand-in.ts";

export interface Difference {
  /** The event, with what set this run apart. */
  readonly run: string;
  /** The first thing that each side did differently. */
  readonly original: string;
  readonly converted: string;
}

export interface Comparison {
  readonly source: string;
  /** Why the file was not compared. */
  leftOut?: string;
  /** Why a `converted` file does not load with questhost's own API. */
  loadError?: string | undefined;
  runs: number;
  /** Runs in which the original gave at least one command. */
  acting: number;
  /** Runs that agree up to an error on both sides, by the original's message. */
  readonly bothFail: string[];
  readonly differences: Difference[];
  lines: number;
  reached: number;
}

interface Target {
  readonly event: EventDefinition;
  readonly receiver: Receiver;
  readonly registered?: number;
}

/** As in a real zone, these come before a script's other events. */
const FIRST = ["EVENT_ENCOUNTER_LOAD", "EVENT_SPAWN"];
const LAST = "EVENT_ENCOUNTER_UNLOAD";

export function leftOut(source: string, why?: string): Comparison {
  return { source, leftOut: why, runs: 0, acting: 0, bothFail: [], differences: [], lines: 0, reached: 0 };
}

function rank({ event: { name } }: Target): number {
  return FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length + Number(name === LAST);
}

function story({ commands }: Game, { error, result = 0 }: Ending, hasResult: boolean): string[] {
  return [...commands, error !== undefined ? "fails" : hasResult ? `returns ${result}` : "ends"];
}

/** Plays one script on both sides: every event, each round with other answers from the game. */
export class Match {
  private readonly tally: Comparison;
  private readonly cast: Cast = new Cast();
  private readonly registrations: Registration[] = [];
  private seed: number = 0;

  constructor(
    private readonly source: Source,
    private readonly clues: Clues,
    private readonly original: Player,
    private readonly converted: Converted,
    private readonly pace: number = 0,
  ) {
    this.tally = leftOut(source.path);
  }

  async play(rounds: number): Promise<Comparison> {
    const { source, tally } = this;
    const oracle = this.nextOracle();
    const games = [new Game(oracle), new Game(oracle)] as const;
    const endings = [await this.original.load(source, games[0]), this.converted.load(source, games[1])] as const;
    if (endings[0].error !== undefined) return leftOut(source.path, `the original does not load: ${endings[0].error}`);
    if (endings[1].error !== undefined || games.some(({ commands }) => commands.length > 0)) {
      this.judge("(load)", games, endings, false);
    }
    const own = this.ownTargets();
    for (const target of own.filter((each) => rank(each) === 0)) await this.fire(target, {});
    const targets = [...own.filter((each) => rank(each) > 0), ...this.registeredTargets()];
    for (let round = 0; round < rounds; round++) {
      for (const target of targets.toSorted((a, b) => rank(a) - rank(b))) {
        for (const variant of variantsOf(target.event, this.clues)) await this.fire(target, variant);
      }
    }
    if (tally.runs === 0) return leftOut(source.path, "it handles no event");
    return Object.assign(tally, this.converted.coverage());
  }

  private ownTargets(): Target[] {
    const receiver = receiverOf(this.source.path);
    const events = [...this.clues.events].flatMap((name) => EVENTS_BY_NAME.get(name) ?? []);
    return receiver ? [...new Set(events)].map((event) => ({ event, receiver })) : [];
  }

  private registeredTargets(): Target[] {
    return this.registrations.map(({ event, receiver }, registered) => ({
      event: EVENTS_BY_NAME.get(event)!,
      receiver: receiver as Receiver,
      registered,
    }));
  }

  private nextOracle(pins?: Pins): Oracle {
    return new Oracle(this.clues, this.cast, ++this.seed, DEFAULT_EPOCH + this.seed * this.pace, pins);
  }

  private async fire(target: Target, variant: Variant): Promise<void> {
    const oracle = this.nextOracle(variant.pins);
    const stimulus = { ...target, variables: variablesFor(target.event, target.receiver, variant, oracle) };
    const games = [new Game(oracle, variant.offered), new Game(oracle, variant.offered)] as const;
    const endings = [await this.original.fire(stimulus, games[0]), this.converted.fire(stimulus, games[1])] as const;
    const { result, resultFrom = target.receiver } = target.event;
    const label = `${target.event.name} ${JSON.stringify(variant.values ?? variant.pins ?? variant.offered ?? {})}`;
    this.judge(label, games, endings, result !== undefined && resultFrom === target.receiver);
  }

  private judge(
    run: string,
    games: readonly [Game, Game],
    endings: readonly [Ending, Ending],
    hasResult: boolean,
  ): void {
    const { tally } = this;
    const [expected, actual] = [story(games[0], endings[0], hasResult), story(games[1], endings[1], hasResult)];
    const at = expected.findIndex((step, index) => step !== actual[index]);
    const told = (steps: string[], { error }: Ending): string =>
      steps[at] === "fails" ? `fails: ${error}` : steps[at]!;
    this.registrations.push(...games[0].registrations);
    tally.runs++;
    if (games[0].commands.length > 0) tally.acting++;
    if (at >= 0)
      tally.differences.push({ run, original: told(expected, endings[0]), converted: told(actual, endings[1]) });
    else if (endings[0].error !== undefined) tally.bothFail.push(endings[0].error);
  }
}
