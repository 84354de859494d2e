import type { CATALOGUE, ComponentName } from "./catalogue.ts";
import { type Child, createElement, type Element } from "./element.ts";
import type { Action, Rule } from "./rules.ts";

type RulesOf<Name extends ComponentName> = (typeof CATALOGUE)[Name]["props"];
type ValueOf<R> = R extends Rule<infer T> ? T : never;
type Required = { readonly isRequired: true };
type PropsBy<R> = { readonly [K in keyof R as R[K] extends Required ? K : never]: ValueOf<R[K]> } & {
  readonly [K in keyof R as R[K] extends Required ? never : K]?: ValueOf<R[K]> | null | undefined;
};

/** The props of a component, as in `PropsOf<"Button">`. */
export type PropsOf<Name extends ComponentName> = PropsBy<RulesOf<Name>> & { readonly key?: string | number };

interface Parent {
  readonly children?: Child;
}

interface Content extends Parent {
  /** In place of children. */
  readonly content?: Child;
}

interface WithButtons extends Content {
  readonly buttons?: Child;
}

type Component<Name extends ComponentName, More = unknown> = (props: PropsOf<Name> & More) => Element;

/** Scripts share these functions, so none can be changed. */
function component<Name extends ComponentName, More = unknown, Parts extends object = object>(
  type: Name,
  parts?: Parts,
): Component<Name, More> & Readonly<Parts> {
  const make = (props: object = {}): Element => createElement(type, props as Record<string, unknown>);
  return Object.freeze(Object.assign(make, parts)) as never;
}

type WindowContent = (props: Parent & { readonly scrollable?: boolean }) => Child;
type CheckboxButton = (props: PropsOf<"Checkbox"> & Content & { readonly onClick?: Action }) => Element;

/** A window always scrolls, so this only passes its children on. */
const Content: WindowContent = ({ children }) => children;
const ButtonCheckbox: CheckboxButton = ({ onClick, ...props }) => Checkbox({ onChange: onClick, ...props });

export const Window: Component<"Window", Parent> & { readonly Content: WindowContent } = component("Window", {
  Content: Object.freeze(Content),
});
export const Box: Component<"Box", Content> = component("Box");
export const Button: Component<"Button", Content> & { readonly Checkbox: CheckboxButton } = component("Button", {
  Checkbox: Object.freeze(ButtonCheckbox),
});
export const Section: Component<"Section", WithButtons> = component("Section");
export const LabeledList: Component<"LabeledList", Parent> & {
  readonly Item: Component<"LabeledList.Item", WithButtons>;
  readonly Divider: Component<"LabeledList.Divider">;
} = component("LabeledList", { Item: component("LabeledList.Item"), Divider: component("LabeledList.Divider") });
export const ProgressBar: Component<"ProgressBar", Content> = component("ProgressBar");
export const Tabs: Component<"Tabs", Parent> & {
  readonly Tab: Component<"Tabs.Tab", { readonly children?: Child | (() => Child); readonly content?: Child }>;
} = component("Tabs", { Tab: component("Tabs.Tab") });
export const Flex: Component<"Flex", Parent> & { readonly Item: Component<"Flex.Item", Parent> } = component("Flex", {
  Item: component("Flex.Item"),
});
export const Icon: Component<"Icon"> = component("Icon");
export const Tooltip: Component<"Tooltip", Parent> = component("Tooltip");
export const AnimatedNumber: Component<"AnimatedNumber"> = component("AnimatedNumber");
export const Image: Component<"Image"> = component("Image");
export const NoticeBox: Component<"NoticeBox", Content> = component("NoticeBox");
export const Divider: Component<"Divider"> = component("Divider");
export const Input: Component<"Input"> = component("Input");
export const NumberInput: Component<"NumberInput"> = component("NumberInput");
export const Checkbox: Component<"Checkbox", Content> = component("Checkbox");
export const Dropdown: Component<"Dropdown"> = component("Dropdown");
export const ColorInput: Component<"ColorInput"> = component("ColorInput");
