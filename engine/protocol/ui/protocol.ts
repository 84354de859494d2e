// What passes between the host and whatever draws windows: effects one way, log lines the other.

export type Props = Readonly<Record<string, unknown>>;

/** A component in a window's view. It is plain data. */
export interface ViewElement {
  readonly type: string;
  readonly key?: string;
  readonly props?: Props;
  readonly children?: readonly ViewNode[];
}

export type ViewNode = string | ViewElement;

/** `path` leads from the `Window` to an element, by the index of a child at each step. */
export type ViewChange =
  /** Sets these props of the element, and removes those that are null. */
  | { readonly path: readonly number[]; readonly props: Props }
  /** Replaces `remove` of its children, starting at `from`. */
  | {
      readonly path: readonly number[];
      readonly from: number;
      readonly remove: number;
      readonly insert: readonly ViewNode[];
    };

/** `update` is read-only, and `disabled` is also frozen. */
export type WindowStatus = "interactive" | "update" | "disabled";

interface Addressed {
  t: number;
  zone: string;
  /** The player. */
  to: string;
  /** The entity id of the NPC that it comes from. */
  entity?: number;
}

interface OfWindow extends Addressed {
  /** The name that it was defined with. */
  window: string;
  /** No other window or modal of the zone has it. */
  id: number;
}

export interface WindowOpenEffect extends OfWindow {
  effect: "window_open";
  /** Tells apart several windows of one name. */
  key?: string;
  /** The id of the window that it closes with. */
  parent?: number;
  /** The entity that it belongs to. */
  from: string;
  title: string;
  status: WindowStatus;
  view: ViewElement;
}

/** It has only what changed. */
export interface WindowUpdateEffect extends OfWindow {
  effect: "window_update";
  changes?: ViewChange[];
  /** The lines of its text that the changes have made new, for transcripts and tests. */
  lines?: string[];
  status?: WindowStatus;
  /** The script wants it brought to the front, or flashing until it is looked at. */
  attention?: "focus" | "flash";
}

export interface WindowCloseEffect extends OfWindow {
  effect: "window_close";
  /** `left`: its player or entity has. `reload`: its definition is gone. */
  reason: "player" | "script" | "state" | "parent" | "left" | "reload";
}

/** A window did not open, or a line about a window or a modal changed nothing. */
export interface WindowRefusedEffect extends Addressed {
  effect: "window_refused";
  window?: string;
  text: string;
}

export interface ModalChoice {
  label: string;
  icon?: string;
  image?: string;
}

export interface ModalOpenEffect extends Addressed {
  effect: "modal_open";
  id: number;
  /** The id of the window that it covers. */
  parent?: number;
  kind: "message" | "input" | "choice" | "bento" | "yes_no";
  title: string;
  text: string;
  /** What is filled in or picked at first. */
  value?: string | number;
  max_length?: number;
  /** For `yes_no`, the labels of yes and of no. */
  choices?: ModalChoice[];
}

export interface ModalCloseEffect extends Addressed {
  effect: "modal_close";
  id: number;
  reason: "answered" | "dismissed" | "timeout" | "cancelled";
}

export type WindowEffect =
  WindowOpenEffect | WindowUpdateEffect | WindowCloseEffect | WindowRefusedEffect | ModalOpenEffect | ModalCloseEffect;

export type InputValue = string | number | boolean;

/** The log lines of a player's doings. The sender adds `player`. */
export type WindowLine =
  | { event: "window_action"; window: string; id: number; action: string; params?: object; value?: InputValue }
  | { event: "window_edit"; window: string; id: number; field: string; value: InputValue }
  | { event: "window_close"; window: string; id: number }
  /** Text for an input or a choice, a number from 1 for a bento, true or false otherwise. Left out, it is dismissed. */
  | { event: "modal_answer"; id: number; answer?: InputValue };
