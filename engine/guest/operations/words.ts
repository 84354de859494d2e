import { checkOperation, type Operation } from "./definition.ts";
import { ANY, HAND, isItemId, toolsOf } from "./tools.ts";

/** Each entry is a clause, such as "the target is asleep". */
export interface Requirements {
  /** The best first. */
  readonly tools: string[];
  readonly all: string[];
  readonly any: string[];
  readonly optional: string[];
  readonly blocked: string[];
}

const HEADINGS: Readonly<Record<keyof Requirements, string>> = {
  tools: "Use one of these:",
  all: "All of these must be true:",
  any: "At least one of these must be true:",
  optional: "These may also be true:",
  blocked: "None of these may be true:",
};

function wording({ words }: Operation, key: string): string | undefined {
  return words && Object.hasOwn(words, key) ? words[key] : undefined;
}

export function stateInWords(operation: Operation, state: string): string {
  return wording(operation, state) ?? `the target is ${state.replaceAll("_", " ")}`;
}

function toolNames(operation: Operation): string[] {
  const name = (key: string): string => {
    if (key === HAND || key === ANY) return key === HAND ? "bare hands" : "any tool";
    return isItemId(key) ? quest._item_name(key) : key.replaceAll("_", " ");
  };
  const ranked = Object.entries(toolsOf(operation)).sort(([, a], [, b]) => a - b);
  return ranked.map(([key]) => wording(operation, key) ?? name(key));
}

export function toolsInWords(operation: Operation): string {
  return toolNames(operation).join(" or ") || "a tool that does not exist";
}

export function get_requirements(operation: Operation): Requirements {
  checkOperation('get_requirements: "operation"', operation);
  const { requires_all = [], requires_any = [], blocked_by = [], also_required = [], optional = [], range } = operation;
  const words = (state: string): string => stateInWords(operation, state);
  const near = range === undefined ? [] : [`the target is within ${range}`];
  return {
    tools: toolNames(operation),
    all: [...near, ...requires_all.map(words), ...also_required],
    any: requires_any.map(words),
    optional: [...optional],
    blocked: blocked_by.map(words),
  };
}

/** The requirements as text for a player: a line for each group that has any. */
export function describe_requirements(operation: Operation): string {
  const groups = Object.entries(get_requirements(operation)) as [keyof Requirements, string[]][];
  return groups
    .filter(([, clauses]) => clauses.length > 0)
    .map(([group, clauses]) => `${HEADINGS[group]} ${clauses.join("; ")}.`)
    .join("\n");
}
