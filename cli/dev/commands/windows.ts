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
import type { PromptState } from "../prompt-state.ts";
import type { PromptCommand } from "./define.ts";

type OpenWindow = ReturnType<PromptState["zone"]["windows"]["viewedBy"]>[number];
type OpenModal = NonNullable<OpenWindow["modal"]>;

interface Offer {
  readonly window: OpenWindow;
  readonly control: Control;
}

const YES = /^(y|yes|true|on|ok)$/i;
const NO = /^(n|no|false|off)$/i;

const windowsOf = ({ zone, player }: PromptState): OpenWindow[] => zone.windows.viewedBy(player);
const modalsOf = ({ zone, player }: PromptState): OpenModal[] => zone.windows.modalsOf(player);
const unquoted = (text: string): string => text.replace(/^"(.*)"$/, "$1");

/** Numbered from 1 through all the windows, oldest first. */
function offersOf(promptState: PromptState): Offer[] {
  return windowsOf(promptState).flatMap((window) => controlsOf(window.view!).map((control) => ({ window, control })));
}

function labels(promptState: PromptState, takesValue: boolean): string[] {
  return offersOf(promptState).flatMap(({ control }) => (control.takesValue === takesValue ? control.label : []));
}

function show(promptState: PromptState): void {
  const { colors } = promptState.screen;
  const numbers = new Map(offersOf(promptState).map(({ control }, index) => [control.element, `${index + 1}: `]));
  const windows = windowsOf(promptState).map(({ name, id, view, verdict }) => ({
    window: name,
    id,
    title: titleOf(view!, name),
    status: verdict.status,
    lines: outline(view!, (element) => numbers.get(element) ?? ""),
  }));
  const modals = modalsOf(promptState).map(({ id, question }) => ({ id, ...question }));
  const text = [
    ...windows.flatMap(({ window, title, status, lines }) => [
      `${colors.bold(printable(title))} ${colors.dim(printable(`(${window}, ${status})`))}`,
      ...lines.map((line) => `  ${printable(line)}`),
    ]),
    ...modals.map((modal) => colors.yellow(printable(describeModal(modal)))),
  ];
  promptState.screen.answer(text.join("\n") || colors.dim("No windows."), { windows, modals });
}

/** By its number or by part of its label. */
function findOffer(promptState: PromptState, typed: string, isWanted: (control: Control) => boolean): Offer {
  const all = offersOf(promptState);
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

function send(promptState: PromptState, { event, ...fields }: WindowLine): void {
  promptState.play({ event, player: promptState.player.name, ...fields });
}

function use(promptState: PromptState, { window: { name, id }, control }: Offer, value: InputValue | undefined): void {
  send(promptState, lineFor({ window: name, id }, control, value));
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

function press(promptState: PromptState, text: string): void {
  const offer = findOffer(
    promptState,
    unquoted(text),
    ({ takesValue, element }) => !takesValue || element.type === "Checkbox",
  );
  const { takesValue, element } = offer.control;
  use(promptState, offer, takesValue ? element.props?.checked !== true : undefined);
}

function set(promptState: PromptState, text: string): void {
  const whole = labels(promptState, true).find((label) => text.toLowerCase().startsWith(`${label.toLowerCase()} `));
  const name = whole ?? /^("[^"]*"|\S*)/.exec(text)![0];
  const value = text.slice(name.length).trim();
  if (value === "") throw new InputError('Name an input and its value, as in: set amount 3. Empty text is "".');
  const offer = findOffer(promptState, unquoted(name), ({ takesValue }) => takesValue);
  use(promptState, offer, toValue(offer.control, unquoted(value)));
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

function reply(promptState: PromptState, text: string): void {
  const modal = modalsOf(promptState).at(-1);
  if (!modal) throw new InputError("No modal is waiting for an answer.");
  if (text === "" && modal.question.kind !== "message") throw new InputError('Give an answer, or "close" the modal.');
  send(promptState, { event: "modal_answer", id: modal.id, answer: toAnswer(modal, unquoted(text)) });
}

function close(promptState: PromptState, text: string): void {
  const modal = text === "" ? modalsOf(promptState).at(-1) : undefined;
  if (modal) {
    send(promptState, { event: "modal_answer", id: modal.id });
    return;
  }
  const windows = windowsOf(promptState);
  const namesOf = ({ name, view }: OpenWindow): string[] => [name, titleOf(view!, name)];
  const name = text === "" ? undefined : pick(text, [...new Set(windows.flatMap(namesOf))]);
  const window = windows.findLast((each) => text === "" || namesOf(each).includes(name!));
  if (!window) throw new InputError(text === "" ? "No window is open." : `No open window is called ${quote(text)}.`);
  send(promptState, { event: "window_close", window: window.name, id: window.id });
}

export const WINDOWS: readonly PromptCommand[] = [
  { name: "windows", doc: "Shows your open windows and modals, and numbers their controls", run: show },
  {
    name: "press",
    usage: "<label or number>",
    doc: "Presses a window's button or checkbox",
    complete: (promptState) => labels(promptState, false),
    run: press,
  },
  {
    name: "set",
    usage: "<label or number> <value>",
    doc: "Fills in a window's input",
    complete: (promptState) => labels(promptState, true),
    run: set,
  },
  {
    name: "reply",
    usage: "[answer]",
    doc: "Answers the newest modal",
    complete: (promptState) => (modalsOf(promptState).at(-1)?.question.choices ?? []).map(({ label }) => label),
    run: reply,
  },
  {
    name: "close",
    usage: "[window]",
    doc: "Dismisses the newest modal, or else closes a window",
    complete: (promptState) => windowsOf(promptState).map(({ name }) => name),
    run: close,
  },
];
