import { didYouMean, InputError, quote } from "../../../engine/base/input/index.ts";
import {
  type Control,
  controlsOf,
  type InputValue,
  lineFor,
  optionsOf,
  outline,
  titleOf,
  type WindowLine,
} from "../../../engine/protocol/ui/index.ts";
import { printable } from "../../terminal/index.ts";
import { describeModal } from "../../transcript/index.ts";
import { pick } from "../names.ts";
import type { Desk } from "../prompt-state.ts";
import type { PromptCommand } from "./define.ts";

type OpenWindow = ReturnType<Desk["zone"]["windows"]["viewedBy"]>[number];
type OpenModal = NonNullable<OpenWindow["modal"]>;

interface Offer {
  readonly window: OpenWindow;
  readonly control: Control;
}

const YES = /^(y|yes|true|on|ok)$/i;
const NO = /^(n|no|false|off)$/i;

const windowsOf = ({ zone, player }: Desk): OpenWindow[] => zone.windows.viewedBy(player);
const modalsOf = ({ zone, player }: Desk): OpenModal[] => zone.windows.modalsOf(player);
const unquoted = (text: string): string => text.replace(/^"(.*)"$/, "$1");

/** Numbered from 1 through all the windows, oldest first. */
function offersOf(desk: Desk): Offer[] {
  return windowsOf(desk).flatMap((window) => controlsOf(window.view!).map((control) => ({ window, control })));
}

function labels(desk: Desk, takesValue: boolean): string[] {
  return offersOf(desk).flatMap(({ control }) => (control.takesValue === takesValue ? control.label : []));
}

function show(desk: Desk): void {
  const { colors } = desk.screen;
  const numbers = new Map(offersOf(desk).map(({ control }, index) => [control.element, `${index + 1}: `]));
  const windows = windowsOf(desk).map(({ name, id, view, verdict }) => ({
    window: name,
    id,
    title: titleOf(view!, name),
    status: verdict.status,
    lines: outline(view!, (element) => numbers.get(element) ?? ""),
  }));
  const modals = modalsOf(desk).map(({ id, question }) => ({ id, ...question }));
  const text = [
    ...windows.flatMap(({ window, title, status, lines }) => [
      `${colors.bold(printable(title))} ${colors.dim(printable(`(${window}, ${status})`))}`,
      ...lines.map((line) => `  ${printable(line)}`),
    ]),
    ...modals.map((modal) => colors.yellow(printable(describeModal(modal)))),
  ];
  desk.screen.answer(text.join("\n") || colors.dim("No windows."), { windows, modals });
}

/** By its number or by part of its label. */
function findOffer(desk: Desk, typed: string, isWanted: (control: Control) => boolean): Offer {
  const all = offersOf(desk);
  if (all.length === 0) throw new InputError("No open window has anything to use.");
  const wanted = all.filter(({ control }) => isWanted(control));
  const names = [...new Set(wanted.map(({ control }) => control.label))];
  const isNumber = /^\d+$/.test(typed);
  const label = isNumber ? undefined : pick(typed, names);
  const found = wanted.filter((offer) => (isNumber ? offer === all[Number(typed) - 1] : offer.control.label === label));
  if (found.length === 1) return found[0]!;
  const advice = '"windows" lists them, with their numbers.';
  if (found.length > 1) throw new InputError(`${found.length} controls are called ${quote(label!)}. ${advice}`);
  throw new InputError(`${quote(typed)} is no control for this command.${didYouMean(typed, names) || ` ${advice}`}`);
}

function send(desk: Desk, { event, ...fields }: WindowLine): void {
  desk.play({ event, player: desk.player.name, ...fields });
}

function use(desk: Desk, { window: { name, id }, control }: Offer, value: InputValue | undefined): void {
  send(desk, lineFor({ window: name, id }, control, value));
}

function toFlag(text: string): InputValue {
  return YES.test(text) || (NO.test(text) ? false : text);
}

