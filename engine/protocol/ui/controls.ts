import { didYouMean } from "../../base/input/suggest.ts";
import { BUTTONS, LONGEST_INPUT } from "../../guest/ui/catalogue.ts";
import { type Action, hexDigits, nearestStep, type Option, STEP_TOLERANCE } from "../../guest/ui/rules.ts";
import type { InputValue, Props, ViewElement, ViewNode, WindowLine } from "./protocol.ts";

/** Something in a view that a player can use. */
export interface Control {
  readonly element: ViewElement;
  readonly label: string;
  readonly action: Action | undefined;
  /** The one of the window's values that it edits. */
  readonly field: string | undefined;
  readonly takesValue: boolean;
  readonly isDisabled: boolean;
}

/** A value as the script gets it, or what it should have been, to complete "must be ...". */
export type Reading<T> = { readonly value: T } | { readonly wanted: string; readonly hint?: string };

const INPUTS: ReadonlySet<string> = new Set(["Input", "NumberInput", "Checkbox", "Dropdown", "ColorInput"]);
const MOST_LISTED = 12;

export function textOf(node: ViewNode): string {
  if (typeof node === "string") return node;
  return node.type === BUTTONS ? "" : (node.children ?? []).map(textOf).join("");
}

function controlOf(element: ViewElement, rowLabel: unknown, isInDisabled: boolean): Control | undefined {
  const { type, props = {} } = element;
  const action = (props.onClick ?? props.onChange) as Action | undefined;
  const field = props.bind as string | undefined;
  if (!action && field === undefined) return undefined;
  const takesValue = INPUTS.has(type);
  const names = [props.label, textOf(element).trim(), props.tooltip, takesValue ? rowLabel : props.icon];
  const label = String(names.find((name) => name !== undefined && name !== "") ?? field ?? action!.action);
  return { element, label, action, field, takesValue, isDisabled: isInDisabled || props.disabled === true };
}

/** In reading order. The pages of tabs count, as a player can turn to them. */
export function controlsOf(view: ViewElement): Control[] {
  const controls: Control[] = [];
  const visit = (element: ViewElement, rowLabel: unknown, isInDisabled: boolean): void => {
    const { type, props, children = [] } = element;
    const control = controlOf(element, rowLabel, isInDisabled);
    if (control) controls.push(control);
    for (const child of children) {
      if (typeof child === "string") continue;
      visit(child, type === "LabeledList.Item" ? props?.label : rowLabel, isInDisabled || props?.disabled === true);
    }
  };
  visit(view, undefined, false);
  return controls;
}

/** The line that uses a control. */
export function lineFor(
  { window, id }: { readonly window: string; readonly id: number },
  { action, field }: Pick<Control, "action" | "field">,
  value?: InputValue,
): WindowLine {
  if (field !== undefined) return { event: "window_edit", window, id, field, value: value! };
  return { event: "window_action", window, id, ...action!, ...(value !== undefined && { value }) };
}

export function optionsOf(props: Props): { readonly value: string | number; readonly displayText: string }[] {
  return (props.options as Option[]).map((option) =>
    typeof option === "object" ? option : { value: option, displayText: String(option) },
  );
}

/** The closest number that a `NumberInput` takes. */
export function nearestNumber(props: Props, value: number): number {
  const { minValue, maxValue, step } = props as Record<string, number | undefined>;
  return nearestStep(value, minValue, maxValue, step);
}

function readNumber(props: Props, given: unknown): Reading<number> {
  const { minValue, maxValue, step = 1 } = props as Record<string, number | undefined>;
  const value = typeof given === "number" ? nearestNumber(props, given) : NaN;
  if (Math.abs(value - Number(given)) <= step * STEP_TOLERANCE) return { value };
  const [from, to] = [
    minValue === undefined ? "" : ` from ${minValue}`,
    maxValue === undefined ? "" : ` up to ${maxValue}`,
  ];
  return { wanted: `a number${from}${to} in steps of ${step}` };
}

/** One line: control characters go, and what is too long is cut. */
export function readText(given: unknown, maxLength: number = LONGEST_INPUT): Reading<string> {
  if (typeof given !== "string" && typeof given !== "number") return { wanted: "text" };
  const line = String(given)
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
  return { value: line.slice(0, maxLength).replace(/\p{Cs}/gu, "") };
}

export function readChoice<T extends string | number>(given: unknown, values: readonly T[]): Reading<T> {
  const word = typeof given === "string" || typeof given === "number" ? String(given) : undefined;
  const value = values.find((each) => String(each) === word);
  if (value !== undefined) return { value };
  const wanted = `one of ${values.slice(0, MOST_LISTED).join(", ")}${values.length > MOST_LISTED ? ", …" : ""}`;
  return { wanted, hint: didYouMean(word ?? "", values.map(String)) };
}

export function readFlag(given: unknown): Reading<boolean> {
  return typeof given === "boolean" ? { value: given } : { wanted: "true or false" };
}

/** Checks what a player gave an input against what the input offers. */
export function readValue({ type, props = {} }: ViewElement, given: unknown): Reading<InputValue> {
  if (type === "NumberInput") return readNumber(props, given);
  if (type === "Checkbox") return readFlag(given);
  if (type === "Input") return readText(given, props.maxLength as number | undefined);
  if (type === "Dropdown")
    return readChoice(
      given,
      optionsOf(props).map(({ value }) => value),
    );
  const digits = hexDigits(given);
  return digits === undefined ? { wanted: 'a colour such as "#ff8800"' } : { value: `#${digits}` };
}
