// A view as lines of text, for transcripts, the prompt and scenario tests.

import { BUTTONS } from "../../guest/ui/catalogue.ts";
import { optionsOf, textOf } from "./controls.ts";
import type { Props, ViewElement, ViewNode } from "./protocol.ts";
import { titleOf } from "./view.ts";

/** Puts a mark in front of an element's text, such as a control's number. */
export type Marker = (element: ViewElement) => string;

const PERCENT = 100;
const INDENT = "  ";
const BREAK = "\n";

export function formatAnimated({ decimals, prefix = "", suffix = "", value }: Props, now: number): string {
  const digits = (decimals as number | undefined) ?? Math.min(String(value).split(".")[1]?.length ?? 0, 8);
  return `${prefix}${now.toFixed(digits)}${suffix}`;
}

function linesOf(text: string): string[] {
  return text
    .split(BREAK)
    .map((line) =>
      line
        .replace(/(?<=\S) {2,}/g, " ")
        .replace(/^ (?! )/, "")
        .trimEnd(),
    )
    .filter((line) => line !== "");
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
const block = (text: string): string => `${BREAK}${text}${BREAK}`;
const under = (heading: string, text: string): string =>
  block([oneLine(heading), ...linesOf(text).map((line) => INDENT + line)].join(BREAK));

function inputText({ type, props = {} }: ViewElement): string {
  if (type === "Dropdown") {
    const picked = optionsOf(props).find(({ value }) => value === props.value);
    return String(picked?.displayText ?? props.value ?? props.placeholder ?? "");
  }
  return `${props.value ?? ""}${props.unit === undefined ? "" : ` ${props.unit}`}`;
}

function write(node: ViewNode, mark: Marker): string {
  if (typeof node === "string") return node.replace(/\s+/g, " ");
  const { type, props = {}, children = [] } = node;
  const isButtons = (child: ViewNode): boolean => typeof child !== "string" && child.type === BUTTONS;
  const all = (nodes: readonly ViewNode[]): string => nodes.map((child) => write(child, mark)).join("");
  const inner = all(children.filter((child) => !isButtons(child)));
  const buttons = all(children.filter(isButtons));
  const control = (text: unknown, [open, close]: string = "[]"): string =>
    ` ${open}${mark(node)}${oneLine(String(text))}${props.disabled ? " (disabled)" : ""}${close} `;
  switch (type) {
    case "Button":
      return control(
        `${props.selected ? "*" : ""}${(props.label ?? oneLine(inner)) || (props.tooltip ?? props.icon ?? "")}`,
      );
    case "Checkbox":
      return `${control(props.checked ? "x" : "_")}${inner}`;
    case "Input":
    case "NumberInput":
    case "Dropdown":
    case "ColorInput":
      return control(inputText(node), "<>");
    case "Tabs.Tab":
      if (props.label === undefined) return control(`${props.selected ? "*" : ""}${textOf(node)}`);
      return under(props.onClick ? control(props.label) : String(props.label), inner);
    case "Section":
      return props.title === undefined && buttons === ""
        ? block(inner)
        : under(`${props.title ?? ""} ${buttons}`, inner);
    case "LabeledList.Item":
      return block(oneLine(`${props.label === undefined ? "" : `${props.label}:`} ${inner} ${buttons}`));
    case "Flex":
      return block(String(props.direction).startsWith("column") ? inner : oneLine(inner));
    case "ProgressBar": {
      const { value, minValue = 0, maxValue = 1 } = props as Record<string, number>;
      return ` ${oneLine(inner) || `${Math.round((PERCENT * (value! - minValue)) / (maxValue - minValue || 1))}%`} `;
    }
    case "AnimatedNumber":
      return formatAnimated(props, props.value as number);
    case "Image":
      return props.alt ? ` (${oneLine(String(props.alt))}) ` : "";
    case "Icon":
    case "Tooltip":
    case BUTTONS:
      return inner;
    default:
      return props.inline ? inner : block(inner);
  }
}

/** Buttons are in [brackets] and inputs in <angles>. */
export function outline(node: ViewNode, mark: Marker = (): string => ""): string[] {
  return linesOf(write(node, mark));
}

/** The lines that one view's outline has and the other's lacks. */
export function newLines(before: ViewElement, after: ViewElement): string[] {
  const linesIn = (view: ViewElement): string[] => [titleOf(view, ""), ...outline(view)].map((line) => line.trim());
  const unmatched = new Map<string, number>();
  for (const line of linesIn(before)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  return linesIn(after).filter((line) => {
    const left = unmatched.get(line) ?? 0;
    unmatched.set(line, left - 1);
    return left <= 0 && line !== "";
  });
}
