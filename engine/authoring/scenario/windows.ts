import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/index.ts";
import { findWindow } from "../../core/windows/actions.ts";
import { STATUSES } from "../../guest/ui/protocol.ts";
import type { Engine } from "../../host/index.ts";
import { outline } from "../../protocol/ui/outline.ts";
import { titleOf } from "../../protocol/ui/view.ts";
import type { Matcher } from "./matcher.ts";
import type { StateCheck } from "./state.ts";

const optionalText = (value: unknown): string | undefined => (value === undefined ? undefined : String(value));

export const WINDOW: StateCheck = {
  example: "{ window: shop, shows: /Sold out/ }",
  shape: field.record("A script's window. Unless `status` says otherwise, it must be open.", {
    player: field.text("Default: the only player.").optional(),
    window: field.text("Its name. Default: the one that they opened last.").optional(),
    key: field.text("Which of several with that name.").optional(),
    status: field.oneOf("How usable it is.", STATUSES).optional(),
    title: field.text("Its title.").optional(),
    shows: field.text("Part of its text, as a transcript has it, or a pattern.").optional(),
  }),
  look({ world, resolver }: Engine, matcher: Matcher): [string, unknown, unknown][] {
    const [only, ...others] = world.players.keys();
    if (matcher.player === undefined && (only === undefined || others.length > 0))
      throw new InputError('Say whose window, with "player".');
    const player = resolver.player(String(matcher.player ?? only));
    const window = findWindow(player, { window: optionalText(matcher.window), key: optionalText(matcher.key) });
    const name = window?.name ?? matcher.window;
    const subject = `${player.name}'s window${name === undefined ? "" : ` "${name}"`}`;
    const status = optionalText(matcher.status)?.toLowerCase();
    const { title, shows } = matcher;
    if (!window?.view) return [[subject, (title ?? shows) === undefined ? (status ?? "open") : "open", "closed"]];
    const text = outline(window.view).join("\n");
    const isPart = !(shows instanceof RegExp) && text.includes(String(shows));
    const looks: [string, unknown, unknown][] = [
      [subject, status, window.verdict.status],
      [`the title of ${subject}`, title, titleOf(window.view, window.name)],
      [`the text of ${subject}`, isPart ? text : shows, text],
    ];
    return looks.filter(([, wanted]) => wanted !== undefined);
  },
};
