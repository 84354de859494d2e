import { FieldError, field, isMapping, type Path } from "../../base/fields/index.ts";
import { didYouMean, InputError, messageOf, parseDuration, quote, YamlFile } from "../../base/input/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { misspelling } from "./effect-fields.ts";
import { type Matcher, withPatterns } from "./matcher.ts";
import { STATE_CHECKS } from "./state.ts";

export type Step = { readonly line: number } & (
  | { readonly kind: "play"; readonly event: LogLine }
  | { readonly kind: "expect" | "expect_no" | keyof typeof STATE_CHECKS; readonly matcher: Matcher }
);

export interface Scenario {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** The text of its file. */
  readonly source: string;
  readonly seed: number | undefined;
  readonly steps: readonly Step[];
}

const EXPECTATIONS = ["expect", "expect_no", ...Object.keys(STATE_CHECKS)];
const steps = field.list("Log lines and expectations.", field.data());
const seed = field.integer("Decides the random numbers.").optional();
export const SCENARIO = field.record("A scenario.", { name: field.text("What it shows.").optional(), seed, steps });
export const GROUP = field.record("Scenarios that begin alike.", {
  seed,
  setup: steps.optional([]),
  scenarios: field.list("", SCENARIO),
});

function spelt(mapping: unknown, key: string): string {
  return Object.keys(isMapping(mapping) ? mapping : {}).find((each) => each.toLowerCase() === key) ?? key;
}

function readMatcher(yaml: YamlFile, path: Path, kind: string, given: unknown): Matcher {
  const fail = (text: string, ...more: Path): InputError => new InputError(text, yaml.locate([...path, ...more]));
  if (!isMapping(given) || Object.keys(given).length === 0) {
    const example = STATE_CHECKS[kind as keyof typeof STATE_CHECKS]?.example ?? "{ effect: say, text: /welcome/i }";
    throw fail(`"${kind}" needs fields to look for, as in ${kind}: ${example}.`);
  }
  const fields = Object.fromEntries(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  if (typeof fields.effect === "string" && !fields.effect.startsWith("/")) fields.effect = fields.effect.toLowerCase();
  if (typeof fields.t === "string") fields.t = parseDuration(fields.t) ?? fields.t;
  try {
    const matcher = withPatterns(fields) as Matcher;
    const mistake = kind in STATE_CHECKS ? undefined : misspelling(matcher);
    if (mistake) throw fail(mistake.text, spelt(given, mistake.key));
    STATE_CHECKS[kind as keyof typeof STATE_CHECKS]?.shape.read(fields);
    return matcher;
  } catch (error) {
    if (error instanceof FieldError) throw fail(error.sentence(), ...error.path);
    throw error instanceof SyntaxError ? fail(`${messageOf(error)}.`) : error;
  }
}

function readStep(yaml: YamlFile, path: Path, step: unknown): Step[] {
  const place = yaml.locate(path);
  const line = place.line!;
  if (!isMapping(step))
    throw new InputError("A step must be a log line, such as { event: wait, t: 5s }, or an expectation.", place);
  if (spelt(step, "event") in step) return [{ kind: "play", event: step, line }];
  const keys = Object.keys(step);
  const stray = keys.find((key) => !EXPECTATIONS.includes(key.toLowerCase()));
  if (stray !== undefined || keys.length === 0) {
    const hint = didYouMean(stray ?? "", [...EXPECTATIONS, "event"]);
    const advice =
      hint || ` A step has an "event", or is one of ${EXPECTATIONS.join(", ")} with its fields indented under it.`;
    throw new InputError(`${quote(stray ?? "")} is not a kind of step.${advice}`, place);
  }
  return keys.map((key) => {
    const kind = key.toLowerCase() as "expect";
    return {
      kind,
      matcher: readMatcher(yaml, [...path, key], kind, step[key]),
      line: yaml.locate([...path, key]).line!,
    };
  });
}

/** The scenarios of a `*.test.yaml` file: one, a list of them, or `scenarios` with a shared `setup`. */
export function readScenarios(source: string, file: string): Scenario[] {
  const yaml = new YamlFile(source, file);
  const { value } = yaml;
  if (value === null)
    throw new InputError('The file is empty. A scenario has a "name" and "steps".', { file, line: 1 });
  const isGroup = isMapping(value) && (spelt(value, "scenarios") in value || spelt(value, "setup") in value);
  const list = (): ReturnType<typeof GROUP.read>["scenarios"] =>
    Array.isArray(value) ? yaml.read(field.list("", SCENARIO)) : [yaml.read(SCENARIO)];
  const group = isGroup ? yaml.read(GROUP) : { seed: undefined, setup: [], scenarios: list() };
  const stepsAt = (path: Path, given: readonly unknown[]): Step[] =>
    given.flatMap((step, index) => readStep(yaml, [...path, index], step));
  const setup = stepsAt([spelt(value, "setup")], group.setup);
  return group.scenarios.map((scenario, index): Scenario => {
    const path: Path = isGroup ? [spelt(value, "scenarios"), index] : Array.isArray(value) ? [index] : [];
    const written = path.reduce((node: unknown, key) => (node as Record<string, unknown>)[key], value);
    const own = stepsAt([...path, spelt(written, "steps")], scenario.steps);
    const place = yaml.locate(path);
    if (own.length === 0) throw new InputError("This scenario has no steps.", place);
    const name = scenario.name ?? `${file}:${place.line}`;
    return { name, file, line: place.line!, source, seed: scenario.seed ?? group.seed, steps: [...setup, ...own] };
  });
}
