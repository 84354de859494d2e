export interface ConstantTable {
  readonly doc: string;
  readonly values: Readonly<Record<string, number | string>>;
}

/** Frozen globals of every script, by name. */
export const CONSTANTS: Readonly<Record<string, ConstantTable>> = {};
