/** Replaces a stretch of one line. Lines and columns count from 1. */
export interface Edit {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly text: string;
}

/** What every tool's findings have. */
export interface Reported {
  /** Relative to the world. */
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  readonly length?: number;
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly text: string;
  /** A repair that is certain, all in `file`. */
  readonly edits?: readonly Edit[];
}
