import * as check from "../shared/checks.ts";
import { SECOND } from "../shared/job.ts";
import { LONGEST_INPUT } from "./catalogue.ts";
import { checkClient, following } from "./checks.ts";
import { insideOf } from "./handle.ts";
import { MOST_CHOICES } from "./protocol.ts";
import * as rules from "./rules.ts";
import type { OpenWindow } from "./types.ts";

/** A window, which the modal then covers and closes with, or just a player. */
export type Addressee = OpenWindow<object> | Client;

export interface ModalOptions {
  /** Default: the name of the entity that asks. */
  readonly title?: string;
  /** Seconds until it closes unanswered. */
  readonly timeout?: number;
}

/** A picture or an icon, with a caption. */
export interface Tile {
  readonly label: string;
  readonly image?: string;
  readonly icon?: string;
}

type Kind = "message" | "input" | "choice" | "bento" | "yes_no";
type Details = { value?: string | number | undefined; max_length?: number; choices?: Tile[] };

const COMMON = { title: check.text, timeout: check.positive };
const TILE = { label: check.text, image: following(rules.image), icon: following(rules.icon) };
const anyText = following(rules.text);

function ask<T>(kind: Kind, to: Addressee, text: string, options: ModalOptions, details: Details): Promise<T | null> {
  const id = insideOf(to)?.id;
  const window = id === undefined ? undefined : (to as OpenWindow);
  if (!window) checkClient(`modal.${kind}: its first argument, if not a window,`, to);
  check.text(`modal.${kind}: "text"`, text);
  if (window && !window.is_open) return Promise.resolve(null);
  const asker = window?.source ?? quest._owner();
  const { title = check.isMob(asker) ? asker.GetCleanName() : String(asker), timeout } = options;
  const milliseconds = timeout === undefined ? undefined : Math.ceil(timeout * SECOND);
  return quest._modal_open(window?.user ?? (to as Client), { kind, title, text, ...details }, id, milliseconds);
}

function checkChoices(what: string, choices: readonly unknown[], each: check.Check): void {
  check.listOf(each)(what, choices);
  if (choices.length === 0 || choices.length > MOST_CHOICES)
    throw new Error(`${what} must have from 1 to ${MOST_CHOICES} entries, not ${choices.length}.`);
}

/** Questions to `await`. One that is dismissed, replaced, timed out or closed with its window gives null. */
export const modal = Object.freeze({
  /** Goes on once it has been closed. */
  message(to: Addressee, text: string, options: ModalOptions = {}): Promise<void> {
    check.checkOptions("modal.message", options, COMMON);
    return ask("message", to, text, options, {}).then(() => {});
  },

  /** One line of text, cut to `max_length`. */
  input(
    to: Addressee,
    text: string,
    options: ModalOptions & { readonly value?: string; readonly max_length?: number } = {},
  ): Promise<string | null> {
    check.checkOptions("modal.input", options, { ...COMMON, value: anyText, max_length: check.positive });
    return ask("input", to, text, options, { value: options.value, max_length: options.max_length ?? LONGEST_INPUT });
  },

  /** One of `choices`. `value` is the one that is picked at first. */
  choice<const Choice extends string>(
    to: Addressee,
    text: string,
    choices: readonly Choice[],
    options: ModalOptions & { readonly value?: NoInfer<Choice> } = {},
  ): Promise<Choice | null> {
    checkChoices('modal.choice: "choices"', choices, check.text);
    check.checkOptions("modal.choice", options, { ...COMMON, value: check.oneOf(choices) });
    const distinct = [...new Set(choices)].map((label) => ({ label }));
    return ask("choice", to, text, options, { value: options.value, choices: distinct });
  },

  /** A grid of pictures. It gives the place of the chosen one, counted from 1. */
  bento(
    to: Addressee,
    text: string,
    tiles: readonly Tile[],
    options: ModalOptions & { readonly value?: number } = {},
  ): Promise<number | null> {
    checkChoices('modal.bento: "tiles"', tiles, (what, tile) => {
      check.checkOptions(what, tile, TILE);
      check.text(`${what}: "label"`, (tile as Tile).label);
    });
    check.checkOptions("modal.bento", options, { ...COMMON, value: following(rules.between(1, tiles.length)) });
    return ask("bento", to, text, options, { value: options.value, choices: [...tiles] });
  },

  /** Anything but yes is false. */
  yes_no(
    to: Addressee,
    text: string,
    options: ModalOptions & { readonly yes?: string; readonly no?: string } = {},
  ): Promise<boolean> {
    check.checkOptions("modal.yes_no", options, { ...COMMON, yes: check.text, no: check.text });
    const choices = [{ label: options.yes ?? "Yes" }, { label: options.no ?? "No" }];
    return ask("yes_no", to, text, options, { choices }).then((answer) => answer === true);
  },
});
