import type { OpenWindow } from "./types.ts";

export interface Rendering {
  readonly data: unknown;
  readonly ui: OpenWindow;
}

let current: Rendering | undefined;

export function rendering(caller: string): Rendering {
  if (current) return current;
  throw new Error(`${caller} works only while a window's view is being drawn.`);
}

export function whileRendering<T>(now: Rendering, draw: () => T): T {
  const outer = current;
  current = now;
  try {
    return draw();
  } finally {
    current = outer;
  }
}
