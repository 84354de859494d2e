import type { Language } from "./language.ts";
import { perl } from "./perl/index.ts";

export const LANGUAGES: readonly Language[] = [
  // One a line.
  perl,
];
