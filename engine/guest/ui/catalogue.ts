// Every component and prop that a view can have. The authors' types and all three checks derive from it.

import * as is from "./rules.ts";

export interface ComponentSpec {
  readonly props: Readonly<Record<string, is.Rule>>;
  /** The only components that it can stand in. */
  readonly within?: readonly string[];
  /** The only components that can stand in it. */
  readonly holds?: readonly string[];
}

export const LONGEST_INPUT = 1024;
/** The `buttons` prop of a section or a list item travels as its first child, of this type. */
export const BUTTONS = "Buttons";
const NOTHING: readonly string[] = [];

const { length, flag, text, number, color, icon, action, oneOf, between, required } = is;
const SIDE = oneOf(["top", "bottom", "left", "right"]);
const ALIGN = oneOf(["stretch", "start", "end", "center", "baseline"]);
const TEXT_ALIGN = oneOf(["left", "center", "right"]);

const SPACING = {
  ...{ m: length, mx: length, my: length, mt: length, mb: length, ml: length, mr: length },
  ...{ p: length, px: length, py: length, pt: length, pb: length, pl: length, pr: length },
  ...{ width: length, minWidth: length, maxWidth: length, height: length, minHeight: length, maxHeight: length },
};

const BOX = {
  ...SPACING,
  color,
  backgroundColor: color,
  opacity: between(0, 1),
  fontSize: length,
  lineHeight: length,
  textAlign: TEXT_ALIGN,
  ...{ bold: flag, italic: flag, inline: flag, nowrap: flag, preserveWhitespace: flag },
  position: oneOf(["relative", "absolute"]),
  ...{ top: length, bottom: length, left: length, right: length },
};

const INPUT = {
  /** Names it for screen readers and at the prompt. In a `LabeledList.Item`, the item's label by default. */
  label: text,
  /** `ui_act` gets the new value as `params.value`. */
  onChange: action,
  /** In place of a value and `onChange`: the one of the window's `values` that it shows and edits. */
  bind: is.name,
  disabled: flag,
  ...SPACING,
};

export const CATALOGUE = {
  Window: {
    props: {
      title: text,
      /** In pixels. */
      width: between(160, 2000),
      /** In pixels. Left out, it fits its content. */
      height: between(80, 2000),
    },
    within: NOTHING,
  },
  Box: { props: BOX },
  Button: {
    props: {
      ...BOX,
      color: is.colorName,
      onClick: action,
      /** Names it for screen readers and at the prompt, where its text is not enough. */
      label: text,
      icon,
      tooltip: text,
      tooltipPosition: SIDE,
      ...{ disabled: flag, selected: flag, fluid: flag },
    },
  },
  Section: { props: { ...BOX, title: text } },
  [BUTTONS]: { props: {}, within: ["Section", "LabeledList.Item"] },
  LabeledList: { props: {}, holds: ["LabeledList.Item", "LabeledList.Divider"] },
  "LabeledList.Item": { props: { label: text, color, tooltip: text, textAlign: TEXT_ALIGN }, within: ["LabeledList"] },
  "LabeledList.Divider": { props: { size: between(0, 20) }, within: ["LabeledList"], holds: NOTHING },
  ProgressBar: {
    props: { ...SPACING, value: required(number), minValue: number, maxValue: number, color, ranges: is.ranges },
  },
  Tabs: { props: { ...SPACING, vertical: flag, fluid: flag }, holds: ["Tabs.Tab"] },
  "Tabs.Tab": {
    props: {
      /** With a label, its children are its page. Without one, they are its label. */
      label: text,
      icon,
      selected: flag,
      disabled: flag,
      onClick: action,
    },
    within: ["Tabs"],
  },
  Flex: {
    props: {
      ...BOX,
      direction: oneOf(["row", "row-reverse", "column", "column-reverse"]),
      wrap: oneOf(["nowrap", "wrap", "wrap-reverse"]),
      align: ALIGN,
      justify: oneOf(["flex-start", "flex-end", "center", "space-between", "space-around", "space-evenly"]),
      gap: length,
    },
  },
  "Flex.Item": {
    props: { ...BOX, grow: between(0, 1000), shrink: between(0, 1000), order: number, basis: length, align: ALIGN },
    within: ["Flex"],
  },
  Icon: {
    props: { ...BOX, name: required(icon), size: between(0.25, 10), rotation: number, spin: flag },
    holds: NOTHING,
  },
  Tooltip: { props: { content: required(text), position: SIDE } },
  AnimatedNumber: {
    props: { value: required(number), initial: number, decimals: between(0, 8), prefix: text, suffix: text },
    holds: NOTHING,
  },
  Image: { props: { ...SPACING, src: required(is.image), alt: text, pixelated: flag }, holds: NOTHING },
  NoticeBox: { props: { ...SPACING, info: flag, success: flag, danger: flag } },
  Divider: { props: {}, holds: NOTHING },
  Input: {
    props: { ...INPUT, value: text, placeholder: text, maxLength: between(1, 65536), fluid: flag },
    holds: NOTHING,
  },
  NumberInput: {
    props: {
      ...INPUT,
      value: number,
      minValue: number,
      maxValue: number,
      /** Values are `minValue` and whole steps from it. Default: 1. */
      step: is.positive,
      unit: text,
    },
    holds: NOTHING,
  },
  Checkbox: { props: { ...INPUT, checked: flag } },
  Dropdown: { props: { ...INPUT, value: text, options: required(is.options), placeholder: text }, holds: NOTHING },
  ColorInput: { props: { ...INPUT, value: is.hexColor }, holds: NOTHING },
} as const satisfies Record<string, ComponentSpec>;

