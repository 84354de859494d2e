import { didYouMean } from "../../base/input/suggest.ts";
import { BUTTONS, placeMistake, propsMistake, ruleOf, specOf } from "../../guest/ui/catalogue.ts";
import { isObject } from "../../guest/ui/rules.ts";
import type { Props, ViewElement } from "./protocol.ts";

const DEEPEST_VIEW = 48;
const PARTS: readonly string[] = ["type", "key", "props", "children"];

/** A tree that is not a view. */
export class ViewError extends Error {}

function refuse(mistake: string | undefined): void {
  if (mistake !== undefined) throw new ViewError(mistake);
}

function isElement(given: unknown): given is ViewElement {
  if (!isObject(given) || !specOf(given.type) || Object.keys(given).some((part) => !PARTS.includes(part))) return false;
  const { key = "", props = {}, children = [] } = given;
  return typeof key === "string" && isObject(props) && Array.isArray(children);
}

function checkElement({ type, props = {}, children = [] }: ViewElement, depth: number): number {
  if (depth > DEEPEST_VIEW) refuse(`A view can be nested ${DEEPEST_VIEW} deep at most.`);
  refuse(propsMistake(type, props, didYouMean));
  let count = 1;
  for (const [index, child] of children.entries()) {
    const isText = typeof child === "string";
    if (!isText && !isElement(child)) refuse(`<${type}> holds something that is neither text nor a component.`);
    refuse(placeMistake(type, isText ? undefined : child.type));
    if (!isText && child.type === BUTTONS && index > 0) refuse(`The buttons of <${type}> must come first.`);
    count += isText ? 1 : checkElement(child, depth + 1);
  }
  return count;
}

/** Returns how many nodes a view has, or throws a `ViewError`. */
export function checkView(given: unknown): number {
  if (!isElement(given) || given.type !== "Window") throw new ViewError("A view must be one <Window>.");
  return checkElement(given, 1);
}

/** The props that the catalogue allows, for a client that does not take its input on trust. Nothing if it lacks one. */
export function allowedProps({ type, props = {} }: ViewElement): Props | undefined {
  const spec = specOf(type);
  if (!spec) return undefined;
  const allowed = Object.fromEntries(Object.entries(props).filter(([name, value]) => ruleOf(spec, name)?.holds(value)));
  return Object.entries(spec.props).every(([name, { isRequired }]) => !isRequired || name in allowed)
    ? allowed
    : undefined;
}

export function titleOf(view: ViewElement, fallback: string): string {
  return String(view.props?.title ?? fallback);
}

/** Whether two pieces of plain data are equal. It goes no deeper than the first. */
export function isSame(known: unknown, other: unknown): boolean {
  if (known === other) return true;
  if (typeof known !== "object" || typeof other !== "object" || known === null || other === null) return false;
  const keys = Object.keys(known);
  if (Array.isArray(known) !== Array.isArray(other) || keys.length !== Object.keys(other).length) return false;
  return keys.every((key) => Object.hasOwn(other, key) && isSame((known as Props)[key], (other as Props)[key]));
}
