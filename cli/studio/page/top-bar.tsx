import { type ReactElement, useEffect, useState } from "react";
import { play, tell, useIsPast, useStudio } from "./connection.ts";
import { Button } from "./parts/button.tsx";
import { SaveDialog } from "./save-dialog.tsx";

interface PickerProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly string[];
  readonly disabled?: boolean;
  onPick(value: string): void;
}

function Picker({ label, value, options, disabled, onPick }: PickerProps): ReactElement {
  return (
    <label className="picker">
      <span>{label}</span>
      <select aria-label={label} value={value} disabled={disabled} onChange={({ target }) => onPick(target.value)}>
        {[...new Set([...options, value])].map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}

export function TopBar(): ReactElement {
  const { world, zone, zones, player, players, isInWorld } = useStudio(({ place }) => place);
  const undoable = useStudio(({ clock }) => clock.undoable);
  const isPast = useIsPast();
  const [isSaving, setSaving] = useState(false);
  useEffect(() => {
    document.title = `${world} · questhost studio`;
  }, [world]);
  return (
    <header className="top-bar" data-region>
      <h1>
        <span className="logo" aria-hidden="true">
          !
        </span>
        questhost <span>studio</span>
      </h1>
      <Picker
        label="Zone"
        value={isInWorld ? zone : ""}
        options={zones}
        disabled={isPast}
        onPick={(to) => play(isInWorld ? { event: "travel", to } : { event: "join", zone: to })}
      />
      <Picker label="Player" value={player} options={players} onPick={(name) => tell("become", { player: name })} />
      <fieldset disabled={isPast}>
        <Button
          icon="rotate-left"
          title={undoable ? `Take back: ${undoable}` : undefined}
          aria-disabled={undoable === null}
          onClick={() => undoable !== null && tell("command", { text: "undo" })}
        >
          Undo
        </Button>
        <Button
          icon="code-compare"
          title="Play it all again on the current scripts, and show what changed"
          onClick={() => tell("command", { text: "rerun" })}
        >
          Rerun
        </Button>
        <Button icon="flask" look="primary" onClick={() => setSaving(true)}>
          Save as test
        </Button>
      </fieldset>
      {isSaving && <SaveDialog onClose={() => setSaving(false)} />}
    </header>
  );
}
