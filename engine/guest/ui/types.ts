import type { Element } from "./element.ts";
import type { State, Status } from "./protocol.ts";

// biome-ignore lint/suspicious/noExplicitAny: they are whatever the view gave to `act`
export type Params = Record<string, any>;
export type CloseReason = "player" | "script" | "state" | "parent" | "left";

/** One window of one player. */
export interface OpenWindow<Values extends object = Params> {
  readonly user: Client;
  /** The entity that it belongs to. */
  readonly source: Entity;
  readonly key: string | undefined;
  /** As it was last checked. */
  readonly status: Status;
  readonly is_open: boolean;
  readonly page: string;
  /** What its `bind` inputs show and edit. */
  readonly values: Readonly<Values>;
  set_page(page: string): void;
  /** Changes some of its values. `ui_change` is not asked. */
  set_values(values: Partial<Values>): void;
  /** Draws it again once the running event is over. */
  update(): void;
  /** As `update`, and calls `ui_static_data` again. */
  update_static_data(): void;
  /** Brings it to the front. */
  focus(): void;
  /** Makes it flash until it is looked at. */
  flash(): void;
  close(): void;
}

/** It is typed as a method, or a view that is declared apart would be checked before `ui_data` has been inferred. */
export type View<Data, Values extends object> = { draw(data: Data, ui: OpenWindow<Values>): Element }["draw"];

export interface WindowSpec<Data extends object, Static extends object, Values extends object> {
  /** What it shows of the world. While this stays the same, refreshes do not call the view. */
  ui_data?(user: Client, ui: OpenWindow<NoInfer<Values>>): Data;
  /** As `ui_data`, but called only on opening and by `update_static_data`. */
  ui_static_data?(user: Client, ui: OpenWindow<NoInfer<Values>>): Static;
  /** Carries out an action that the view offers. It may be async. */
  ui_act?(action: string, params: Params, ui: OpenWindow<NoInfer<Values>>): unknown;
  /** Who may see and use it. A function gives a status, or the state to go by. Default: "default". */
  ui_state?: State | ((user: Client, ui: OpenWindow<NoInfer<Values>>) => Status | State);
  /** Gets the values as a player wants them. Return `false` to refuse, some values to correct, or nothing to accept. */
  ui_change?(values: NoInfer<Values>, ui: OpenWindow<NoInfer<Values>>, field: string): unknown;
  ui_close?(user: Client, ui: OpenWindow<NoInfer<Values>>, reason: CloseReason): unknown;
  view?: View<NoInfer<Static & Data>, NoInfer<Values>>;
  /** In place of `view`: several, by name. It opens on the first. */
  pages?: Readonly<Record<string, View<NoInfer<Static & Data>, NoInfer<Values>>>>;
  /** The values that each window starts with. */
  values?: Values;
  /** Seconds between refreshes, or `false` for none. Default: 0.9. */
  autoupdate?: boolean | number;
  /** How close a player must be to use it, in the states that go by distance. Default: 15. */
  reach?: number;
  /** What the "inventory" state wants carried. Default: the item that the window belongs to. */
  item?: number | string;
}

export interface OpenOptions<Values extends object> {
  /** The entity that it belongs to. Default: its parent's, or the one whose event is running. */
  readonly source?: Entity;
  /** A player can have one window for each key. */
  readonly key?: string | number;
  /** It closes with this window, and is never more usable than that. */
  readonly parent?: OpenWindow<object>;
  readonly page?: string;
  readonly values?: Partial<Values>;
}

/** What `define_window` returns. With a `source`, a function is only about that entity's windows. */
export interface WindowType<Values extends object = Params> {
  /** Opens it, or brings it to the front. Null if its state forbids, or its view fails. */
  open(user: Client, options?: OpenOptions<Values>): OpenWindow<Values> | null;
  /** The one that a player has open, or null. */
  find(user: Client, options?: Pick<OpenOptions<Values>, "source" | "key">): OpenWindow<Values> | null;
  /** All that are open, oldest first. */
  all(source?: Entity): OpenWindow<Values>[];
  update_all(source?: Entity): void;
  update_static_data(source?: Entity): void;
  /** Turns every viewer's window to a page. */
  set_page(page: string, source?: Entity): void;
  close_all(source?: Entity): void;
}
