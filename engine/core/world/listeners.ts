import { type GuestRef, ScriptError } from "../../sandbox/index.ts";
import { Callback } from "../runtime/activity.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Entity } from "./entity.ts";

export class Listener extends Callback {
  constructor(
    frame: Frame,
    fn: GuestRef,
    readonly sender: Entity,
    readonly signal: string,
    /** Who holds the signal's name: the script that listened for it first. */
    readonly nameHolder: string,
  ) {
    super(frame, "listener", fn);
  }

  protected override onEnd(): void {
    const { listeners, zone } = this.sender;
    const audience = listeners?.get(this.signal);
    if (!audience?.delete(keyOf(this.owner, this.fn))) return;
    if (audience.size > 0) return;
    listeners!.delete(this.signal);
    zone.bookText(-this.signal.length, this.nameHolder);
  }
}

/** One function may listen once for each owner: every spawn of a type shares its script's functions. */
function keyOf(owner: Entity, fn: GuestRef): string {
  return `${owner.id}:${fn.pointer}`;
}

export function listen(frame: Frame, sender: Entity, signal: string, fn: GuestRef): boolean {
  if (sender.absence) throw new ScriptError(sender.absence);
  const key = keyOf(frame.owner, fn);
  const audience = sender.listeners?.get(signal) ?? new Map<string, Listener>();
  if (audience.has(key)) return true;
  const nameHolder = audience.values().next().value?.nameHolder ?? frame.script.file;
  if (audience.size === 0) sender.zone.checkText(signal.length, nameHolder);
  const listener = new Listener(frame, fn, sender, signal, nameHolder);
  if (!listener.isActive) return false;
  sender.listeners ??= new Map();
  sender.listeners.set(signal, audience.set(key, listener));
  if (audience.size === 1) sender.zone.bookText(signal.length, nameHolder);
  return true;
}

export function unlisten(frame: Frame, sender: Entity, signal: string, fn: GuestRef | undefined): void {
  const audience = sender.listeners?.get(signal);
  if (!audience) return;
  if (fn) {
    audience.get(keyOf(frame.owner, fn))?.end();
    return;
  }
  sender.zone.runner.charge(audience.size);
  for (const listener of audience.values()) if (listener.owner === frame.owner) listener.end();
}

/** A send reaches the listeners that there were when it began. */
export function notify(sender: Entity, signal: string, args: readonly unknown[]): number {
  const audience = sender.listeners?.get(signal);
  if (!audience) return 0;
  const all = [sender, ...args];
  let result = 0;
  for (const listener of [...audience.values()]) result |= listener.call(all);
  return result;
}
