import { applyChanges } from "./changes.ts";
import type { ModalOpenEffect, WindowEffect, WindowOpenEffect, WindowUpdateEffect } from "./protocol.ts";
import { titleOf } from "./view.ts";

type Shown<E> = Readonly<Omit<E, "effect" | "t" | "to">>;

export interface ShownWindow extends Shown<WindowOpenEffect> {
  /** The script's latest call for attention. `count` rises with each. */
  readonly attention?: { readonly kind: "focus" | "flash"; readonly count: number };
}

export type ShownModal = Shown<ModalOpenEffect>;

/** What one player has open, oldest first. */
export interface PlayerWindows {
  readonly windows: readonly ShownWindow[];
  readonly modals: readonly ShownModal[];
}

/** By player. It is plain JSON. Start with `{}`, and read it with `windowsOf`. */
export type OpenWindows = Readonly<Record<string, PlayerWindows>>;

const NONE: PlayerWindows = { windows: [], modals: [] };

export function isWindowEffect(effect: { readonly effect: string }): effect is WindowEffect {
  return effect.effect.startsWith("window_") || effect.effect.startsWith("modal_");
}

export function windowsOf(open: OpenWindows, player: string): PlayerWindows {
  return Object.hasOwn(open, player) ? open[player]! : NONE;
}

function updated(window: ShownWindow, { changes, status, attention }: WindowUpdateEffect): ShownWindow {
  const view = changes ? applyChanges(window.view, changes) : window.view;
  return {
    ...window,
    view,
    title: titleOf(view, window.window),
    status: status ?? window.status,
    ...(attention && { attention: { kind: attention, count: (window.attention?.count ?? 0) + 1 } }),
  };
}

function shown<E extends WindowEffect>({ effect: _effect, t: _t, to: _to, ...rest }: E): Shown<E> {
  return rest;
}

function next({ windows, modals }: PlayerWindows, effect: WindowEffect): PlayerWindows | undefined {
  switch (effect.effect) {
    case "window_open":
      return { windows: [...windows, shown(effect)], modals };
    case "window_update":
      return { windows: windows.map((each) => (each.id === effect.id ? updated(each, effect) : each)), modals };
    case "window_close":
      return { windows: windows.filter(({ id }) => id !== effect.id), modals };
    case "modal_open":
      return { windows, modals: [...modals, shown(effect)] };
    case "modal_close":
      return { windows, modals: modals.filter(({ id }) => id !== effect.id) };
    case "window_refused":
      return undefined;
  }
}

/** Folds one effect into what is open. It changes nothing in place, and other effects return `open` itself. */
export function reduceWindows(open: OpenWindows, effect: { readonly effect: string }): OpenWindows {
  if (!isWindowEffect(effect)) return open;
  const own = next(windowsOf(open, effect.to), effect);
  if (!own) return open;
  const { [effect.to]: _before, ...others } = open;
  return own.windows.length + own.modals.length === 0 ? others : { ...others, [effect.to]: own };
}
