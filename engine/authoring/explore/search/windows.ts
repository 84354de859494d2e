import type { Modal } from "../../../core/windows/modal.ts";
import type { Player } from "../../../core/world/player.ts";
import {
  type Control,
  controlsOf,
  type InputValue,
  lineFor,
  nearestNumber,
  optionsOf,
} from "../../../protocol/ui/index.ts";
import { type Line, PLAYER } from "../play/history.ts";

const MOST_CONTROLS = 24;
const MOST_CHOICES = 6;
const LARGE = 1_000_000;
const SOME_TEXT = "a";

function valuesFor({ element: { type, props = {} }, takesValue }: Control): (InputValue | undefined)[] {
  if (!takesValue) return [undefined];
  if (type === "Checkbox") return [true, false];
  if (type === "NumberInput") return [nearestNumber(props, 0), nearestNumber(props, LARGE)];
  if (type === "Dropdown")
    return optionsOf(props)
      .slice(0, MOST_CHOICES)
      .map(({ value }) => value);
  return type === "ColorInput" ? ["#000000"] : [SOME_TEXT, ""];
}

function answersTo({ question: { kind, choices = [] } }: Modal): InputValue[] {
  const some = choices.slice(0, MOST_CHOICES);
  if (kind === "choice") return some.map(({ label }) => label);
  if (kind === "bento") return some.map((_, index) => index + 1);
  return kind === "input" ? [SOME_TEXT, "1"] : kind === "yes_no" ? [true, false] : [true];
}

/** What a player can do with their newest modal, or else with their newest window. Ids are left out, as they move. */
export function windowLines(player: Player): Line[] {
  const { windows } = player.zone;
  const modal = windows.modalsOf(player).at(-1);
  const dismissal = { event: "modal_answer", player: PLAYER };
  if (modal) return [...answersTo(modal).map((answer) => ({ ...dismissal, answer })), dismissal];
  const { view, name: window = "" } = windows.viewedBy(player).at(-1) ?? {};
  if (!view) return [];
  const usable = controlsOf(view).filter(({ isDisabled }) => !isDisabled);
  const uses = usable.slice(0, MOST_CONTROLS).flatMap((control) =>
    valuesFor(control).map((value) => {
      const { id: _, ...line } = lineFor({ window, id: 0 }, control, value);
      return { ...line, player: PLAYER };
    }),
  );
  return [...uses, { event: "window_close", player: PLAYER, window }];
}

export function describeWindows(player: Player): unknown {
  const { windows } = player.zone;
  return [
    windows.viewedBy(player).map(({ name, view }) => [name, view]),
    windows.modalsOf(player).map(({ question }) => question),
  ];
}
