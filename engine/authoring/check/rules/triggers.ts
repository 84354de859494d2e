// Handlers that wait for something which nothing brings about.

import { didYouMean, quote } from "../../../base/input/index.ts";
import { zoneOfFile } from "../../../compiler/index.ts";
import {
  UNHANDLED_TIMER,
  UNMATCHED_THRESHOLD,
  UNREACHABLE_HANDLER,
  UNSENT_SIGNAL,
  UNSET_TIMER,
} from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, warningAt } from "../finding.ts";
import { type Neighbours, stemOf } from "../neighbours.ts";
import { mayBe, UNKNOWN } from "../values.ts";
import { runsAlone } from "./wiring.ts";

/** The scripts that may act as this one's NPC. */
function actingFor(facts: Facts, neighbours: Neighbours): Facts[] {
  const encounters = neighbours.around(zoneOfFile(facts.file)).filter(({ kind }) => kind === "encounter");
  return neighbours.withImports([facts, ...encounters]);
}

function* checkThresholds(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const { thresholdsSet, onThreshold } = facts;
  if (thresholdsSet.length === 0 && !onThreshold) return;
  const own = neighbours.withImports([facts]);
  const set = [
    ...(facts.kind === "npc" ? own : actingFor(facts, neighbours)).flatMap((each) =>
      each.thresholdsSet.map(({ text }) => text),
    ),
    ...neighbours.around(zoneOfFile(facts.file)).flatMap((each) => each.thresholdsSetOnOthers),
  ];
  for (const { text, site } of onThreshold?.values ?? []) {
    if (Number(text) > 0 && !set.some((each) => mayBe(each, text)))
      yield warningAt(UNMATCHED_THRESHOLD, site, `Nothing asks for EVENT_HP at ${text}%, so this never runs.`, {
        cause: "unset",
      });
  }
  if (
    own.some((each) => each.onThreshold?.isOpen) ||
    (!onThreshold && neighbours.listenersOf("EVENT_HP", zoneOfFile(facts.file)).length > 0)
  )
    return;
  for (const { text, site } of thresholdsSet) {
    if (Number(text) > 0 && !own.some((each) => each.onThreshold?.values.some((value) => mayBe(text, value.text))))
      yield warningAt(
        UNMATCHED_THRESHOLD,
        site,
        onThreshold ? `EVENT_HP does nothing at ${text}%.` : "This script has no EVENT_HP.",
        { isDoubtful: !onThreshold && !/\.(pl|lua)$/i.test(facts.file) },
      );
  }
}

function* checkAreas(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  for (const { text: event, site } of facts.areaHandlers) {
    const areas = actingFor(facts, neighbours).flatMap((each) => each.areas);
    if (areas.length === 0)
      yield warningAt(
        UNREACHABLE_HANDLER,
        site,
        `${event} needs an area, and this script never calls quest.set_proximity.`,
        { isDoubtful: !/\.(pl|lua)$/i.test(facts.file), cause: "area" },
      );
    else if (event === "EVENT_PROXIMITY_SAY" && !areas.includes("hears"))
      yield warningAt(
        UNREACHABLE_HANDLER,
        site,
        `${event} needs an area that hears speech. Give quest.set_proximity its seventh argument.`,
      );
  }
}

function* checkAwaitedSignals({ file, onSignal }: Facts, neighbours: Neighbours): Generator<Finding> {
  const zone = zoneOfFile(file);
  if (!onSignal || zone === "") return;
  const sent = neighbours.remember(
    `signals in ${zone}`,
    () => new Set(neighbours.around(zone).flatMap((each) => each.signalValues)),
  );
  for (const { text, site } of onSignal.values) {
    if (sent.has(text) || text === "0" || neighbours.isSentFromAfar(text)) continue;
    // Some script works its signals out, or the game sends them.
    const isDoubtful =
      neighbours.inZone(zone).some((each) => each.signalValues.includes(UNKNOWN)) || !/\.(pl|lua)$/i.test(file);
    yield warningAt(UNSENT_SIGNAL, site, `No script in ${zone} sends signal ${text}, so this never runs.`, {
      isDoubtful,
      cause: "unsent",
    });
  }
}

/** Timers that are stopped and never set; and an encounter's, whose handlers serve several NPCs. */
function* checkLooseTimers(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const { kind, timersSet, timersStopped, onTimer } = facts;
  const awaited = kind === "encounter" ? (onTimer?.values ?? []) : [];
  if (timersStopped.length + awaited.length === 0) return;
  const around = neighbours.around(zoneOfFile(facts.file));
  const setters = kind === "encounter" ? around : actingFor(facts, neighbours);
  const set = [
    ...setters.flatMap((each) => each.timersSet.map(({ text }) => text)),
    ...around.flatMap((each) => each.timersSetOnOthers.filter((text) => text !== UNKNOWN || each === facts)),
  ];
  const own = timersSet.map(({ text }) => text).filter((text) => !text.includes(UNKNOWN));
  const isSet = (name: string): boolean => name.includes(UNKNOWN) || set.some((text) => mayBe(text, name));
  for (const { text, site } of awaited)
    if (!isSet(text))
      yield warningAt(UNSET_TIMER, site, `Nothing sets a timer called ${quote(text)}.${didYouMean(text, own)}`);
  const unstopped = own.filter((name) => !timersStopped.some(({ text }) => text === name));
  for (const { text, site } of timersStopped) {
    if (isSet(text) || onTimer?.values.some((each) => each.text === text)) continue;
    // It matters when another timer was meant, which then goes on.
    const hint = didYouMean(text, unstopped);
    yield warningAt(UNSET_TIMER, site, `This stops a timer called ${quote(text)}, which nothing sets.${hint}`, {
      isDoubtful: hint === "",
    });
  }
  if (kind !== "encounter" || !onTimer || onTimer.isOpen) return;
  for (const { text, site } of timersSet) {
    const isHeard = ({ onTimer: heard, timersAsked }: Facts): boolean =>
      timersAsked.includes(text) || Boolean(heard?.values.some((each) => mayBe(text, each.text)));
    if (!around.some(isHeard))
      yield warningAt(
        UNHANDLED_TIMER,
        site,
        `No handler does anything for the timer ${quote(text)}.${didYouMean(
          text,
          awaited.map((each) => each.text),
        )}`,
      );
  }
}

export function* checkTriggers(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const isAlone = runsAlone(facts, neighbours);
  if (!isAlone && facts.kind !== "encounter") return;
  yield* checkLooseTimers(facts, neighbours);
  if (facts.kind !== "npc" && facts.kind !== "encounter") return;
  yield* checkThresholds(facts, neighbours);
  yield* checkAwaitedSignals(facts, neighbours);
  if (isAlone && stemOf(facts.file) !== "default") yield* checkAreas(facts, neighbours);
}
