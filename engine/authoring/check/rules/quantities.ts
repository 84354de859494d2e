// Numbers in the wrong unit or the wrong place.

import { formatDuration } from "../../../base/input/index.ts";
import { REPEATED_COORDINATE, WRONG_UNIT } from "../diagnostics/index.ts";
import type { Script } from "../script.ts";
import type { Call, Node } from "../tree.ts";
import { calledName, commentOn, meaning, nameNode, numberOf } from "../values.ts";

const SECOND = 1000;
const HOUR_IN_SECONDS = 3600;
/** 1, 10 and 50 are how authors say "at once". */
const LIKE_SECONDS = (ms: number): boolean =>
  (ms > 1 && ms < 100 && ms !== 10 && ms !== 50) || ms === 120 || ms === 180;
const LEAST_LIKE_MILLISECONDS = 5000;
const UNITS: Readonly<Record<string, number>> = { s: SECOND, m: 60 * SECOND, h: HOUR_IN_SECONDS * SECOND };
const SPOKEN_TIME = /(?<![\w.])(\d+(?:\.\d+)?) ?(s|sec|second|m|min|minute|h|hr|hour)s?\b/gi;
/** A comment is taken to disagree only when it is this far off. */
const FAR_OFF = 5;
const AXIS = /^(?:min_|max_)?([xyz])$/;
const GETS_AXIS = /^Get(?:SpawnPoint|GuardPoint|Waypoint)?([XYZ])$/;

function checkTimer(script: Script, call: Call): void {
  const { source } = script;
  const amount = call.arguments[1] && numberOf(script, call.arguments[1]);
  if (!amount) return;
  const isInMs = /MS$/.test(calledName(call));
  const ms = isInMs ? amount : amount * SECOND;
  const comment = commentOn(script, source.site(nameNode(call)).line);
  const said = Array.from(
    comment.matchAll(SPOKEN_TIME),
    ([, count, unit]) => Number(count) * UNITS[unit![0]!.toLowerCase()]!,
  );
  const lasts = `This timer counts ${isInMs ? "milliseconds" : "seconds"}, so it lasts ${formatDuration(ms)}`;
  const warn = (text: string): void => source.warn(WRONG_UNIT, nameNode(call), text);
  if (said.length > 0) {
    if (said.every((each) => Math.max(each / ms, ms / each) >= FAR_OFF))
      warn(`${lasts}, and its comment says ${formatDuration(said[0]!)}.`);
  } else if (isInMs && LIKE_SECONDS(amount)) warn(`${lasts}. Were seconds meant?`);
  else if (!isInMs && amount >= LEAST_LIKE_MILLISECONDS && amount % SECOND === 0 && amount % HOUR_IN_SECONDS !== 0)
    warn(`${lasts}. Were milliseconds meant?`);
}

/** The axis that a coordinate is taken from, as in `npc.GetX() + 5`. */
function axisOf(script: Script, argument: Node): string | undefined {
  const shifted = argument.type === "BinaryExpression" && /^[+-]$/.test(argument.operator);
  const node = meaning(script, shifted ? argument.left : argument);
  const name =
    node.type === "CallExpression" ? GETS_AXIS.exec(calledName(node))?.[1] : script.inference.variableRead(node)?.name;
  return name && /^[xyz]$/i.test(name) ? name.toLowerCase() : undefined;
}

function checkCoordinates(script: Script, call: Call): void {
  const { source, inference } = script;
  const given = call.arguments.map((argument) => axisOf(script, argument));
  if (calledName(call) === "set_proximity") checkBox(script, call);
  if (!given.some(Boolean)) return;
  const wanted = inference.callee(call)?.params.map(({ label }) => AXIS.exec(label ?? "")?.[1]) ?? [];
  const isRight = (axis: string): boolean => given.some((each, index) => each === axis && wanted[index] === axis);
  const index = given.findIndex((axis, at) => axis && wanted[at] && axis !== wanted[at] && isRight(axis));
  if (index >= 0)
    source.warn(
      REPEATED_COORDINATE,
      call.arguments[index]!,
      `This is ${given[index]} again, where ${wanted[index]} belongs.`,
    );
}

function checkBox(script: Script, { arguments: args }: Call): void {
  const { source } = script;
  const split = (node: Node): [base: string, offset: number | undefined] => {
    if (node.type !== "BinaryExpression" || !/^[+-]$/.test(node.operator)) return ["", numberOf(script, node)];
    const offset = numberOf(script, node.right);
    return [source.codeOf(node.left), offset && (node.operator === "-" ? -offset : offset)];
  };
  for (let index = 0; index + 1 < args.length; index += 2) {
    const [[lowBase, low], [highBase, high]] = [split(args[index]!), split(args[index + 1]!)];
    if (lowBase === highBase && low !== undefined && high !== undefined && low >= high && low !== 0)
      source.warn(
        REPEATED_COORDINATE,
        args[index]!,
        "This lower bound is not below the upper one, so nobody is ever inside the area.",
      );
  }
}

export function checkQuantities(script: Script): void {
  for (const call of script.callsOf("settimer", "settimerMS", "SetTimer", "SetTimerMS")) checkTimer(script, call);
  for (const call of script.source.nodes.all("CallExpression"))
    if (call.arguments.length > 2) checkCoordinates(script, call);
}
