import type { KeyboardEvent as ReactKeyboardEvent } from "react";

export const CHAT_INPUT = "chat-input";

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };
const FOCUSABLE = ':is(button, input, select, [tabindex]):not(:disabled, [tabindex="-1"])';

/** Focuses the first control in `region`, or the one that it marks with `data-start`. */
export function focusWithin(region: Element): void {
  const start = region.querySelector<HTMLElement>("[data-start]:not(:disabled)");
  (start ?? region.querySelector<HTMLElement>(FOCUSABLE))?.focus();
}

function cycleRegions(step: number): void {
  const regions = [...document.querySelectorAll("[data-region]")].filter((region) => region.querySelector(FOCUSABLE));
  const current = regions.findLastIndex((region) => region.contains(document.activeElement));
  focusWithin(regions.at(current < 0 ? Math.min(0, step) : (current + step) % regions.length)!);
}

export function handleShortcut(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, target } = event;
  if (ctrlKey || metaKey || document.querySelector("dialog:modal")) return;
  const isTyping =
    target instanceof Element && target.matches("input:not([type=range], [type=checkbox]), textarea, select");
  if (key === "F6") cycleRegions(shiftKey ? -1 : 1);
  else if (key === "/" && !isTyping) document.getElementById(CHAT_INPUT)?.focus();
  else return;
  event.preventDefault();
}

/** For a list that is one stop for Tab: the arrows, Home and End move among its buttons. Returns the one that is reached. */
export function rove(event: ReactKeyboardEvent<HTMLElement>): HTMLElement | undefined {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")];
  const step = STEPS[event.key];
  const at = items.indexOf(event.target as HTMLElement);
  const index = step === undefined ? { Home: 0, End: -1 }[event.key] : (at + step) % items.length;
  if (index === undefined) return undefined;
  event.preventDefault();
  items.at(index)?.focus();
  return items.at(index);
}
