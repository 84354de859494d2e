import { type ReactElement, type SyntheticEvent, useEffect, useRef, useState } from "react";
import { ask } from "./connection.ts";
import { Button } from "./parts/button.tsx";

export function SaveDialog({ onClose }: { onClose(): void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [name, setName] = useState("");
  const [refusal, setRefusal] = useState<string>();
  useEffect(() => dialog.current!.showModal(), []);

  async function save(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    const reply = await ask("save", { name });
    setRefusal(reply.refusal);
    if (reply.refusal === undefined) dialog.current?.close();
  }

  return (
    <dialog ref={dialog} className="card save" aria-label="Save as test" onClose={onClose}>
      <form onSubmit={save}>
        <h2>Save this play as a test</h2>
        <p>
          It expects all that the scripts do now in answer to your actions. <code>questhost test</code> runs it.
        </p>
        <label>
          Name
          <input value={name} placeholder="Recorded play" onChange={({ target }) => setName(target.value)} />
        </label>
        {refusal && <p role="alert">{refusal}</p>}
        <footer>
          <Button onClick={() => dialog.current!.close()}>Cancel</Button>
          <Button type="submit" look="primary">
            Save
          </Button>
        </footer>
      </form>
    </dialog>
  );
}
