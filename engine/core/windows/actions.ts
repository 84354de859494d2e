// What players do to windows. Nothing that they send reaches a script before it has been checked here.

import { mismatch } from "../../base/fields/index.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { ACT, EDIT } from "../../guest/ui/protocol.ts";
import { type Control, controlsOf, type Reading, readValue } from "../../protocol/ui/controls.ts";
import type { InputValue, Props } from "../../protocol/ui/protocol.ts";
import { isSame } from "../../protocol/ui/view.ts";
import type { Player } from "../world/player.ts";
import { IF_CHANGED, REDRAW, type ScriptWindow } from "./window.ts";

export interface WindowAddress {
  readonly window?: string | undefined;
  readonly key?: string | undefined;
  readonly id?: number | undefined;
}

/** Why a player's line changes nothing. */
class RefusalError extends Error {}

/** Of the windows that fit, the newest. */
export function findWindow(player: Player, { window, key, id }: WindowAddress): ScriptWindow | undefined {
  return player.zone.windows
    .viewedBy(player)
    .findLast(
      (each) => (window ?? each.name) === each.name && (key ?? each.key) === each.key && (id ?? each.id) === each.id,
    );
}

function requireWindow(player: Player, address: WindowAddress): ScriptWindow {
  const window = findWindow(player, address);
  if (window) return window;
  if (address.window === undefined) throw new RefusalError(`${player.name} has no such window open.`);
  const names = player.zone.windows.viewedBy(player).map(({ name }) => name);
  if (names.includes(address.window)) throw new RefusalError(`That ${quote(address.window)} window is not open.`);
  throw new RefusalError(
    `${player.name} has no window ${quote(address.window)} open.${didYouMean(address.window, names)}`,
  );
}

/** The state and the view are worked out afresh, so that what a player saw a moment ago counts for nothing. */
function requireInteractive(window: ScriptWindow): void {
  window.refresh(IF_CHANGED);
  const { name, verdict, isOpen, isBroken } = window;
  if (verdict.status !== "interactive") throw new RefusalError(`${quote(name)} cannot be used: ${verdict.why}.`);
  if (!isOpen || isBroken) throw new RefusalError(`${quote(name)} cannot be used: its view has failed or closed.`);
}

function usableControls(window: ScriptWindow): Control[] {
  requireInteractive(window);
  if (window.modal) throw new RefusalError(`${quote(window.name)} is waiting for the answer to a modal.`);
  return controlsOf(window.view!);
}

function accepted(subject: string, reading: Reading<InputValue>, given: unknown): InputValue {
  if ("value" in reading) return reading.value;
  throw new RefusalError(mismatch(reading.wanted, given).sentence(subject) + (reading.hint ?? ""));
}

/** Of controls that do the same, the first that takes the value. */
function checkedValue(what: string, controls: readonly Control[], given: unknown): InputValue | undefined {
  const enabled = controls.filter(({ isDisabled }) => !isDisabled);
  if (enabled.length === 0) throw new RefusalError(`The control for ${what} is disabled.`);
  if (given === undefined && enabled.some(({ takesValue }) => !takesValue)) return undefined;
  const readings = enabled.filter(({ takesValue }) => takesValue).map(({ element }) => readValue(element, given));
  if (readings.length === 0) throw new RefusalError(`The action ${what} takes no value.`);
  return accepted(`The value for ${what}`, readings.find((reading) => "value" in reading) ?? readings[0]!, given);
}

/** A line may leave out params, as long as the rest tell which control it means. */
function controlsFor(window: ScriptWindow, action: string, params: Props): Control[] {
  const all = usableControls(window);
  const paramsOf = (control: Control): Props => control.action?.params ?? {};
  const named = all.filter((control) => control.action?.action === action);
  if (named.length === 0) {
    const hint = didYouMean(action, new Set(all.flatMap((control) => control.action?.action ?? [])));
    throw new RefusalError(`${quote(window.name)} offers no action ${quote(action)}.${hint}`);
  }
  const exact = named.filter((control) => isSame(paramsOf(control), params));
  if (exact.length > 0) return exact;
  const keys = Object.keys(params);
  const fitting = named.filter((control) =>
    keys.every((key) => Object.hasOwn(paramsOf(control), key) && isSame(paramsOf(control)[key], params[key])),
  );
  const example = JSON.stringify(paramsOf(fitting[0] ?? named[0]!));
  if (fitting.length === 0)
    throw new RefusalError(`${quote(window.name)} offers no ${quote(action)} with those params. One has ${example}.`);
  if (fitting.every((control) => isSame(paramsOf(control), paramsOf(fitting[0]!)))) return fitting;
  throw new RefusalError(
    `${quote(window.name)} offers ${quote(action)} more than once. Give params, such as ${example}.`,
  );
}

function refreshViewers(window: ScriptWindow): void {
  window.wake(REDRAW);
  for (const other of window.zone.windows.belongingTo(window.source)) other.wake(IF_CHANGED);
}

/** A refusal is an effect and not an error, since a click that crosses an update is nobody's mistake. */
function orRefuse(player: Player, window: string | undefined, deed: () => void): undefined {
  try {
    deed();
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    player.zone.windows.refuse(player, window, error.message);
  }
}

export function act(player: Player, address: WindowAddress, action: string, params: Props, given: unknown): undefined {
  orRefuse(player, address.window, () => {
    const window = requireWindow(player, address);
    const controls = controlsFor(window, action, params);
    const value = checkedValue(quote(action), controls, given);
    // The script gets the params that its own view wrote, never the player's copy.
    const own = controls[0]!.action!.params;
    window.tell(ACT, JSON.stringify([action, value === undefined ? (own ?? {}) : { ...own, value }]));
    refreshViewers(window);
  });
}

export function edit(player: Player, address: WindowAddress, field: string, given: unknown): undefined {
  orRefuse(player, address.window, () => {
    const window = requireWindow(player, address);
    const all = usableControls(window);
    const controls = all.filter((control) => control.field === field);
    if (controls.length === 0) {
      const hint = didYouMean(field, new Set(all.flatMap((control) => control.field ?? [])));
      throw new RefusalError(`${quote(window.name)} has no input that is bound to ${quote(field)}.${hint}`);
    }
    window.tell(EDIT, JSON.stringify([field, checkedValue(quote(field), controls, given)]));
    refreshViewers(window);
  });
}

export function close(player: Player, address: WindowAddress): undefined {
  orRefuse(player, address.window, () => requireWindow(player, address).close("player"));
}

/** Without an id, the newest modal. Without an answer it is dismissed, which no state forbids. */
export function answer(player: Player, id: number | undefined, given: unknown): undefined {
  const modal = player.zone.windows.modalsOf(player).findLast((each) => (id ?? each.id) === each.id);
  orRefuse(player, modal?.window?.name, () => {
    if (!modal) throw new RefusalError(`${player.name} has no such modal open.`);
    const { window } = modal;
    if (given === undefined) modal.finish("dismissed");
    else {
      if (window) requireInteractive(window);
      modal.finish("answered", accepted("The answer", modal.read(given), given));
    }
    if (window) refreshViewers(window);
  });
}
