import "./windows.css";
import { type ReactNode, useState } from "react";
import type { PlayerWindows, ShownModal, WindowLine } from "../../../../engine/protocol/ui/index.ts";
import { Frame } from "./frame.tsx";
import { Modal } from "./modal.tsx";

export interface ScriptWindowsProps {
  readonly windows: PlayerWindows;
  readonly send: (line: WindowLine) => void;
  /** The address of a file such as "images/map.png". */
  readonly imageUrl: (file: string) => string;
}

/** One player's windows and modals. It fills its positioned parent, and lets clicks between them through. */
export function ScriptWindows({ windows: { windows, modals }, send, imageUrl }: ScriptWindowsProps): ReactNode {
  const [raised, setRaised] = useState<readonly number[]>([]);
  const raise = (id: number): void =>
    setRaised((before) =>
      before.at(-1) === id ? before : [...before.filter((each) => each !== id), id].slice(-windows.length),
    );
  const drawModal = (modal: ShownModal | undefined, isReadOnly: boolean): ReactNode =>
    modal && (
      <Modal
        key={`${modal.zone} ${modal.id}`}
        modal={modal}
        isReadOnly={isReadOnly}
        imageUrl={imageUrl}
        answer={(answer) => send({ event: "modal_answer", id: modal.id, ...(answer !== undefined && { answer }) })}
      />
    );
  const over = (id: number | undefined): ShownModal | undefined => modals.findLast(({ parent }) => parent === id);
  return (
    <div className="ScriptWindows">
      {windows.map((shown) => (
        <Frame
          key={`${shown.zone} ${shown.id}`}
          shown={shown}
          zIndex={raised.indexOf(shown.id) + 1}
          modal={drawModal(over(shown.id), shown.status !== "interactive")}
          raise={() => raise(shown.id)}
          send={send}
          imageUrl={imageUrl}
        />
      ))}
      {drawModal(over(undefined), false)}
    </div>
  );
}
