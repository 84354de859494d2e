// Starts a zone's scripts again under a new release, and carries over the callbacks that their set-up had left.

import { isBuiltIn } from "../../compiler/imports.ts";
import { EVENT_SPAWN } from "../events/lifecycle.ts";
import { WindowDefinition } from "../windows/definition.ts";
import { Loop } from "../world/delays.ts";
import type { Entity } from "../world/entity.ts";
import type { Zone } from "../world/zone.ts";
import { Callback, endAll } from "./activity.ts";
import { Frame } from "./frame.ts";
import { Resumption } from "./resumption.ts";
import type { Script } from "./script.ts";
import { Succession } from "./succession.ts";
import { countKinds, type Handover, reloadHandler, Swap } from "./swap.ts";

/** Something that an upgrade could not carry over. */
export interface Loss {
  readonly file: string;
  readonly text: string;
}

/** The modules' own callbacks and the definitions of windows look after themselves. */
function callbacksOf(scripts: Iterable<Script>): Callback[] {
  return [...scripts]
    .filter(({ file }) => !isBuiltIn(file))
    .flatMap(({ activities }) => [...activities])
    .filter(
      (activity): activity is Callback => activity instanceof Callback && !(activity instanceof WindowDefinition),
    );
}

/** Without an EVENT_RELOAD, an encounter is loaded again, and an NPC's EVENT_SPAWN runs if it had left callbacks. */
function setUpAgain({ entity, arriving }: Handover, outgoing: readonly Callback[]): void {
  if (entity.leftAt !== undefined || arriving.length === 0) return;
  if (arriving.some(reloadHandler) || entity.restartAfterReload()) return;
  for (const script of arriving) {
    const handler = script.state === "running" ? script.handlers[EVENT_SPAWN.index] : undefined;
    const hadAny = outgoing.some(({ frame }) => frame.event === EVENT_SPAWN && frame.script.file === script.file);
    if (handler && hadAny)
      entity.zone.dispatcher.handle(new Frame(script, EVENT_SPAWN, entity, undefined, {}), handler);
  }
}

function groupBy(callbacks: readonly Callback[], key: (callback: Callback) => Entity): Map<Entity, Callback[]> {
  const groups = new Map<Entity, Callback[]>();
  for (const callback of callbacks) {
    const group = groups.get(key(callback)) ?? [];
    groups.set(key(callback), group);
    group.push(callback);
  }
  return groups;
}

/** Replaces the scripts and runs their set-up. Returns the last step, which raises EVENT_RELOAD. Each needs a scope. */
export function resume(zone: Zone, scripts: ReadonlySet<Script>): () => Loss[] {
  const { runner, loaded, random } = zone;
  const outgoing = callbacksOf(scripts);
  const succession = new Succession(outgoing);
  const hadRun = new Set([...scripts].filter(({ state }) => state !== "broken").map(({ file }) => file));
  const off = [...scripts].filter(({ state }) => state === "off");
  const randomState = random.state.slice();
  // Their successors take their ids.
  endAll(outgoing.filter((callback) => callback instanceof Loop));
  runner.resumption = new Resumption(zone, hadRun, succession);
  const swap = new Swap(zone, scripts);
  for (const { file } of off) loaded.get(file)?.switchOff();
  const handovers = swap.switchOver();
  const byReceiver = groupBy(outgoing, ({ frame }) => frame.self);
  for (const handover of handovers) setUpAgain(handover, byReceiver.get(handover.entity) ?? []);
  const incoming = callbacksOf([...hadRun].flatMap((file) => loaded.get(file) ?? []));
  endAll(incoming.filter((callback) => !succession.pair(callback)));
  succession.carryOverTimes();
  runner.resumption.end();
  runner.resumption = undefined;
  random.state.set(randomState);
  return () => announce(swap, handovers, succession.unpaired);
}

/** A script with an EVENT_RELOAD looks after its own callbacks. */
function announce(swap: Swap, handovers: readonly Handover[], cancelled: readonly Callback[]): Loss[] {
  const ended = groupBy(cancelled, ({ owner }) => owner);
  for (const handover of handovers) {
    if (handover.entity.leftAt === undefined && swap.announce(handover)) ended.delete(handover.entity);
  }
  return Array.from(ended, ([{ name }, callbacks]) => ({
    file: callbacks[0]!.frame.script.file,
    text: `The upgrade cancelled ${countKinds(callbacks)} of ${name}. An EVENT_RELOAD handler can start them again.`,
  }));
}
