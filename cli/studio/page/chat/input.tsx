import { type KeyboardEvent, type ReactElement, type SyntheticEvent, useEffect, useRef, useState } from "react";
import { ask, play, tell, useIsPast, useStudio } from "../connection.ts";
import { CHAT_INPUT } from "../keyboard.ts";
import { Button } from "../parts/button.tsx";

const MOST_HINTS = 8;

/** The ways in which a command that is being typed may go on. */
function useCompletions(text: string): readonly string[] {
  const [offered, setOffered] = useState<readonly string[]>([]);
  useEffect(() => {
    if (text.startsWith("/")) ask("complete", { text: text.slice(1) }).then(({ result = [] }) => setOffered(result));
  }, [text]);
  return text === "" ? [] : offered.map((each) => `/${each}`).filter((each) => each.startsWith(text) && each !== text);
}

function commonStart(texts: readonly string[]): string {
  const [first = ""] = texts;
  let length = 0;
  while (length < first.length && texts.every((text) => text[length] === first[length])) length++;
  return first.slice(0, length);
}

export function ChatInput(): ReactElement {
  const [text, setText] = useState("");
  const history = useRef({ lines: [] as string[], at: 0 }).current;
  const target = useStudio((state) => state.target);
  const isPast = useIsPast();
  const completions = useCompletions(text);

  async function send(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    const typed = text.trim();
    if (typed === "") return;
    if (typed !== history.lines.at(-1)) history.lines.push(typed);
    history.at = history.lines.length;
    setText("");
    const isDone = await (typed.startsWith("/")
      ? tell("command", { text: typed })
      : play({ event: "say", npc: target?.address, text: typed }));
    if (!isDone) setText((since) => since || typed);
  }

  function edit(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const completed = commonStart(completions);
    if (key === "ArrowUp" || key === "ArrowDown") {
      history.at = Math.max(0, Math.min(history.lines.length, history.at + (key === "ArrowUp" ? -1 : 1)));
      setText(history.lines[history.at] ?? "");
    } else if (key === "Tab" && !shiftKey && completed.length > text.length) setText(completed);
    else return;
    event.preventDefault();
  }

  return (
    <form className="chat-input" onSubmit={send}>
      {completions.length > 0 && (
        <div className="hints">
          {completions.slice(0, MOST_HINTS).map((each) => (
            <Button
              key={each}
              look="quiet"
              tabIndex={-1}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => setText(each)}
            >
              {each}
            </Button>
          ))}
        </div>
      )}
      <input
        id={CHAT_INPUT}
        aria-label="Say something, or give a command"
        placeholder={isPast ? "This is the past." : `Say${target ? ` to ${target.name}` : " something"}, or /help`}
        autoComplete="off"
        spellCheck={false}
        data-start
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={edit}
      />
      <Button type="submit" icon="paper-plane" label="Send" tabIndex={-1} disabled={isPast} />
    </form>
  );
}
