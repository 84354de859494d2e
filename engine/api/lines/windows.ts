import { field, isMapping } from "../../base/fields/index.ts";
import { act, answer, close, edit } from "../../core/windows/actions.ts";
import type { Props } from "../../protocol/ui/protocol.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { PLAYER } from "./fields.ts";

const ADDRESS = {
  player: PLAYER,
  window: field.text("The window's name. Default: the one that they opened last.").optional(),
  key: field.text("Which of several with that name.").optional(),
  id: field.integer("The id from its `window_open`, so that no later window can be meant.").optional(),
} as const;

export const WINDOWS: readonly LineDefinition[] = [
  defineLine("window_action", {
    doc: "A player uses a control of a script's window. What the window does not offer now gives `window_refused`.",
    fields: {
      ...ADDRESS,
      action: field.text("The name that the view gave to `act`."),
      params: field
        .data("The params that it gave, or enough of them to tell the control.")
        .where(isMapping, "a mapping")
        .optional(),
      value: field.data("For an input, its new value.").optional(),
    },
    run: (resolver, line) => act(resolver.actor(line), line, line.action, (line.params ?? {}) as Props, line.value),
  }),
  defineLine("window_edit", {
    doc: "A player changes an input that is bound to one of a window's values.",
    fields: {
      ...ADDRESS,
      field: field.text("The input's `bind`."),
      value: field.data("Its new value."),
    },
    run: (resolver, line) => edit(resolver.actor(line), line, line.field, line.value),
  }),
  defineLine("window_close", {
    doc: "A player closes a script's window.",
    fields: ADDRESS,
    run: (resolver, line) => close(resolver.actor(line), line),
  }),
  defineLine("modal_answer", {
    doc: "A player answers a modal, or dismisses it.",
    fields: {
      player: PLAYER,
      id: field.integer("The id from its `modal_open`. Default: their newest.").optional(),
      answer: field
        .data("Text for an input or a choice, a number from 1 for a bento, else true or false. Left out, no answer.")
        .optional(),
    },
    run: (resolver, line) => answer(resolver.actor(line), line.id, line.answer),
  }),
];
