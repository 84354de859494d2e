import { type KeyboardEvent, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { Box, Button, Dropdown } from "tgui-core/components";
import {
  type InputValue,
  LONGEST_INPUT,
  nearestNumber,
  optionsOf,
  type Props,
  rules,
} from "../../../../engine/protocol/ui/index.ts";
import { RowLabel, WindowContext } from "./context.ts";
import { attributes, boxProps, optionalText } from "./style.ts";

export interface PartProps {
  readonly props: Props;
  readonly children?: ReactNode;
}

/** How long an input shows what was sent before it goes back to the view's value, which a veto leaves as it was. */
const HOPE_MS = 600;
const ARROWS: Readonly<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

interface Edit<T> {
  readonly value: T;
  readonly label: string | undefined;
  readonly isDisabled: boolean;
  commit(value: T): void;
}

function useEdit<T extends InputValue>(props: Props, actual: T): Edit<T> {
  const { use, isReadOnly } = useContext(WindowContext);
  const rowLabel = useContext(RowLabel);
  const [hope, setHope] = useState<{ readonly value: T; readonly over: T }>();
  useEffect(() => {
    const timer = hope && setTimeout(() => setHope(undefined), HOPE_MS);
    return (): void => clearTimeout(timer);
  }, [hope]);
  if (hope && hope.over !== actual) setHope(undefined);
  const value = hope?.value ?? actual;
  return {
    value,
    label: optionalText(props.label) ?? rowLabel ?? optionalText(props.placeholder ?? props.bind),
    isDisabled: isReadOnly || props.disabled === true || (props.onChange ?? props.bind) === undefined,
    commit(next: T): void {
      if (next === value) return;
      setHope({ value: next, over: actual });
      use(props, next);
    },
  };
}

interface FieldProps {
  readonly value: string;
  readonly commit: (typed: string) => void;
  readonly onKey?: (event: KeyboardEvent, typed: string) => void;
  readonly more: Record<string, unknown>;
}

/** It sends on Enter and on leaving. tgui-core's own input drops the focus at Enter, so only its look is used. */
function Field({ value, commit, onKey, more }: FieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const finish = (): void => {
    if (typed !== undefined) commit(typed);
    setTyped(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter") finish();
    else if (event.key === "Escape" && typed !== undefined) event.stopPropagation();
    else onKey?.(event, typed ?? value);
    if (event.isPropagationStopped()) setTyped(undefined);
  };
  const onChange = (event: { currentTarget: HTMLInputElement }): void => setTyped(event.currentTarget.value);
  const own = { type: "text", autoComplete: "off", spellCheck: false, value: typed ?? value, onBlur: finish, onChange };
  return <Box as="input" onKeyDown={onKeyDown} {...attributes({ ...own, ...more })} />;
}

export function TextInput({ props }: PartProps): ReactNode {
  const { value, label, isDisabled, commit } = useEdit(props, String(props.value ?? ""));
  const more = {
    ...boxProps(props),
    className: `Input${props.fluid ? " Input--fluid" : ""}${isDisabled ? " Input--disabled" : ""}`,
    "aria-label": label,
    disabled: isDisabled,
    maxLength: props.maxLength ?? LONGEST_INPUT,
    placeholder: optionalText(props.placeholder),
  };
  return <Field value={value} commit={commit} more={more} />;
}

/** tgui-core's `NumberInput` works by dragging alone, so this one is a field between two of its buttons. */
export function NumberInput({ props }: PartProps): ReactNode {
  const { value, label, isDisabled, commit } = useEdit(props, (props.value ?? nearestNumber(props, 0)) as number);
  const stepped = (from: number, by: number): number => nearestNumber(props, from + by * Number(props.step ?? 1));
  const parse = (typed: string): number => (typed.trim() === "" || Number.isNaN(Number(typed)) ? value : Number(typed));
  const onKey = (event: KeyboardEvent, typed: string): void => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    commit(stepped(parse(typed), ARROWS[event.key]!));
  };
  const stepper = (by: number, icon: string, verb: string): ReactNode => (
    <Button
      icon={icon}
      disabled={isDisabled || stepped(value, by) === value}
      onClick={() => commit(stepped(value, by))}
      {...attributes({ role: "button", tabIndex: -1, "aria-label": `${verb} ${label ?? "the number"}` })}
    />
  );
  const more = {
    className: `Input${isDisabled ? " Input--disabled" : ""}`,
    role: "spinbutton",
    inputMode: "decimal",
    disabled: isDisabled,
    "aria-label": label,
    "aria-valuenow": value,
    "aria-valuemin": props.minValue,
    "aria-valuemax": props.maxValue,
  };
  return (
    <Box className="ScriptNumber" {...boxProps(props)}>
      {stepper(-1, "minus", "Decrease")}
      <Field value={String(value)} commit={(typed) => commit(stepped(parse(typed), 0))} onKey={onKey} more={more} />
      {stepper(1, "plus", "Increase")}
      {props.unit !== undefined && <span className="ScriptNumber__unit">{String(props.unit)}</span>}
    </Box>
  );
}

export function Checkbox({ props, children }: PartProps): ReactNode {
  const { value, label, isDisabled, commit } = useEdit(props, props.checked === true);
  const aria = {
    "aria-checked": value,
    "aria-disabled": isDisabled,
    "aria-label": children ? optionalText(props.label) : label,
  };
  return (
    <Button.Checkbox
      className="ScriptCheckbox"
      checked={value}
      disabled={isDisabled}
      onClick={() => commit(!value)}
      {...boxProps(props)}
      {...attributes({ role: "checkbox", ...aria })}
    >
      {children}
    </Button.Checkbox>
  );
}

/** tgui-core's takes no keys, so they are handled around it, as a closed `<select>` does. */
export function Choice({ props }: PartProps): ReactNode {
  const { value, label, isDisabled, commit } = useEdit(props, (props.value ?? "") as string | number);
  const options = optionsOf(props);
  const index = options.findIndex((option) => option.value === value);
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (isDisabled) return;
    const { key, currentTarget } = event;
    const moves = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: options.length - 1 };
    const option = Object.hasOwn(moves, key) ? options[moves[key as keyof typeof moves]] : undefined;
    const togglesMenu = key === "Enter" || key === " " || (key === "Escape" && currentTarget.querySelector(".open"));
    if (!togglesMenu && !Object.hasOwn(moves, key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (option) commit(option.value);
    else if (togglesMenu) currentTarget.querySelector<HTMLElement>(".Dropdown__control")?.click();
  };
  const aria = { "aria-label": label, "aria-disabled": isDisabled, tabIndex: isDisabled ? undefined : 0 };
  return (
    <Box
      className="ScriptChoice"
      onKeyDown={onKeyDown}
      {...boxProps(props)}
      {...attributes({ role: "combobox", ...aria })}
    >
      <Dropdown
        fluid
        width="100%"
        disabled={isDisabled}
        options={options.map(({ displayText }, at) => ({ value: String(at), displayText }))}
        selected={index < 0 ? undefined : String(index)}
        displayText={options[index]?.displayText ?? String(value)}
        placeholder={optionalText(props.placeholder)}
        onSelected={(at: string) => commit(options[Number(at)]!.value)}
      />
    </Box>
  );
}

export function ColorInput({ props }: PartProps): ReactNode {
  const { value, label, isDisabled, commit } = useEdit(props, `#${rules.hexDigits(props.value) ?? "000000"}`);
  const picker = useRef<HTMLInputElement>(null);
  const commitDigits = (typed: string): void => commit(`#${rules.hexDigits(typed.trim()) ?? value.slice(1)}`);
  useEffect(() => {
    picker.current!.value = value;
  }, [value]);
  // React's onChange would send every colour that the pointer passes over.
  useEffect(() => {
    const input = picker.current!;
    const onPicked = (): void => commitDigits(input.value);
    input.addEventListener("change", onPicked);
    return (): void => input.removeEventListener("change", onPicked);
  });
  const more = { className: "Input Input--monospace", "aria-label": label, disabled: isDisabled };
  return (
    <Box className="ScriptColor" {...boxProps(props)}>
      <input ref={picker} type="color" disabled={isDisabled} aria-label={`Pick ${label ?? "a colour"}`} />
      <Field value={value} commit={commitDigits} more={more} />
    </Box>
  );
}
