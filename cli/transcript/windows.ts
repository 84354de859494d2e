import type { LogLine } from "../../engine/protocol/log/index.ts";
import {
  type ModalOpenEffect,
  outline,
  type WindowCloseEffect,
  type WindowEffect,
  type WindowStatus,
  type WindowUpdateEffect,
} from "../../engine/protocol/ui/index.ts";

const STATUSES: Readonly<Record<WindowStatus, string>> = {
  interactive: "can be used again",
  update: "is view-only",
  disabled: "is disabled",
};
const REASONS: Readonly<Record<WindowCloseEffect["reason"], string>> = {
  player: "",
  script: "",
  state: ", as its state no longer allows it",
  parent: " with its parent",
  left: ", as they or its owner have left",
  reload: ", as no script defines it any more",
};

function describeUpdate({ to, window, status, attention, changes, lines = [] }: WindowUpdateEffect): string[] {
  const news = [
    status && STATUSES[status],
    attention && (attention === "focus" ? "comes to the front" : "flashes"),
    changes && "changes",
  ];
  return [`${to}'s window ${window} ${news.filter(Boolean).join(" and ")}${lines.length > 0 ? ":" : "."}`, ...lines];
}

/** The question, and how it can be answered. */
export function describeModal({
  kind,
  title,
  text,
  value,
  choices = [],
}: Omit<ModalOpenEffect, "effect" | "t" | "zone" | "to">): string {
  const labels = choices.map(({ label }, index) => `[${kind === "bento" ? `${index + 1} ` : ""}${label}]`);
  const answers = kind === "input" ? [`<${value ?? ""}>`] : kind === "message" ? ["[OK]"] : labels;
  return `${title}: ${text} ${answers.join(" ")}`;
}

/** A first line, and then the text that a window has or has gained. */
export function describeWindow(effect: WindowEffect): string[] {
  const { to } = effect;
  switch (effect.effect) {
    case "window_open": {
      const { window, title, status, view } = effect;
      return [
        `${to}'s window ${window} opens${status === "interactive" ? "" : ", view-only"}: ${title}`,
        ...outline(view),
      ];
    }
    case "window_update":
      return describeUpdate(effect);
    case "window_close":
      return [`${to}'s window ${effect.window} closes${REASONS[effect.reason]}.`];
    case "window_refused":
      return [`refused to ${to}: ${effect.text}`];
    case "modal_open":
      return [`modal to ${to}: ${describeModal(effect)}`];
    case "modal_close":
      return [`${to}'s modal ${effect.reason === "timeout" ? "times out" : `is ${effect.reason}`}.`];
  }
}

export function describeWindowLine({
  event,
  player,
  window,
  action,
  params,
  field,
  value,
  answer,
}: LogLine): string | undefined {
  const which = window === undefined ? "the window" : `window ${window}`;
  const given = [params, value].flatMap((part) => (part === undefined ? [] : ` ${JSON.stringify(part)}`)).join("");
  switch (event) {
    case "window_action":
      return `${player} uses ${action}${given} in ${which}.`;
    case "window_edit":
      return `${player} sets ${field} to${given} in ${which}.`;
    case "window_close":
      return `${player} closes ${which}.`;
    case "modal_answer":
      return answer === undefined || answer === null
        ? `${player} dismisses the modal.`
        : `${player} answers ${JSON.stringify(answer)}.`;
    default:
      return undefined;
  }
}
