import { type KeyboardEvent, memo, type ReactElement, useRef, useState } from "react";
import { formatClock } from "../../transcript/clock.ts";
import type { Mark } from "../protocol.ts";
import { tell, useStudio } from "./connection.ts";
import { Button } from "./parts/button.tsx";

const SECOND = 1000;
const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 60];
const SKIPS = { "10s": 10 * SECOND, "1m": 60 * SECOND, "1h": 3600 * SECOND };
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -SECOND,
  ArrowDown: -SECOND,
  ArrowRight: SECOND,
  ArrowUp: SECOND,
};

const Ticks = memo(({ marks }: { readonly marks: readonly Mark[] }): ReactElement[] =>
  (["action", "reload", "error"] as const).map((kind) => (
    <path
      key={kind}
      className={kind}
      d={marks.map((mark) => (mark.kind === kind ? `M${mark.t / SECOND} 0v1` : "")).join("")}
    />
  )),
);

/** One replay is asked for at a time. When it is done, the next goes to wherever the handle has got to. */
function useScrubbing(end: number): [held: number | undefined, scrubTo: (t: number) => void] {
  const [held, setHeld] = useState<number>();
  const wanted = useRef<number | undefined>(undefined);
  async function scrubTo(t: number): Promise<void> {
    const isBusy = wanted.current !== undefined;
    wanted.current = t < end ? Math.max(0, t) : Infinity;
    setHeld(wanted.current);
    if (isBusy) return;
    for (let asked: number | undefined; asked !== wanted.current; ) {
      asked = wanted.current;
      await tell("scrub", asked === Infinity ? {} : { t: asked });
    }
    wanted.current = undefined;
    setHeld(undefined);
  }
  return [held, scrubTo];
}

function Pace(): ReactElement {
  const speed = useStudio(({ clock }) => clock.speed);
  return (
    <div className="pace">
      <select
        aria-label="Speed"
        value={speed}
        onChange={({ target }) => tell("clock", { speed: Number(target.value) })}
      >
        {[...new Set([...SPEEDS, speed])].map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
      {Object.entries(SKIPS).map(([name, milliseconds]) => (
        <Button key={name} label={`Skip ${name}`} onClick={() => tell("skip", { milliseconds })}>
          +{name}
        </Button>
      ))}
      <Button icon="forward" title="Skip to whatever is due next" onClick={() => tell("skip", {})}>
        Next due
      </Button>
    </div>
  );
}

function Return({ focus }: { focus(): void }): ReactElement {
  return (
    <div className="pace">
      <Button
        icon="code-branch"
        title="Make this moment the present, and forget what came after"
        onClick={() => tell("branch", {}).then(focus)}
      >
        Play on from here
      </Button>
      <Button icon="forward-fast" look="primary" onClick={() => tell("scrub", {}).then(focus)}>
        Back to now
      </Button>
    </div>
  );
}

export function Timeline(): ReactElement {
  const { present, past, isPaused } = useStudio(({ clock }) => clock);
  const marks = useStudio((state) => state.marks);
  const [held, scrubTo] = useScrubbing(present.t);
  const slider = useRef<HTMLInputElement>(null);
  const { step } = past ?? present;
  const t = Math.min(held ?? past?.t ?? present.t, present.t);

  function nudge(event: KeyboardEvent): void {
    const by = KEY_STEPS[event.key];
    if (by === undefined) return;
    event.preventDefault();
    scrubTo(t + by);
  }

  return (
    <footer className={`timeline${past ? " past" : ""}`} data-region>
      <div className="transport">
        <Button
          icon="backward-step"
          label="One action back"
          aria-disabled={step <= 1}
          onClick={() => step > 1 && tell("step", { by: -1 })}
        />
        <Button
          icon={isPaused ? "play" : "pause"}
          label={isPaused ? "Resume" : "Pause"}
          disabled={past !== null}
          data-start
          onClick={() => tell("clock", { paused: !isPaused })}
        />
        <Button
          icon="forward-step"
          label="One action on"
          aria-disabled={!past}
          onClick={() => past && tell("step", { by: 1 })}
        />
      </div>
      <time role="timer">{formatClock(t)}</time>
      <div className="track" aria-busy={held !== undefined || past?.isReached === false}>
        <svg viewBox={`0 0 ${Math.max(1, present.t) / SECOND} 1`} preserveAspectRatio="none" aria-hidden="true">
          <Ticks marks={marks} />
        </svg>
        <input
          ref={slider}
          type="range"
          aria-label="Timeline"
          aria-valuetext={formatClock(t)}
          max={Math.max(1, present.t)}
          value={present.t === 0 ? 1 : t}
          onChange={({ target }) => scrubTo(target.valueAsNumber)}
          onKeyDown={nudge}
        />
      </div>
      {past ? <Return focus={() => slider.current!.focus()} /> : <Pace />}
    </footer>
  );
}
