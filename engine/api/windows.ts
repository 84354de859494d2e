// What `questhost/ui` needs from the host. A script can call these too, so they trust nothing.

import { type Data, type Field, field } from "../base/fields/index.ts";
import { client, entity } from "../core/definitions/classes.ts";
import type { ApiFunction } from "../core/definitions/function.ts";
import * as guestField from "../core/definitions/guest-fields.ts";
import type { Frame } from "../core/runtime/frame.ts";
import type { WindowDefinition } from "../core/windows/definition.ts";
import { REDRAW, type ScriptWindow } from "../core/windows/window.ts";
import { LONGEST_INPUT } from "../guest/ui/catalogue.ts";
import { MOST_CHOICES, STATES } from "../guest/ui/protocol.ts";
import * as rules from "../guest/ui/rules.ts";
import { itemField } from "../protocol/item-id.ts";
import { LimitError } from "../protocol/limit-error.ts";
import type { ViewElement } from "../protocol/ui/protocol.ts";
import { checkView, ViewError } from "../protocol/ui/view.ts";
import { ScriptError } from "../sandbox/values.ts";
import { byId, internal } from "./modules.ts";

const { data, integer, list, number, oneOf, record, text } = field;
const { callback } = guestField;
const NO_WINDOW = 0;
/** The host's work to check and compare one node. */
const NODE_FUEL = 60;

const following = (label: string, { holds, wanted }: rules.Rule): Field<string> => text(label).where(holds, wanted);

const SETTINGS = record("settings", {
  name: following("", rules.name),
  state: oneOf("", STATES).optional(),
  reach: number("", { above: 0 }),
  item: itemField("", 1).optional(),
  period: integer("", { min: 0 }),
});

const CHOICE = record("", {
  label: text(),
  icon: following("", rules.icon).optional(),
  image: following("", rules.image).optional(),
});

const QUESTION = record("question", {
  kind: oneOf("", ["message", "input", "choice", "bento", "yes_no"]),
  title: text(),
  text: text(),
  value: (data() as Field<string | number>).where(rules.text.holds, rules.text.wanted).optional(),
  max_length: integer("", { min: 1, max: LONGEST_INPUT ** 2 }).optional(),
  choices: list("", CHOICE)
    .where((choices) => choices.length <= MOST_CHOICES, `at most ${MOST_CHOICES} choices`)
    .optional(),
});

/** A window that has closed is ignored. */
const onWindow = byId<ScriptWindow>(({ windows }, id) => windows.byId.get(id));

function definitionOf({ zone }: Frame, id: number): WindowDefinition {
  const definition = zone.windows.definitions.get(id);
  if (definition) return definition;
  throw new ScriptError("The script that defined this window has been reloaded or switched off.");
}

/** A window for another or a modal to stand on. */
function shownWindow({ zone }: Frame, id: number | undefined): ScriptWindow | undefined {
  if (id === undefined) return undefined;
  const window = zone.windows.byId.get(id);
  if (window?.view) return window;
  throw new ScriptError("That window is not open yet. Open child windows and modals from ui_act, not from its data.");
}

function show(window: ScriptWindow, json: string): void {
  const { runner } = window.zone;
  const most = runner.limits.window_nodes;
  try {
    const view: unknown = JSON.parse(json);
    const nodes = checkView(view);
    runner.charge(nodes * NODE_FUEL);
    if (nodes > most) {
      const what = `The view of the window "${window.name}" has ${nodes} parts, and may have ${most}`;
      throw new LimitError("window_nodes", what, "Show a page of it at a time.");
    }
    window.accept(view as ViewElement, json.length);
  } catch (error) {
    throw error instanceof ViewError || error instanceof SyntaxError ? new ScriptError(error.message) : error;
  }
}

export const WINDOWS: readonly ApiFunction[] = [
  internal(
    "_window_define",
    "Registers a kind of window, and returns the definition's id.",
    [SETTINGS, callback("fn", "(message: number, id: number, payload: any) => unknown")],
    integer(),
    (frame, settings, fn) => frame.zone.windows.define(frame, fn, settings),
  ),
  internal(
    "_window_open",
    "Opens a window and returns its id, or 0.",
    [
      integer("definition"),
      client.field("player"),
      entity.field("source"),
      text("memory"),
      following("key", rules.name).optional(),
      integer("parent").optional(),
    ],
    integer(),
    (frame, id, player, source, memory, key, parentId) => {
      const { windows } = frame.zone;
      const definition = definitionOf(frame, id);
      const opening = { player, source, key, parent: shownWindow(frame, parentId) };
      if (opening.parent && opening.parent.player !== player)
        throw new ScriptError(`The parent window is ${opening.parent.player.name}'s, not ${player.name}'s.`);
      return (windows.find(definition, opening) ?? windows.open(definition, opening, memory))?.id ?? NO_WINDOW;
    },
  ),
  internal(
    "_window_list",
    "The ids of a definition's open windows.",
    [integer("definition"), entity.field("source").optional(), client.field("player").optional()],
    list("", integer()),
    (frame, id, source, player) => {
      const { windows, runner } = frame.zone;
      const definition = windows.definitions.get(id);
      if (!definition) return [];
      const some = player
        ? windows.viewedBy(player)
        : source
          ? windows.belongingTo(source)
          : windows.definedBy(definition);
      runner.charge(some.length);
      return some
        .filter((each) => each.identity === definition.identity && each.source === (source ?? each.source))
        .map((each) => each.id);
    },
  ),
  internal("_window_facts", "What a handle is made from.", [integer("id")], data(), ({ zone }, id) => {
    const window = zone.windows.byId.get(id);
    return (window ? [window.player, window.source, window.key, window.memory] : null) as Data;
  }),
  internal(
    "_window_status",
    "Its status when it was last checked.",
    [integer("id")],
    text(),
    ({ zone }, id) => zone.windows.byId.get(id)?.verdict.status ?? "closed",
  ),
  onWindow("_window_show", "Hands over its view, as JSON.", [text("view")], show),
  onWindow("_window_remember", "Keeps its page and values.", [text("memory")], (window, memory) =>
    window.remember(memory),
  ),
  onWindow(
    "_window_update",
    "Has it drawn again once the event is over.",
    [oneOf("attention", ["focus", "flash"]).optional()],
    (window, attention) => {
      window.attention = attention ?? window.attention;
      window.wake(REDRAW);
    },
  ),
  onWindow("_window_close", "Closes it.", [], (window) => window.close("script")),
  internal(
    "_modal_open",
    "Puts a question, and gives the answer or null.",
    [
      client.field("player"),
      QUESTION,
      integer("window").optional(),
      integer("timeout", { min: 1 }).optional(),
      guestField.resolver("any"),
    ],
    undefined,
    (frame, player, question, id, timeout, resolve) => {
      const window = shownWindow(frame, id);
      frame.zone.windows.ask(frame, resolve, { player: window?.player ?? player, window }, question, timeout);
    },
  ),
];
