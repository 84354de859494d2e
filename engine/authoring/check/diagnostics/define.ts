export type Severity = "error" | "warning";

/** A world's files by their paths. Text alone stands for zones/harbor/Ferryman.js. */
export type Example = string | Readonly<Record<string, string>>;

/** One kind of mistake. Its tests and its entry in the manual come from here. */
export interface Diagnostic {
  /** Stable: authors suppress it by this name. */
  readonly code: string;
  /** An error is certain to fail or do nothing when it runs. A doubtful case of one is reported as a warning. */
  readonly severity: Severity;
  readonly doc: string;
  readonly failing: Example;
  readonly passing: Example;
}

export const EXAMPLE_FILE = "zones/harbor/Ferryman.js";

export function error(code: string, spec: Omit<Diagnostic, "code" | "severity">): Diagnostic {
  return { code, severity: "error", ...spec };
}

export function warning(code: string, spec: Omit<Diagnostic, "code" | "severity">): Diagnostic {
  return { code, severity: "warning", ...spec };
}

/** A handler with one statement. */
export function handler(name: string, variables: string, body: string): string {
  return `export function ${name}(${variables && `{ ${variables} }`}) {\n  ${body}\n}\n`;
}
