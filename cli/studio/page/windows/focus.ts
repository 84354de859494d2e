import { type KeyboardEvent, type RefObject, useLayoutEffect } from "react";

const FOCUSABLE = 'input:not(:disabled), button:not(:disabled), [tabindex="0"]';

/** Takes the focus on appearing, and hands it back on going unless it has moved on. */
export function useBorrowedFocus(root: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const element = root.current!;
    const before = document.activeElement;
    const first = element.querySelector<HTMLElement>("[data-first]") ?? element;
    first.focus({ preventScroll: true });
    if (first instanceof HTMLInputElement) first.select();
    return (): void => {
      if (!element.contains(document.activeElement) || !(before instanceof HTMLElement)) return;
      const fallback = element.parentElement?.closest<HTMLElement>(".ScriptWindow");
      // What had the focus may be inert until this update is over.
      queueMicrotask(() => (before.isConnected ? before : fallback)?.focus({ preventScroll: true }));
    };
  }, [root]);
}

/** When an update removes the control that has the focus, the element takes it, so that keys go on working. */
export function useKeptFocus(root: RefObject<HTMLElement | null>): void {
  const hadFocus = root.current?.contains(document.activeElement) === true;
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body) root.current!.focus({ preventScroll: true });
  });
}

/** Keeps Tab inside the element that has this as its key handler. */
export function trapTab(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== "Tab") return;
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>(FOCUSABLE)];
  const at = stops.indexOf(document.activeElement as HTMLElement);
  event.preventDefault();
  stops.at(event.shiftKey ? Math.max(at, 0) - 1 : (at + 1) % stops.length)?.focus();
}
