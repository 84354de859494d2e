import { BUTTONS, type ComponentName, placeMistake, propsMistake } from "./catalogue.ts";
import { suggest } from "./checks.ts";
import { rendering } from "./rendering.ts";

/** A part of a view. Its fields are what the host is sent. */
export class Element {
  constructor(
    readonly type: ComponentName,
    readonly key: string | undefined,
    readonly props: Readonly<Record<string, unknown>> | undefined,
    readonly children: readonly (Element | string)[] | undefined,
  ) {}
}
Object.freeze(Object.freeze(Element).prototype);

/** `true`, `false`, `null` and `undefined` show nothing. */
export type Child = Element | string | number | boolean | null | undefined | readonly Child[];

function refuse(mistake: string | undefined): void {
  if (mistake !== undefined) throw new Error(mistake);
}

function collect(parent: ComponentName, child: unknown, into: (Element | string)[]): (Element | string)[] {
  if (child instanceof Element) {
    refuse(placeMistake(parent, child.type));
    into.push(child);
  } else if (typeof child === "string" || typeof child === "number") {
    if (child === "") return into;
    refuse(placeMistake(parent, undefined));
    if (typeof into.at(-1) === "string") into[into.length - 1] += String(child);
    else into.push(String(child));
  } else if (Array.isArray(child)) for (const each of child) collect(parent, each, into);
  else if (typeof child === "function" && parent === "Tabs.Tab") collect(parent, child(), into);
  else if (child !== null && child !== undefined && typeof child !== "boolean")
    refuse(`<${parent}> can show text, numbers and components, but not this ${typeof child}. Show a field of it.`);
  return into;
}

function boundValue(type: ComponentName, field: string): unknown {
  const { values } = rendering(`<${type} bind>`).ui;
  if (Object.hasOwn(values, field)) return values[field];
  const hint = suggest(field, Object.keys(values)) || " Add it to the window's `values`.";
  throw new Error(`<${type}> is bound to "${field}", and the window has no such value.${hint}`);
}

/** It checks as the host will, but here a mistake is reported at the line that made it. */
export function createElement(type: ComponentName, given: Readonly<Record<string, unknown>>): Element {
  const props: Record<string, unknown> = {};
  const children: (Element | string)[] = [];
  let hasProps = false;
  let content = given.children;
  for (const name in given) {
    const value = given[name];
    if (value === undefined || value === null || name === "children" || name === "key") continue;
    if (name === "content" && type !== "Tooltip") content ??= value;
    else if (name === "buttons" && placeMistake(type, BUTTONS) === undefined) {
      if (value) children.push(createElement(BUTTONS, { children: value }));
    } else {
      props[name] = value;
      hasProps = true;
    }
  }
  if (typeof props.bind === "string") {
    const value = boundValue(type, props.bind);
    if (value !== null) props[type === "Checkbox" ? "checked" : "value"] = value;
  }
  refuse(propsMistake(type, props, suggest));
  collect(type, content, children);
  const key = given.key === undefined ? undefined : String(given.key);
  return new Element(type, key, hasProps ? props : undefined, children.length > 0 ? children : undefined);
}
