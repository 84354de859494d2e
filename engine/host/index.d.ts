// What the commands need of the engine. index.ts takes this file's place.
import type { Effect } from "./effects.ts";

export type { Effect, ErrorEffect } from "./effects.ts";

export declare class Engine {
  constructor(options: { world: string; seed?: number; db?: string; trace?: boolean; profile?: boolean });
  readonly now: number;
  readonly world: { config: { limits: { line_size: number } } };
  dispatch(line: unknown): { effects: Effect[]; result: number };
  profile(): { rows: { file: string; handler: string; calls: number; fuel: number; worst: number }[]; budget: number };
  close(): void;
}
