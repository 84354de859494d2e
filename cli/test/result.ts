import type { Failure } from "../../engine/authoring/scenario/index.ts";
import { codeFrame, formatPlace } from "../../engine/base/input/index.ts";
import { type Colors, indent, printable, printableLines } from "../terminal/index.ts";
import { Transcript } from "../transcript/index.ts";

export interface Result {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** The text of its file. */
  readonly source: string;
  /** `unusable`: the file or a step is wrong, whatever the scripts do. */
  readonly status: "passed" | "failed" | "unusable";
  readonly milliseconds: number;
  readonly failure?: Failure | undefined;
}

const MOST_EFFECTS_SHOWN = 20;

function whatHappened({ line, t, effects: all }: NonNullable<Failure["played"]>, colors: Colors): string {
  const transcript = new Transcript(colors);
  const effects = all.filter((effect) => transcript.shows(effect));
  const shown = effects.filter(({ effect }, index) => index < MOST_EFFECTS_SHOWN || effect === "error");
  const format = (early: boolean): string[] =>
    shown.filter((effect) => effect.t < t === early).map((effect) => transcript.effect(effect));
  const rows = [...format(true), transcript.event(line, t) ?? [], ...format(false)].flat();
  if (effects.length > shown.length) rows.push(colors.dim(`… and ${effects.length - shown.length} more`));
  if (effects.length === 0) rows.push(colors.dim("Nothing. --trace shows which handlers ran."));
  return `What happened:\n${indent(rows.join("\n"), 2)}`;
}

/** Where a scenario failed, what was expected and what happened instead. */
export function explainFailure({ file, source, failure }: Result, colors: Colors): string {
  const { line, text, details, played } = failure!;
  const heading = `${colors.bold(printable(formatPlace({ file, line })))}  ${colors.red(printable(text))}`;
  const frame = source && printableLines(codeFrame(source, line));
  const parts = [[heading, ...details.map(printable)].join("\n"), frame, played && whatHappened(played, colors)];
  return parts.filter(Boolean).join("\n\n");
}

export function resultAsJson({ name, file, line, status, failure }: Result): string {
  const why = failure && {
    line: failure.line,
    text: [failure.text, ...failure.details].join(" "),
    effects: failure.played?.effects,
  };
  return JSON.stringify({ name, file, line, status, failure: why });
}
