// What a zone does between events when its sandbox is full, or beyond repair.

import { formatSize } from "../../protocol/config/limits.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import { Job } from "../modules/job.ts";
import type { Zone } from "../world/zone.ts";
import { Callback } from "./activity.ts";
import { Frame } from "./frame.ts";
import type { Script } from "./script.ts";
import { Swap, withImporters } from "./swap.ts";

const SUSPECTS = 4;
/** Restarting a script's modules, and so their other importers, has to free this many times more to be worth it. */
const WIDER_RESTART_GAIN = 2;
/** After a handler ran out of memory, a script that holds this share of the limit is restarted too. */
const LARGE_SHARE = 0.5;

interface Holding {
  readonly script: Script;
  readonly restarts: ReadonlySet<Script>;
  readonly bytes: number;
}

function withImports(script: Script): Set<Script> {
  const all = new Set([script]);
  for (const each of all) for (const module of each.imports) all.add(module);
  return all;
}

/** What restarting some scripts would free: found by dropping them, and rewinding. */
function measure(zone: Zone, script: Script, roots: Iterable<Script>): Holding {
  const { guest } = zone.runner;
  const { sandbox } = guest;
  const restarts = withImporters(zone, roots);
  const before = sandbox.bytesUsed;
  const after = sandbox.tryOut((): number => {
    for (const { file, refs, activities } of restarts) {
      const callbacks = [...activities].filter((activity) => activity instanceof Callback);
      for (const callback of callbacks) if (callback instanceof Job) callback.rehearseCancelling();
      for (const ref of [...refs, ...callbacks.map(({ fn }) => fn)]) sandbox.release(ref);
      guest.service("forget", [file], "number");
    }
    sandbox.collectGarbage();
    return sandbox.bytesUsed;
  });
  return { script, restarts, bytes: before - after };
}

/** Growth only names suspects: one script's garbage is often collected in another's turn. */
function largestHolding(zone: Zone): Holding | undefined {
  const suspects = [...zone.loaded.byFile.values()].sort((a, b) => b.growth - a.growth).slice(0, SUSPECTS);
  const majority = zone.runner.guest.sandbox.bytesUsed / 2;
  let largest: Holding | undefined;
  for (const script of suspects) {
    const alone = measure(zone, script, [script]);
    const wider =
      alone.bytes < majority && script.imports.size > 0 ? measure(zone, script, withImports(script)) : alone;
    const holding = wider.bytes > alone.bytes * WIDER_RESTART_GAIN ? wider : alone;
    if (!largest || holding.bytes > largest.bytes) largest = holding;
    if (largest.bytes > majority) break;
  }
  return largest;
}

function restart(zone: Zone, scripts: ReadonlySet<Script>): void {
  const { guest } = zone.runner;
  // The old versions go first: there may be no room for both.
  for (const { file } of scripts) guest.service("forget", [file], "number");
  for (const script of scripts) for (const ref of script.takeRefs()) guest.sandbox.release(ref);
  guest.sandbox.collectGarbage();
  const off = [...scripts].filter(({ state }) => state === "off");
  const swap = new Swap(zone, scripts);
  for (const { file } of off) zone.loaded.get(file)?.switchOff();
  swap.commit();
}

/** Restarts the script that hoards, which need not be the one that was running. `stopped` ran out of memory. */
export function relieveMemory(zone: Zone, stopped: Script | undefined): void {
  const { failures, guest, limits } = zone.runner;
  guest.sandbox.collectGarbage();
  const isOver = guest.sandbox.bytesUsed > limits.memory;
  if (!isOver && !(stopped && guest.sandbox.bytesUsed > limits.memory * LARGE_SHARE)) return;
  const holding = largestHolding(zone);
  if (!holding || (!isOver && holding.bytes < limits.memory * LARGE_SHARE)) return;
  const { script, restarts, bytes } = holding;
  const what = `${script.file} holds ${formatSize(bytes)} of the zone's ${formatSize(limits.memory)} of memory, and is restarted`;
  const { message } = new LimitError("memory", what);
  if (script === stopped) zone.note("notice", message, script.file);
  else failures.reportLimit(script, failures.locate(new Frame(script, undefined, zone, undefined, {})), message);
  restart(zone, restarts);
  const successor = zone.loaded.get(script.file);
  if (successor) successor.strikes = script.strikes;
}

/** Closes the sandbox, and gives up every reference into it. Returns the scripts that were in it. */
export function dropSandbox(zone: Zone): Set<Script> {
  const scripts = new Set(zone.loaded.byFile.values());
  zone.runner.failures.reportRejections();
  for (const script of scripts) {
    script.takeRefs();
    for (const activity of script.activities) if (activity instanceof Callback) activity.fn.lost = true;
  }
  zone.runner.close();
  return scripts;
}

/** The last resort, when no rewind worked: a new sandbox, and every script from its start. */
export function restartSandbox(zone: Zone): void {
  const scripts = dropSandbox(zone);
  zone.note("notice", "The zone's sandbox was restarted. Script variables and kept data start again.", "");
  restart(zone, scripts);
}
