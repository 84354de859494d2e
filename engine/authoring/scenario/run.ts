import { InputError, placed } from "../../base/input/index.ts";
import { type Effect, Engine, type EngineOptions } from "../../host/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { differingFields, type Matcher, matches, show } from "./matcher.ts";
import { KnownNames, namedIn } from "./names.ts";
import type { Scenario, Step } from "./read.ts";
import { STATE_CHECKS } from "./state.ts";

export interface Failure {
  /** The step's line in the scenario's file. */
  readonly line: number;
  readonly text: string;
  /** How what was found differs, a sentence each. */
  readonly details: readonly string[];
  /** The last log line before the failure, and its effects. */
  readonly played?: { readonly line: LogLine; readonly t: number; readonly effects: readonly Effect[] } | undefined;
}

function difference(subject: string, wanted: unknown, found: unknown): string {
  return `${subject} is ${show(found)}, not ${wanted === null ? "nothing" : show(wanted)}`;
}

/** How the effect that comes nearest differs. One of another kind is not near. */
function nearMiss(matcher: Matcher, effects: readonly Effect[]): string[] {
  const misses = effects.map((effect) => ({ effect, keys: differingFields(matcher, effect) }));
  const near = misses.filter(
    ({ keys }) => !keys.includes("effect") || (keys.length === 1 && Object.keys(matcher).length > 1),
  );
  const [best] = near.sort((a, b) => a.keys.length - b.keys.length);
  const found = best?.effect as Matcher | undefined;
  return best?.keys.map((key) => `In the nearest, ${difference(key, matcher[key], found![key])}.`) ?? [];
}

function changesFiles(step: Step): boolean {
  return step.kind === "play" && Object.values(step.event).some((value) => /^(reload|original)$/i.test(String(value)));
}

class ScenarioRun {
  private played: Failure["played"];
  private playedAt: number = 0;
  /** The script errors since the last log line that no `expect` has accounted for. */
  private readonly errors: Set<Effect> = new Set();

  constructor(
    private readonly engine: Engine,
    private readonly names: KnownNames | undefined,
  ) {}

  step(step: Step): Failure | undefined {
    if (step.kind === "play") return this.strayError() ?? this.play(step.event, step.line);
    const fail = (text: string, details: string[] = []): Failure => ({
      line: step.line,
      text,
      details,
      played: this.played,
    });
    const { kind, matcher } = step;
    if (kind !== "expect" && kind !== "expect_no") {
      const wrong = STATE_CHECKS[kind]
        .look(this.engine, matcher)
        .filter(([, wanted, found]) => !matches(wanted, found));
      const [first, ...others] = wrong.map((each) => difference(...each));
      return first === undefined
        ? undefined
        : fail(
            `${first[0]!.toUpperCase()}${first.slice(1)}.`,
            others.map((text) => `And ${text}.`),
          );
    }
    if (!this.played)
      throw new InputError(`"${kind}" looks at the effects of the log line before it, and there is none.`);
    const { effects } = this.played;
    const found = effects.filter((effect) => matches(matcher, effect));
    if (kind === "expect_no") return found[0] && fail(`Expected no ${show(matcher)}, but there was one.`);
    if (found.length === 0) return fail(`Expected ${show(matcher)}, but there was none.`, nearMiss(matcher, effects));
    // A pattern for some speech that happens to fit an error's text does not excuse the error.
    if ("effect" in matcher || "kind" in matcher) for (const effect of found) this.errors.delete(effect);
    return undefined;
  }

  strayError(): Failure | undefined {
    if (this.errors.size === 0) return undefined;
    const details = ["If that is meant to happen, add `expect: { effect: error }`."];
    return { line: this.playedAt, text: "A script failed.", details, played: this.played };
  }

  private play(line: LogLine, at: number): undefined {
    const { effects } = this.engine.dispatch(line);
    this.played = { line, t: this.engine.now, effects };
    this.playedAt = at;
    for (const record of [line, ...effects]) this.names?.meet(record);
    for (const effect of effects) if (effect.effect === "error") this.errors.add(effect);
  }
}

/** Runs a scenario in a fresh world, up to its first failure. A step that cannot be used throws an `InputError`. */
export function runScenario(scenario: Scenario, options: EngineOptions): Failure | undefined {
  // A reload would change a shared library for the scenarios after it.
  const shared = scenario.steps.some(changesFiles) ? undefined : options.library;
  const library = shared ?? options.library?.fresh();
  const engine = new Engine({ ...options, library, seed: scenario.seed ?? options.seed });
  const denials = scenario.steps.flatMap((step) =>
    step.kind === "expect_no" || step.kind === "expect_lockout" ? step : [],
  );
  const names = denials.some(({ matcher }) => namedIn(matcher).length > 0) ? new KnownNames(engine) : undefined;
  const run = new ScenarioRun(engine, names);
  const at = <T>({ line }: Step, action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw placed(error, { file: scenario.file, line });
    }
  };
  try {
    for (const step of scenario.steps) {
      const failure = at(step, () => run.step(step));
      if (failure) return failure;
    }
    // Only now, as a name may first come up in a later step.
    for (const step of denials) at(step, () => names?.check(step.matcher));
    return run.strayError();
  } finally {
    engine.close();
  }
}
