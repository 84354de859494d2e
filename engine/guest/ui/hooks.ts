// Calls a definition's hooks when the host asks. By then the host has checked the state and the player's input.

import * as check from "../shared/checks.ts";
import { Element } from "./element.ts";
import { type Handle, insideOf } from "./handle.ts";
import { VERDICTS } from "./protocol.ts";
import { whileRendering } from "./rendering.ts";
import type { Params, WindowSpec } from "./types.ts";

export type Spec = WindowSpec<object, object, Params>;

/** The name of a window's only page. */
export const MAIN_PAGE = "main";

function refusePromise(hook: string, result: unknown): void {
  if (result instanceof Promise) throw new Error(`${hook} cannot be async. Only ui_act and ui_close can wait.`);
}

function dataOf(spec: Spec, hook: "ui_data" | "ui_static_data", ui: Handle): object {
  const data = spec[hook] ? spec[hook](ui.user, ui) : {};
  refusePromise(hook, data);
  check.record(`What ${hook} returns`, data);
  return data;
}

/** JSON alone would show every Map and Set as the same. */
function spellOut(_key: string, value: unknown): unknown {
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

export function judge({ ui_state }: Spec, ui: Handle): number {
  const verdict = typeof ui_state === "function" ? ui_state(ui.user, ui) : ui_state;
  refusePromise("ui_state", verdict);
  check.oneOf(VERDICTS)("What ui_state returns", verdict);
  return VERDICTS.indexOf(verdict!);
}

export function render(spec: Spec, ui: Handle, isForced: boolean): void {
  const inside = insideOf(ui)!;
  inside.staticData ??= dataOf(spec, "ui_static_data", ui);
  const changing = dataOf(spec, "ui_data", ui);
  const drawnFrom = JSON.stringify([changing, ui.status], spellOut);
  if (!isForced && drawnFrom === inside.drawnFrom) return;
  const data = { ...inside.staticData, ...changing };
  const draw = spec.view ?? spec.pages![ui.page]!;
  const view: unknown = whileRendering({ data, ui }, () => draw(data, ui));
  refusePromise("A view", view);
  if (!(view instanceof Element) || view.type !== "Window")
    throw new Error("A view must return one <Window>, with all else inside it.");
  quest._window_show(inside.id, JSON.stringify(view));
  inside.drawnFrom = drawnFrom;
}

/** The host refreshes after the call. `refresh` is for what an async hook does later. */
export function act(spec: Spec, ui: Handle, [action, params]: [string, Params], refresh: () => void): void {
  if (!spec.ui_act) throw new Error(`The view offers the action "${action}", and the window has no ui_act.`);
  const result = spec.ui_act(action, params, ui);
  if (result instanceof Promise) result.finally(refresh);
}

export function edit(spec: Spec, ui: Handle, [field, value]: [string, unknown]): void {
  const wanted = { ...ui.values, [field]: value };
  const verdict = spec.ui_change?.(wanted, ui, field);
  refusePromise("ui_change", verdict);
  if (verdict === false) return;
  const isAccepted = verdict === undefined || verdict === null || verdict === true;
  if (!isAccepted && typeof verdict !== "object")
    check.refuse("What ui_change returns", "false, nothing or corrected values", verdict);
  ui.set_values({ [field]: wanted[field], ...(isAccepted ? {} : (verdict as object)) });
}
