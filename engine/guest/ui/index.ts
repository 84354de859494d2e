// `questhost/ui`: windows and modals.

import { following } from "./checks.ts";
import type { Child, Element } from "./element.ts";
import { jsx } from "./jsx-runtime.ts";
import { rendering } from "./rendering.ts";
import * as rules from "./rules.ts";
import type { OpenWindow, Params } from "./types.ts";

export * from "./components.ts";
export { define_window } from "./definition.ts";
export type { Child, Element } from "./element.ts";
export { Fragment } from "./jsx-runtime.ts";
export { type Addressee, type ModalOptions, modal, type Tile } from "./modals.ts";
export type { State, Status } from "./protocol.ts";
export type { Action } from "./rules.ts";
export type * from "./types.ts";

const checkName = following(rules.name);
const checkParams = following(rules.plainObject);

/** What a control does, for `onClick` or `onChange`: `ui_act` gets the name and the params. */
export function act(action: string, params?: Params): rules.Action {
  checkName("act: the action", action);
  if (params === undefined) return { action };
  checkParams('act: "params"', params);
  return { action, params };
}

/** For the components that a view is split into: the data and the window that are being drawn. */
export function useBackend<Data = Params>(): {
  readonly data: Data;
  readonly ui: OpenWindow;
  readonly act: typeof act;
} {
  const { data, ui } = rendering("useBackend");
  return { data: data as Data, ui, act };
}

/** Compiled JSX calls this where a `key` follows spread props. A script without JSX can too. */
export function createElement<Props>(
  component: (props: Props) => Child,
  props: Props | null,
  ...children: Child[]
): Element {
  const { key, ...rest } = (props ?? {}) as Params;
  return jsx(component, children.length > 0 ? { ...rest, children } : rest, key) as Element;
}