export type ComponentName = keyof typeof CATALOGUE;
export type Suggest = (word: string, known: string[]) => string;

const SPECS: ReadonlyMap<string, ComponentSpec> = new Map(Object.entries(CATALOGUE));
const REQUIRED: ReadonlyMap<string, readonly string[]> = new Map(
  Array.from(SPECS, ([type, { props }]) => [type, Object.keys(props).filter((name) => props[name]!.isRequired)]),
);
const LONGEST_QUOTE = 60;

export function specOf(type: unknown): ComponentSpec | undefined {
  return SPECS.get(type as string);
}

export function ruleOf({ props }: ComponentSpec, name: string): is.Rule | undefined {
  return Object.hasOwn(props, name) ? props[name] : undefined;
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "this list" : "this object";
}

/** What is wrong with a value, as a sentence that starts with `what`. */
export function valueMistake(what: string, rule: is.Rule, value: unknown, suggest: Suggest): string | undefined {
  if (rule.holds(value)) return undefined;
  if (value === undefined) return `${what} is missing: it must be ${rule.wanted}.`;
  const sentence = `${what} must be ${rule.wanted}, not ${shown(value)}.`;
  if (typeof value === "function" && rule === action)
    return `${sentence} Leave out the \`() =>\`: a view is data, and what a click does belongs in ui_act.`;
  return sentence + (rule.words && typeof value === "string" ? suggest(value, [...rule.words]) : "");
}

export function propMistake(type: string, name: string, value: unknown, suggest: Suggest): string | undefined {
  const spec = SPECS.get(type)!;
  const rule = ruleOf(spec, name);
  if (!rule) return `<${type}> has no prop ${shown(name)}.${suggest(name, Object.keys(spec.props))}`;
  return rule.holds(value) ? undefined : valueMistake(`<${type}>: "${name}"`, rule, value, suggest);
}

export function propsMistake(type: string, props: Record<string, unknown>, suggest: Suggest): string | undefined {
  for (const name in props) {
    const mistake = propMistake(type, name, props[name], suggest);
    if (mistake) return mistake;
  }
  const missing = REQUIRED.get(type)!.find((name) => props[name] === undefined);
  if (missing) return propMistake(type, missing, undefined, suggest);
  if (props.bind !== undefined && props.onChange !== undefined)
    return `<${type}> takes "bind" or "onChange", not both.`;
  return undefined;
}

/** `child` is undefined for text. */
export function placeMistake(parent: string, child: string | undefined): string | undefined {
  const { holds } = SPECS.get(parent)!;
  const within = child === undefined ? undefined : SPECS.get(child)!.within;
  const tags = (types: readonly string[]): string => types.map((type) => `<${type}>`).join(" or ");
  if (within?.length === 0) return `<${child}> must be the outermost part of a view.`;
  if (within && !within.includes(parent)) return `<${child}> belongs directly in ${tags(within)}, not in <${parent}>.`;
  if (!holds || holds.includes(child!)) return undefined;
  if (holds.length === 0) return `<${parent}> cannot have children.`;
  return `<${parent}> can hold only ${tags(holds)}, not ${child === undefined ? "text" : `<${child}>`}.`;
}
