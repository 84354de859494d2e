// Draws a view. A component or a prop that the catalogue lacks is left out, and text only ever becomes text nodes.

import { type ComponentProps, memo, type ReactNode, useContext, useRef } from "react";
import * as tgui from "tgui-core/components";
import {
  allowedProps,
  BUTTONS,
  type ComponentName,
  formatAnimated,
  type Props,
  type ViewElement,
  type ViewNode,
} from "../../../../engine/protocol/ui/index.ts";
import { RowLabel, WindowContext } from "./context.ts";
import { Checkbox, Choice, ColorInput, NumberInput, type PartProps, TextInput } from "./inputs.tsx";
import { attributes, boxProps, cssColor, cssLength, optionalText } from "./style.ts";
import { type Tab, TabSet } from "./tabs.tsx";

interface Parts extends PartProps {
  readonly buttons: ReactNode;
  readonly element: ViewElement;
}

type Side = ComponentProps<typeof tgui.Tooltip>["position"];

function pick(props: Props, ...names: string[]): Record<string, never> {
  return attributes(Object.fromEntries(names.filter((name) => name in props).map((name) => [name, props[name]])));
}

/** Unkeyed elements are counted by type, so that an input keeps its focus when a notice appears above it. */
function withKeys(nodes: readonly ViewNode[]): { readonly node: ViewNode; readonly key: string }[] {
  const counts = new Map<string, number>();
  return nodes.map((node) => {
    const name = typeof node === "string" ? "" : `${node.type} ${node.key ?? ""}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { node, key: `${name} ${counts.get(name)}` };
  });
}

export function draw(nodes: readonly ViewNode[] = []): ReactNode {
  if (nodes.length === 0) return undefined;
  return withKeys(nodes).map(({ node, key }) => (typeof node === "string" ? node : <Part key={key} element={node} />));
}

function tabsOf({ children = [] }: ViewElement): Tab[] {
  return withKeys(children).flatMap(({ node, key }) =>
    typeof node === "string" || node.type !== "Tabs.Tab"
      ? []
      : { key, props: allowedProps(node)!, children: draw(node.children) },
  );
}

function Button({ props, children }: PartProps): ReactNode {
  const { use, isReadOnly } = useContext(WindowContext);
  const isDisabled = props.disabled === true || (isReadOnly && props.onClick !== undefined);
  const label = optionalText(props.label ?? (children ? undefined : (props.tooltip ?? props.icon)));
  const aria = { "aria-label": label, "aria-disabled": isDisabled, "aria-pressed": props.selected };
  return (
    <tgui.Button
      {...boxProps(props)}
      {...pick(props, "icon", "fluid", "selected", "tooltipPosition")}
      {...attributes({ role: "button", tabIndex: 0, ...aria })}
      tooltip={optionalText(props.tooltip)}
      disabled={isDisabled}
      onClick={() => props.onClick && use(props)}
    >
      {children}
    </tgui.Button>
  );
}

function Image({ props }: PartProps): ReactNode {
  const { imageUrl } = useContext(WindowContext);
  return (
    <tgui.Image
      src={imageUrl(String(props.src))}
      fixBlur={props.pixelated === true}
      objectFit="contain"
      {...boxProps(props)}
      {...attributes({ alt: String(props.alt ?? ""), className: "ScriptImage", draggable: false })}
    />
  );
}

function ProgressBar({ props, children }: PartProps): ReactNode {
  const { value, minValue = 0, maxValue = 1 } = props as Record<string, number>;
  const ranges = Object.entries((props.ranges ?? {}) as Record<string, (number | null)[]>);
  const inRange = ranges.find(([, [from, to]]) => value! >= (from ?? -Infinity) && value! <= (to ?? Infinity));
  const aria = { "aria-valuenow": value, "aria-valuemin": minValue, "aria-valuemax": maxValue };
  return (
    <tgui.ProgressBar
      {...boxProps(props)}
      {...attributes({ role: "progressbar", "aria-label": useContext(RowLabel), ...aria })}
      value={value!}
      minValue={minValue}
      maxValue={maxValue === minValue ? minValue + 1 : maxValue}
      color={cssColor(props.color ?? inRange?.[0])}
    >
      {children}
    </tgui.ProgressBar>
  );
}

/** Once moving, tgui-core's heads for the value that it began with. So each value gets a new one, from where that was. */
function AnimatedNumber({ props }: PartProps): ReactNode {
  const shown = useRef(props.initial as number | undefined);
  const format = (now: number): string => {
    shown.current = now;
    return formatAnimated(props, now);
  };
  const value = props.value as number;
  return <tgui.AnimatedNumber key={value} value={value} initial={shown.current} format={format} />;
}

const Nothing = (): ReactNode => null;

const PARTS: Readonly<Record<ComponentName, (parts: Parts) => ReactNode>> = {
  // These are drawn by what they stand in.
  Window: Nothing,
  [BUTTONS]: Nothing,
  "Tabs.Tab": Nothing,
  Box: ({ props, children }) => <tgui.Box {...boxProps(props)}>{children}</tgui.Box>,
  Button,
  Section: ({ props, children, buttons }) => (
    <tgui.Section {...boxProps(props)} title={optionalText(props.title)} buttons={buttons}>
      {children}
    </tgui.Section>
  ),
  LabeledList: ({ children }) => <tgui.LabeledList>{children}</tgui.LabeledList>,
  "LabeledList.Item": ({ props, children, buttons }) => (
    <RowLabel value={optionalText(props.label)}>
      <tgui.LabeledList.Item
        {...pick(props, "textAlign")}
        label={optionalText(props.label)}
        tooltip={optionalText(props.tooltip)}
        color={cssColor(props.color)}
        buttons={buttons}
      >
        {children}
      </tgui.LabeledList.Item>
    </RowLabel>
  ),
  "LabeledList.Divider": ({ props }) => <tgui.LabeledList.Divider {...pick(props, "size")} />,
  ProgressBar,
  Tabs: ({ props, element }) => <TabSet props={props} tabs={tabsOf(element)} />,
  Flex: ({ props, children }) => (
    <tgui.Flex {...boxProps(props)} {...pick(props, "direction", "wrap", "align", "justify")} g={cssLength(props.gap)}>
      {children}
    </tgui.Flex>
  ),
  "Flex.Item": ({ props, children }) => (
    <tgui.Flex.Item {...boxProps(props)} {...pick(props, "grow", "shrink", "order", "align")}>
      {children}
    </tgui.Flex.Item>
  ),
  Icon: ({ props }) => (
    <tgui.Icon
      {...boxProps(props)}
      {...pick(props, "size", "rotation", "spin")}
      {...attributes({ "aria-hidden": true })}
      name={String(props.name)}
    />
  ),
  Tooltip: ({ props, children }) => (
    <tgui.Tooltip content={String(props.content)} position={props.position as Side}>
      <span className="ScriptTooltip" {...attributes({ "aria-description": String(props.content) })}>
        {children}
      </span>
    </tgui.Tooltip>
  ),
  AnimatedNumber,
  Image,
  NoticeBox: ({ props, children }) => (
    <tgui.NoticeBox
      {...boxProps(props)}
      {...pick(props, "info", "success", "danger")}
      {...attributes({ role: "status" })}
    >
      {children}
    </tgui.NoticeBox>
  ),
  Divider: () => <tgui.Divider />,
  Input: TextInput,
  NumberInput,
  Checkbox,
  Dropdown: Choice,
  ColorInput,
};

/** An update shares all that has not changed with the view before it, so only the rest is drawn again. */
const Part = memo(function Part({ element }: { readonly element: ViewElement }): ReactNode {
  const props = allowedProps(element);
  if (!props) return null;
  const Drawn = PARTS[element.type as ComponentName];
  const [first, ...others] = element.children ?? [];
  const buttons = typeof first === "object" && first.type === BUTTONS ? first : undefined;
  return (
    <Drawn props={props} element={element} buttons={draw(buttons?.children)}>
      {draw(buttons ? others : element.children)}
    </Drawn>
  );
});
