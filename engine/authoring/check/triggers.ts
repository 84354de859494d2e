import type { Text } from "./facts.ts";
import type { Script } from "./script.ts";
import { type Selection, selectionOf } from "./selection.ts";
import type { Call } from "./tree.ts";
import { bare, calledName, textOf, UNKNOWN } from "./values.ts";

/** What a script does to bring events about, and which of those it waits for. */
export interface Triggers {
  readonly timersStopped: readonly Text[];
  /** The percentages at which it asks for EVENT_HP. */
  readonly thresholdsSet: readonly Text[];
  readonly thresholdsSetOnOthers: readonly string[];
  readonly onThreshold: Selection | undefined;
  /** The proximity areas that it sets. */
  readonly areas: readonly ("hears" | "deaf")[];
  readonly areaHandlers: readonly Text[];
  /** The signals that it sends to anyone in its zone, and to other zones. */
  readonly signalValues: readonly string[];
  readonly farSignalValues: readonly string[];
}

const NEEDS_AREA = /^EVENT_(ENTER|EXIT|PROXIMITY_SAY)$/;
const SAY_ARGUMENT = { set_proximity: 6, set_proximity_range: 3 };

export function gatherTriggers(script: Script): Triggers {
  const { source, handlers, inference } = script;
  const argument = (call: Call, index: number): string => {
    const node = call.arguments.at(index);
    return node ? textOf(script, bare(node)) : UNKNOWN;
  };
  const firsts = (calls: readonly Call[]): Text[] =>
    calls.flatMap((call) =>
      call.arguments[0] ? [{ text: argument(call, 0), site: source.site(call.arguments[0]) }] : [],
    );
  const areas = Object.entries(SAY_ARGUMENT).flatMap(([name, index]) =>
    script.callsOf(name).map(({ arguments: args }) => {
      const value = args[index] ? inference.constant(args[index]) : false;
      return value === undefined || value ? "hears" : "deaf";
    }),
  );
  const signals = source.nodes.all("CallExpression").filter((call) => /signal/i.test(calledName(call)));
  const isFar = (call: Call): boolean => /^(cross_?zone|world_?wide)/i.test(calledName(call));
  const sentBy = (call: Call): string =>
    calledName(call) === "signal" ? "0" : argument(call, calledName(call) === "signalwith" ? 1 : -1);
  return {
    timersStopped: firsts(script.callsOf("stoptimer").filter((call) => call.arguments.length === 1)),
    thresholdsSet: firsts(script.callsOf("setnexthpevent", "setnextinchpevent")),
    thresholdsSetOnOthers: script.callsOf("SetNextHPEvent", "SetNextIncHPEvent").map((call) => argument(call, 0)),
    onThreshold: selectionOf(script, "EVENT_HP", ["hpevent", "inchpevent"], false),
    areas: script.callsOf("enable_proximity_say").length > 0 && !source.language ? areas.map(() => "hears") : areas,
    areaHandlers: handlers
      .filter(({ name, isCalled, isCallback }) => NEEDS_AREA.test(name) && !isCalled && !isCallback)
      .map(({ name, id }) => ({ text: name, site: source.site(id) })),
    signalValues: [...new Set(signals.map(sentBy))],
    farSignalValues: [...new Set(signals.filter(isFar).map(sentBy))],
  };
}