/** What cannot be read is sent as it is, and the host says what it takes. */
function toValue({ element: { type, props = {} } }: Control, text: string): InputValue {
  if (type === "Checkbox") return toFlag(text);
  if (type === "NumberInput") return text === "" || Number.isNaN(Number(text)) ? text : Number(text);
  if (type !== "Dropdown") return text;
  const options = optionsOf(props);
  const shown = pick(
    text,
    options.map(({ displayText }) => displayText),
  );
  return options.find(({ displayText }) => displayText === shown)?.value ?? text;
}

function press(desk: Desk, text: string): void {
  const offer = findOffer(
    desk,
    unquoted(text),
    ({ takesValue, element }) => !takesValue || element.type === "Checkbox",
  );
  const { takesValue, element } = offer.control;
  use(desk, offer, takesValue ? element.props?.checked !== true : undefined);
}

function set(desk: Desk, text: string): void {
  const whole = labels(desk, true).find((label) => text.toLowerCase().startsWith(`${label.toLowerCase()} `));
  const name = whole ?? /^("[^"]*"|\S*)/.exec(text)![0];
  const value = text.slice(name.length).trim();
  if (value === "") throw new InputError('Name an input and its value, as in: set amount 3. Empty text is "".');
  const offer = findOffer(desk, unquoted(name), ({ takesValue }) => takesValue);
  use(desk, offer, toValue(offer.control, unquoted(value)));
}

function toAnswer({ question: { kind, choices = [] } }: OpenModal, text: string): InputValue {
  if (kind === "message") return true;
  if (kind === "input") return text;
  if (kind === "yes_no" && typeof toFlag(text) === "boolean") return toFlag(text);
  const names = choices.map(({ label }) => label);
  const label = pick(text, names);
  if (label === undefined || kind === "choice") return label ?? text;
  return kind === "bento" ? names.indexOf(label) + 1 : label === names[0];
}

function reply(desk: Desk, text: string): void {
  const modal = modalsOf(desk).at(-1);
  if (!modal) throw new InputError("No modal is waiting for an answer.");
  if (text === "" && modal.question.kind !== "message") throw new InputError('Give an answer, or "close" the modal.');
  send(desk, { event: "modal_answer", id: modal.id, answer: toAnswer(modal, unquoted(text)) });
}

function close(desk: Desk, text: string): void {
  const modal = text === "" ? modalsOf(desk).at(-1) : undefined;
  if (modal) {
    send(desk, { event: "modal_answer", id: modal.id });
    return;
  }
  const windows = windowsOf(desk);
  const namesOf = ({ name, view }: OpenWindow): string[] => [name, titleOf(view!, name)];
  const name = text === "" ? undefined : pick(text, [...new Set(windows.flatMap(namesOf))]);
  const window = windows.findLast((each) => text === "" || namesOf(each).includes(name!));
  if (!window) throw new InputError(text === "" ? "No window is open." : `No open window is called ${quote(text)}.`);
  send(desk, { event: "window_close", window: window.name, id: window.id });
}

export const WINDOWS: readonly PromptCommand[] = [
  { name: "windows", doc: "Shows your open windows and modals, and numbers their controls", run: show },
  {
    name: "press",
    usage: "<label or number>",
    doc: "Presses a window's button or checkbox",
    complete: (desk) => labels(desk, false),
    run: press,
  },
  {
    name: "set",
    usage: "<label or number> <value>",
    doc: "Fills in a window's input",
    complete: (desk) => labels(desk, true),
    run: set,
  },
  {
    name: "reply",
    usage: "[answer]",
    doc: "Answers the newest modal",
    complete: (desk) => (modalsOf(desk).at(-1)?.question.choices ?? []).map(({ label }) => label),
    run: reply,
  },
  {
    name: "close",
    usage: "[window]",
    doc: "Dismisses the newest modal, or else closes a window",
    complete: (desk) => windowsOf(desk).map(({ name }) => name),
    run: close,
  },
];
