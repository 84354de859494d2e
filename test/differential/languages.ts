import type { Language } from "./language.ts";

export const LANGUAGES: readonly Language[] = [
  // One a line.
];
