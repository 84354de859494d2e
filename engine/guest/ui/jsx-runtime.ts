// What compiled JSX calls. A component is a plain function, which runs at once.

import { type Child, Element as ViewElement } from "./element.ts";

type Component = (props: never) => Child;

export declare namespace JSX {
  type Element = ViewElement;
  type ElementType = Component;
  /** There is no HTML. */
  type IntrinsicElements = Record<never, never>;
  interface IntrinsicAttributes {
    key?: string | number | undefined;
  }
  interface ElementChildrenAttribute {
    children: unknown;
  }
}

export function Fragment({ children }: { readonly children?: Child }): Child {
  return children;
}

export function jsx(component: Component, props: object, key?: string | number): Child {
  if (typeof component === "string")
    throw new Error(
      `A view has no HTML, so <${component}> is not possible. Use <Box> and the others of "questhost/ui".`,
    );
  if (typeof component !== "function")
    throw new Error('This is not a component. Check its spelling, and that it is imported from "questhost/ui".');
  const made = component(props as never);
  if (key === undefined || !(made instanceof ViewElement)) return made;
  return new ViewElement(made.type, String(key), made.props, made.children);
}

export const jsxs: typeof jsx = jsx;
