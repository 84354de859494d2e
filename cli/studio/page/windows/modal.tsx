import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { Button, Icon } from "tgui-core/components";
import { type InputValue, type ModalChoice, rules, type ShownModal } from "../../../../engine/protocol/ui/index.ts";
import { trapTab, useBorrowedFocus } from "./focus.ts";
import { attributes } from "./style.ts";

interface ModalProps {
  readonly modal: ShownModal;
  /** Its window takes no input now, so it can only be dismissed. */
  readonly isReadOnly: boolean;
  readonly answer: (value?: InputValue) => void;
  readonly imageUrl: (file: string) => string;
}

interface AnswerProps {
  readonly children: ReactNode;
  readonly onClick: () => void;
  readonly isQuiet?: boolean;
  readonly isFirst?: boolean;
  readonly isSelected?: boolean;
  readonly isDisabled?: boolean;
}

const ARROWS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function Answer({ children, onClick, isQuiet, isFirst, isSelected, isDisabled }: AnswerProps): ReactNode {
  const more = { role: "button", tabIndex: 0, "aria-disabled": isDisabled, "data-first": isFirst || undefined };
  return (
    <Button
      color={isQuiet ? "transparent" : undefined}
      selected={isSelected}
      disabled={isDisabled}
      onClick={onClick}
      {...attributes(more)}
    >
      {children}
    </Button>
  );
}

function moveAmongChoices({ key, currentTarget }: KeyboardEvent<HTMLElement>): void {
  if (!Object.hasOwn(ARROWS, key)) return;
  const choices = [...currentTarget.children] as HTMLElement[];
  choices.at((choices.indexOf(document.activeElement as HTMLElement) + ARROWS[key]!) % choices.length)?.focus();
}

function Choices({ modal: { kind, choices = [], value }, isReadOnly, answer, imageUrl }: ModalProps): ReactNode {
  const answers = choices.map(({ label }, index) => (kind === "bento" ? index + 1 : label));
  const picked = answers.indexOf(value!);
  const picture = ({ image, icon }: ModalChoice): ReactNode => {
    if (rules.image.holds(image)) return <img src={imageUrl(image)} alt="" draggable={false} />;
    return rules.icon.holds(icon) && <Icon name={icon} {...attributes({ "aria-hidden": true })} />;
  };
  return (
    <fieldset className={`ScriptModal__${kind === "bento" ? "bento" : "list"}`} onKeyDown={moveAmongChoices}>
      {choices.map((choice, index) => (
        <Answer
          key={answers[index]}
          isFirst={index === Math.max(0, picked)}
          isSelected={index === picked}
          isDisabled={isReadOnly}
          onClick={() => answer(answers[index])}
        >
          {picture(choice)}
          {choice.label}
        </Answer>
      ))}
    </fieldset>
  );
}

export function Modal(props: ModalProps): ReactNode {
  const { modal, isReadOnly, answer } = props;
  const { kind, title, text, choices = [] } = modal;
  const root = useRef<HTMLDivElement>(null);
  const textId = useId();
  const [typed, setTyped] = useState(String(modal.value ?? ""));
  useBorrowedFocus(root);
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    event.stopPropagation();
    trapTab(event);
    if (event.key === "Escape") answer();
    else if (event.key === "Enter" && event.target instanceof HTMLInputElement && !isReadOnly) answer(typed);
  };
  return (
    <div className="Dimmer ScriptModal__dimmer">
      <div
        ref={root}
        className="Modal ScriptModal"
        role="alertdialog"
        aria-modal="true"
        aria-label={title}
        aria-describedby={textId}
        tabIndex={-1}
        onKeyDown={onKeyDown}
      >
        <h2>{title}</h2>
        <p id={textId}>{text}</p>
        {kind === "input" && (
          <input
            className="Input Input--fluid"
            aria-labelledby={textId}
            data-first
            autoComplete="off"
            maxLength={modal.max_length}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
        )}
        {(kind === "choice" || kind === "bento") && <Choices {...props} />}
        <div className="ScriptModal__answers">
          {kind !== "message" && (
            <Answer isQuiet onClick={() => answer(kind === "yes_no" && !isReadOnly ? false : undefined)}>
              {kind === "yes_no" ? choices[1]?.label : "Cancel"}
            </Answer>
          )}
          {kind !== "choice" && kind !== "bento" && (
            <Answer isFirst isDisabled={isReadOnly} onClick={() => answer(kind === "input" ? typed : true)}>
              {kind === "yes_no" ? choices[0]?.label : "OK"}
            </Answer>
          )}
        </div>
      </div>
    </div>
  );
}
