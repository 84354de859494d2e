import { type Props, rules } from "../../../../engine/protocol/ui/index.ts";

const LENGTHS = /^([mp][xytblr]?|(min|max)?(width|height)|top|bottom|left|right|fontSize|lineHeight|basis)$/i;
const AS_THEY_ARE = /^(opacity|textAlign|bold|italic|inline|nowrap|preserveWhitespace)$/;

export function cssColor(value: unknown): string | undefined {
  return rules.colorName.holds(value) ? value : rules.hexColor.holds(value) ? `#${rules.hexDigits(value)}` : undefined;
}

/** tgui-core would scale pixels by the page's font size. */
export function cssLength(value: unknown): string | number | undefined {
  return typeof value === "string" && value.endsWith("px") ? `calc(${value})` : (value as string | number | undefined);
}

/** Of props that have passed the catalogue, those that tgui-core turns into styles. No other is ever spread. */
export function boxProps(props: Props): Record<string, never> {
  const box: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(props)) {
    if (LENGTHS.test(name)) box[name] = cssLength(value);
    else if (name === "color" || name === "backgroundColor") box[name] = cssColor(value);
    else if (AS_THEY_ARE.test(name) || name === "position") box[name] = value;
  }
  return box as Record<string, never>;
}

/** Attributes that tgui-core hands on to the element, and that its types leave out. */
export function attributes(given: Record<string, unknown>): Record<string, never> {
  return given as Record<string, never>;
}

export function optionalText(value: unknown): string | undefined {
  return value === undefined ? undefined : String(value);
}
