import { parse } from "acorn";
import { simple } from "acorn-walk";
import { expect } from "vitest";
import { checkWorld } from "../../engine/authoring/check/index.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { testWorld } from "../support/world.ts";

/** Coverage counts lines, so what an `if` or a loop guards is moved to a line of its own. */
function oneStatementALine(source) {
  const starts = [];
  simple(parse(source, { ecmaVersion: "latest", sourceType: "module" }), {
    IfStatement: ({ consequent }) => starts.push(consequent.start),
    ForOfStatement: ({ body }) => starts.push(body.start),
  });
  return starts.sort((a, b) => b - a).reduce((text, at) => `${text.slice(0, at)}\n${text.slice(at)}`, source);
}

/** Plays the lines, and expects every statement of the script to have run without an error. */
export function expectToRun({ file, source }, otherFiles, lines) {
  const script = oneStatementALine(source);
  const world = testWorld({ ...otherFiles, [file]: script }, { coverage: true });
  for (const line of lines) world.play(line);
  expect(world.errors().map(({ text }) => text)).toEqual([]);
  const counts = [...world.engine.coverage().get(file)];
  expect(counts.length).toBeGreaterThan(0);
  expect(counts.filter(([, count]) => count === 0).map(([line]) => script.split("\n")[line - 1])).toEqual([]);
}

/** An example stands alone, so the other half of its timer, signal or link is missing. */
const NEEDS_OTHER_HALF = /^(unhandled-|unset-|unanswered-)/;

export function findingsOf({ file, source }) {
  const { findings } = checkWorld(new WorldFiles(undefined, { [file]: source }));
  return findings.filter(({ code }) => !NEEDS_OTHER_HALF.test(code)).map(({ text }) => text);
}
