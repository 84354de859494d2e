import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Icon } from "tgui-core/components";
import {
  allowedProps,
  type Control,
  lineFor,
  type ShownWindow,
  type WindowLine,
  type WindowStatus,
} from "../../../../engine/protocol/ui/index.ts";
import { type Surroundings, WindowContext } from "./context.ts";
import { useBorrowedFocus, useKeptFocus } from "./focus.ts";
import { usePlacement } from "./placement.ts";
import { attributes } from "./style.ts";
import { draw } from "./view.tsx";

interface FrameProps {
  readonly shown: ShownWindow;
  readonly zIndex: number;
  readonly modal: ReactNode;
  readonly raise: () => void;
  readonly send: (line: WindowLine) => void;
  readonly imageUrl: (file: string) => string;
}

const DEFAULT_WIDTH = 380;
const BADGES: Readonly<Record<WindowStatus, { readonly icon: string; readonly text: string } | undefined>> = {
  interactive: undefined,
  update: { icon: "eye", text: "View only" },
  disabled: { icon: "eye-slash", text: "Disabled" },
};
const HIDDEN = attributes({ "aria-hidden": true });

export function Frame({ shown, zIndex, modal, raise, send, imageUrl }: FrameProps): ReactNode {
  const { window, id, title, status, view, attention } = shown;
  const root = useRef<HTMLDivElement>(null);
  const { style, handlers } = usePlacement(root);
  const [heeded, setHeeded] = useState(0);
  const { width = DEFAULT_WIDTH, height } = (allowedProps(view) ?? {}) as Record<string, number | undefined>;
  const badge = BADGES[status];
  const focusCalls = attention?.kind === "focus" ? attention.count : 0;
  useBorrowedFocus(root);
  useKeptFocus(root);
  useEffect(() => {
    if (focusCalls > 0 && !root.current!.contains(document.activeElement)) root.current!.focus();
  }, [focusCalls]);
  // The page may pass new functions each time, which must not redraw every control.
  const latest = useRef({ send, imageUrl });
  latest.current = { send, imageUrl };
  const surroundings = useMemo(
    (): Surroundings => ({
      isReadOnly: status !== "interactive",
      imageUrl: (file) => latest.current.imageUrl(file),
      use({ onClick, onChange, bind }, value): void {
        latest.current.send(lineFor({ window, id }, { action: onClick ?? onChange, field: bind } as Control, value));
      },
    }),
    [window, id, status],
  );
  const close = (): void => send({ event: "window_close", window, id });
  const heed = (): void => {
    raise();
    setHeeded(attention?.count ?? 0);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    close();
  };
  const isFlashing = attention?.kind === "flash" && attention.count > heeded;
  return (
    <div
      ref={root}
      className={`ScriptWindow ScriptWindow--${badge ? status : "interactive"}${isFlashing ? " ScriptWindow--flash" : ""}`}
      role="dialog"
      aria-label={title}
      tabIndex={-1}
      style={{ ...style, width, height, zIndex }}
      onFocus={heed}
      onPointerDown={heed}
      onKeyDown={onKeyDown}
    >
      <div className="ScriptWindow__bar">
        <button
          type="button"
          className="ScriptWindow__grip"
          aria-label={`Move ${title} with the arrow keys`}
          {...handlers}
        >
          <span className="ScriptWindow__title">{title}</span>
          {badge && (
            <span className="ScriptWindow__badge">
              <Icon name={badge.icon} {...HIDDEN} /> {badge.text}
            </span>
          )}
        </button>
        <button type="button" className="ScriptWindow__close" aria-label={`Close ${title}`} onClick={close}>
          <Icon name="xmark" {...HIDDEN} />
        </button>
      </div>
      <div className="ScriptWindow__body">
        <div className="ScriptWindow__content" inert={Boolean(modal)}>
          <WindowContext value={surroundings}>{draw(view.children)}</WindowContext>
        </div>
        {modal}
      </div>
    </div>
  );
}
