// Timers and signals that are sent and not heard, or awaited and not sent.

import { didYouMean, quote } from "../../../base/input/index.ts";
import { zoneOfFile } from "../../../compiler/index.ts";
import { UNHANDLED_SIGNAL, UNHANDLED_TIMER, UNSET_TIMER } from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, finding } from "../finding.ts";
import { type Neighbours, stemOf } from "../neighbours.ts";
import type { Selection } from "../selection.ts";
import { mayBe, UNKNOWN } from "../values.ts";

function actsOn(selection: Selection | undefined, text: string): boolean {
  return selection !== undefined && (selection.isOpen || selection.values.some((value) => mayBe(text, value.text)));
}

/** A global script runs beside every other of its kind, and a module beside whoever imports it. */
export function runsAlone({ file, kind }: Facts, neighbours: Neighbours): boolean {
  return (
    kind !== undefined &&
    kind !== "spell" &&
    kind !== "encounter" &&
    !stemOf(file).startsWith("global_") &&
    !neighbours.isImported(file)
  );
}

export function* checkTimers(facts: Facts, neighbours: Neighbours): Generator<Finding> {
  const { file, kind, onTimer, timersSet } = facts;
  if (!runsAlone(facts, neighbours) || (timersSet.length === 0 && !onTimer)) return;
  const together = neighbours.withImports([facts, ...neighbours.globalOf(kind)]);
  const listeners = neighbours.listenersOf("EVENT_TIMER", zoneOfFile(file));
  const handled = onTimer?.values.map(({ text }) => text) ?? [];
  for (const { text, site } of timersSet) {
    const isAsked = together.some(({ timersAsked }) =>
      timersAsked.some((asked) => mayBe(asked, text) || mayBe(text, asked)),
    );
    const isHeard =
      together.some((each) => actsOn(each.onTimer, text)) ||
      listeners.some((each) => each === facts || each.words.includes(text));
    if (isAsked || isHeard) continue;
    const name = text.includes(UNKNOWN) ? "this timer" : `the timer ${quote(text)}`;
    const why = onTimer
      ? `EVENT_TIMER does nothing for ${name}.${didYouMean(text, handled)}`
      : `This script has no EVENT_TIMER for ${name}.`;
    yield finding(UNHANDLED_TIMER, site, why);
  }
  const own = together.flatMap((each) => each.timersSet.map(({ text }) => text));
  for (const { text: name, site } of onTimer?.values ?? []) {
    if (own.some((text) => mayBe(text, name)) || isSetFromOutside(name, facts, neighbours)) continue;
    yield finding(
      UNSET_TIMER,
      site,
      `Nothing sets a timer called ${quote(name)}.${didYouMean(
        name,
        own.filter((text) => !text.includes(UNKNOWN)),
      )}`,
    );
  }
}

function isSetFromOutside(name: string, facts: Facts, neighbours: Neighbours): boolean {
  const zone = zoneOfFile(facts.file);
  return neighbours.around(zone).some((other) => {
    // An encounter's handlers run for the NPCs that it has registered.
    const set = [
      ...other.timersSetOnOthers,
      ...(other.kind === "encounter" ? other.timersSet.map(({ text }) => text) : []),
    ];
    return set.some((text) => mayBe(text, name) && (text !== UNKNOWN || zoneOfFile(other.file) === zone));
  });
}

export function* checkSignals({ file, signalsSent }: Facts, neighbours: Neighbours): Generator<Finding> {
  const zone = zoneOfFile(file);
  // Elsewhere, which zone's NPCs are meant cannot be told.
  if (zone === "" || signalsSent.length === 0) return;
  const listeners = neighbours.listenersOf("EVENT_SIGNAL", zone);
  for (const { npcId, value, site } of signalsSent) {
    const targets = neighbours.scriptsOfType(npcId, zone);
    const candidates =
      targets ?? [...neighbours.inZone(zone), ...neighbours.inZone("")].filter(({ kind }) => kind === "npc");
    const text = value === undefined ? UNKNOWN : String(value);
    if ([...candidates, ...neighbours.globalOf("npc")].some(({ onSignal }) => actsOn(onSignal, text))) continue;
    if (listeners.some((each) => each.file === file || each.words.includes(String(npcId)) || each.words.includes(text)))
      continue;
    const signal = value === undefined ? "this signal" : `signal ${value}`;
    const [target] = targets ?? [];
    const known = target?.onSignal?.values.map((each) => each.text) ?? [];
    let why = `No script in ${zone} handles ${signal}.`;
    if (target)
      why = target.onSignal ? `${target.file} does nothing for ${signal}.` : `${target.file} has no EVENT_SIGNAL.`;
    else if (targets) why = `NPC type ${npcId} has no script in ${zone}, so nothing handles ${signal}.`;
    yield finding(UNHANDLED_SIGNAL, site, known.length > 0 ? `${why} It handles ${known.join(", ")}.` : why);
  }
}
