export type Severity = "error" | "warning";

/** What a mistake does to players, worst first. */
export const HARMS = {
  stops: "The script or its handler stops.",
  items: "Players lose items, or gain what they should not.",
  skips: "Something that should happen never does, or happens wrongly.",
  text: "Players read something wrong.",
  untidy: "It may mislead the next author.",
} as const;

export type Harm = keyof typeof HARMS;

/** A world's files by their paths. Text alone stands for zones/harbor/Ferryman.js. */
export type Example = string | Readonly<Record<string, string>>;

/** One kind of mistake. Its tests and its entry in the manual come from here. */
export interface Diagnostic {
  /** Stable: authors suppress it by this name. */
  readonly code: string;
  /** An error is certain to fail or do nothing when it runs. A doubtful case of one is reported as a warning. */
  readonly severity: Severity;
  readonly harm: Harm;
  /** Its findings are shown only on request. */
  readonly isDoubtful?: boolean;
  readonly doc: string;
  readonly failing: Example;
  readonly passing: Example;
  /** The rows, by table, of the game data that the examples stand beside. */
  readonly gameData?: Readonly<Record<string, readonly object[]>>;
}

type Spec = Omit<Diagnostic, "code" | "severity" | "harm"> & { readonly harm?: Harm };

export const EXAMPLE_FILE = "zones/harbor/Ferryman.js";

export function error(code: string, spec: Spec): Diagnostic {
  return { code, severity: "error", harm: "stops", ...spec };
}

export function warning(code: string, spec: Spec): Diagnostic {
  return { code, severity: "warning", harm: "skips", ...spec };
}

/** A handler with one statement. */
export function handler(name: string, variables: string, body: string): string {
  return `export function ${name}(${variables && `{ ${variables} }`}) {\n  ${body}\n}\n`;
}

export function perl(body: string, event: string = "EVENT_SAY"): Record<string, string> {
  return { "harbor/Ferryman.pl": `sub ${event} {\n  ${body}\n}\n` };
}

export function lua(body: string, event: string = "event_say"): Record<string, string> {
  return { "harbor/Ferryman.lua": `function ${event}(e)\n  ${body}\nend\n` };
}
