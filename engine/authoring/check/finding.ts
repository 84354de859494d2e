import type { Diagnostic, Severity } from "./diagnostics/index.ts";

/** A stretch of one line. Lines and columns count from 1. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Finding extends Site {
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
