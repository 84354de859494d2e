import { NO_COLORS, printableLines } from "../terminal/index.ts";
import { explainFailure, type Result } from "./result.ts";

const MS_PER_SECOND = 1000;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function xml(text: string | number): string {
  // XML has no way to write control characters or these two, not even as references.
  const legal = printableLines(String(text)).replace(/[\ufffe\uffff]/g, "\ufffd");
  return legal.replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${xml(value)}"`)
    .join(" ");
}

function seconds(results: readonly Result[]): string {
  return (results.reduce((sum, result) => sum + result.milliseconds, 0) / MS_PER_SECOND).toFixed(3);
}

function totals(name: string, results: readonly Result[]): string {
  const count = (status: Result["status"]): number => results.filter((result) => result.status === status).length;
  const [failures, errors] = [count("failed"), count("unusable")];
  return attributes({ name, tests: results.length, failures, errors, time: seconds(results) });
}

function testCase(result: Result): string {
  const { name, file, line, failure } = result;
  const opening = `    <testcase ${attributes({ name, classname: file, file, line, time: seconds([result]) })}`;
  if (!failure) return `${opening}/>`;
  const tag = result.status === "unusable" ? "error" : "failure";
  const detail = xml(explainFailure(result, NO_COLORS));
  return `${opening}>\n      <${tag} message="${xml(failure.text)}">${detail}</${tag}>\n    </testcase>`;
}

/** A JUnit XML report, with a suite for each file. */
export function formatJunit(results: readonly Result[]): string {
  const files = new Map<string, Result[]>();
  for (const result of results) files.get(result.file)?.push(result) ?? files.set(result.file, [result]);
  const suites = [...files].flatMap(([file, inFile]) => [
    `  <testsuite ${totals(file, inFile)}>`,
    ...inFile.map(testCase),
    "  </testsuite>",
  ]);
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, `<testsuites ${totals("questhost", results)}>`, ...suites, "</testsuites>", ""].join("\n");
}
