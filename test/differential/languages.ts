import type { Language } from "./language.ts";
import { lua } from "./lua/index.ts";
import { perl } from "./perl/index.ts";

export const LANGUAGES: readonly Language[] = [lua, perl];
