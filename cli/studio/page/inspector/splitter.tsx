import type { ReactElement } from "react";

// All in percent of the page's height.
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: 5, ArrowDown: -5 };
const LEAST_HEIGHT = 5;
const MOST_HEIGHT = 60;
const WHOLE = 100;

interface SplitterProps {
  readonly height: number;
  onResize(height: number): void;
}

/** The inspector's upper edge. */
export function Splitter({ height, onResize }: SplitterProps): ReactElement {
  const grow = (by: number): void => onResize(Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, height + by)));
  return (
    <hr
      className="splitter"
      aria-label="The inspector's height"
      aria-valuenow={Math.round(height)}
      aria-valuemin={LEAST_HEIGHT}
      aria-valuemax={MOST_HEIGHT}
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (currentTarget.hasPointerCapture(pointerId))
          grow((WHOLE * (currentTarget.getBoundingClientRect().top - clientY)) / innerHeight);
      }}
      onKeyDown={({ key }) => grow(KEY_STEPS[key] ?? 0)}
    />
  );
}
