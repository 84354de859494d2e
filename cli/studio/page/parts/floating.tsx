import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { focusWithin } from "../keyboard.ts";
import { Button } from "./button.tsx";

interface FloatingProps {
  readonly title: string;
  readonly className: string;
  readonly children: ReactNode;
  /** Without it, only its own buttons close it. */
  onClose?(): void;
}

/** A window over the map. It takes the focus as it opens, and gives it back as it closes. */
export function Floating({ title, className, children, onClose }: FloatingProps): ReactElement {
  const self = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    // A script may open one at any time, and must not take half of what is being typed.
    if (!(opener instanceof HTMLInputElement && opener.value !== "")) focusWithin(self.current!);
    return () => {
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <div
      ref={self}
      className={`floating card ${className}`}
      role="dialog"
      aria-label={title}
      data-region
      onKeyDown={({ key }) => key === "Escape" && onClose?.()}
    >
      <header>
        <h2>{title}</h2>
        {onClose && <Button icon="xmark" label="Close" look="quiet" onClick={onClose} />}
      </header>
      {children}
    </div>
  );
}
