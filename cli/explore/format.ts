import {
  assumptionsIn,
  type FileReach,
  type Finding,
  formatMermaid,
  type QuestGraph,
  type Report,
} from "../../engine/authoring/explore/index.ts";
import type { Reported } from "../../engine/authoring/findings/index.ts";
import { formatDuration } from "../../engine/base/input/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { type Colors, indent, plural, printable, table, thousands } from "../terminal/index.ts";
import { type FileCoverage, formatCoverage, missedRanges } from "../test/coverage.ts";
import { describeEvent, describeFields, type ItemNames } from "../transcript/index.ts";

/** With more than this many, findings are counted by kind, and scripts with lines never reached are listed only on request. */
const FEW = 20;
const MOST_PLACES = 5;

/** A transcript leaves some things to the effects, which are not shown here. */
function describeLine(line: LogLine, names: ItemNames): string {
  const { event, t, zone, npc, npc_id, player, ...rest } = line;
  const more = Object.keys(rest).length > 0 ? ` (${describeFields(rest, [])})` : "";
  if (event === "wait")
    return t === 0 ? `The zone ${zone} starts.` : `Time passes, until ${formatDuration(Number(t))}.`;
  if (event === "spawn") return `${npc ?? `NPC ${npc_id}`} appears${zone === undefined ? "" : ` in ${zone}`}${more}.`;
  if (event === "join") return `${player} enters${zone === undefined ? "" : ` ${zone}`}${more}.`;
  if (event === "aggro") return `${npc} turns on ${player}.`;
  if (event === "calm") return `${npc} stops fighting.`;
  if (event === "answer") return `The game answers ${rest.name} with ${JSON.stringify(rest.value)}.`;
  if (event === "stored") return `${JSON.stringify(rest.key)} is stored as ${JSON.stringify(rest.value)}.`;
  return describeEvent(line, names) ?? `${event}${more}`;
}

export function formatLog(log: readonly LogLine[], names: ItemNames): string {
  const assumed = assumptionsIn(log);
  const lines = log.map((line) => `> ${describeLine(line, names)}`);
  if (assumed.length > 0) lines.push(`This assumes that ${assumed.join("; ")}.`);
  return indent(lines.map(printable).join("\n"), 2);
}

/** What is wrong, where else, and why it may be meant. */
function messageLines({ text, also = [], doubt }: Finding): string[] {
  const places = also.slice(0, MOST_PLACES).map(({ file, line }) => `${file}:${line}`);
  const more = also.length > places.length ? ` and ${plural(also.length - places.length, "more place")}` : "";
  return [
    text,
    ...(also.length > 0 ? [`The same cause: ${places.join(", ")}${more}.`] : []),
    ...(doubt ? [`Doubtful: ${doubt}`] : []),
  ];
}

export function formatFinding(found: Finding, names: ItemNames, colors: Colors): string {
  const { finding, file, line, log } = found;
  const kind = finding === "error" ? colors.red(finding) : `${colors.yellow("warning")} ${colors.dim(finding)}`;
  const message = messageLines(found).map(printable).join("\n");
  return `${colors.bold(printable(`${file}:${line}`))} ${kind}\n${message}\n\n${formatLog(log, names)}\n`;
}

/** For a baseline or for CI, where the log has to be a part of the text. */
export function asReported(found: Finding, names: ItemNames = () => undefined): Reported {
  const { finding, file, line, log } = found;
  const text = [...messageLines(found), "", formatLog(log, names)].join("\n");
  return { file, line, code: finding, severity: finding === "error" ? "error" : "warning", text };
}

export function reachAsJson({ file, lines, missed, assumed }: FileReach): string {
  return JSON.stringify({ coverage: file, lines: lines.length, run: lines.length - missed.length, missed, assumed });
}

function toCoverage({ file, lines, missed }: FileReach): FileCoverage {
  const never = new Set(missed);
  return { file, lines: lines.map((line) => [line, never.has(line) ? 0 : 1]) };
}

export function formatReach(reach: readonly FileReach[], isFull: boolean): string {
  const count = (part: (file: FileReach) => readonly number[]): number =>
    reach.reduce((total, file) => total + part(file).length, 0);
  const [all, missed, assumed] = [
    count(({ lines }) => lines),
    count((file) => file.missed),
    count((file) => file.assumed),
  ];
  const share = all === 0 ? "" : ` (${Math.floor((1000 * (all - missed)) / all) / 10}%)`;
  const byAssuming =
    assumed > 0 ? `, ${thousands(assumed)} of them by assuming a signal, a stored value or the like` : "";
  const total = `Reached ${thousands(all - missed)} of ${plural(all, "line")}${share}${byAssuming}.`;
  const partial = reach.filter((file) => file.missed.length > 0);
  if (isFull) return `${formatCoverage(reach.map(toCoverage))}\n\n${total}`;
  if (partial.length > FEW) return `${total} --coverage lists the others.`;
  const rows = partial.map((file) => [printable(file.file), missedRanges(toCoverage(file).lines)]);
  return rows.length === 0 ? total : `Never reached:\n${indent(table(rows).join("\n"), 2)}\n\n${total}`;
}

export function formatSummary({ findings, intended }: Report, scripts: number, { green, red, yellow }: Colors): string {
  const rest = `in ${plural(scripts, "script")}${intended > 0 ? `; ${thousands(intended)} marked as intended` : ""}.`;
  if (findings.length === 0) return green(`No findings ${rest}`);
  const countOf = (kind: string): number => findings.filter(({ finding }) => finding === kind).length;
  const errors = countOf("error");
  const total = (errors > 0 ? red : yellow)(
    `${plural(errors, "error")} and ${plural(findings.length - errors, "warning")} ${rest}`,
  );
  const kinds = [...new Set(findings.map(({ finding }) => finding))].sort();
  return findings.length <= FEW
    ? total
    : [
        ...table(
          kinds.map((kind) => [kind, thousands(countOf(kind))]),
          1,
        ),
        total,
      ].join("\n");
}

export function formatGraphs(graphs: readonly QuestGraph[]): string {
  const heading = ({ zone, name }: QuestGraph): string =>
    printable(`${zone}: ${name}`).replace(/[\\`*_<>[\]#&]/g, "\\$&");
  return `# Quests\n${graphs.map((graph) => `\n## ${heading(graph)}\n\n\`\`\`mermaid\n${formatMermaid(graph)}\n\`\`\`\n`).join("")}`;
}
