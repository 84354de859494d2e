import type { Edit } from "../findings/index.ts";
import type { Diagnostic, Severity } from "./diagnostics/index.ts";

/** A stretch of one line. Lines and columns count from 1. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Details {
  /** It is often meant, so it is shown only on request. */
  readonly isDoubtful?: boolean;
  /** Findings of one code and cause are folded into one. Without it, the cause is the text. */
  readonly cause?: string;
  /** A repair that is certain. */
  readonly edits?: readonly Edit[];
}

export interface Finding extends Site, Details {
  readonly code: string;
  readonly severity: Severity;
  readonly text: string;
}

export function finding(diagnostic: Diagnostic, site: Site, text: string, isCertain: boolean = true): Finding {
  const { file, line, column, length } = site;
  return {
    file,
    line,
    column,
    code: diagnostic.code,
    severity: isCertain ? diagnostic.severity : "warning",
    text,
    length,
  };
}

export function startOf(file: string): Site {
  return { file, line: 1, column: 1, length: 1 };
}

export function warningAt(diagnostic: Diagnostic, site: Site, text: string, details: Details = {}): Finding {
  return { ...finding(diagnostic, site, text, false), ...details };
}

export function replacing({ line, column, length }: Site, text: string): Edit {
  return { line, column, length, text };
}

export function byPlace(a: Site, b: Site): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
