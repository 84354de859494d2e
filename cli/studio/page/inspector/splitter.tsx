import type { ReactElement } from "react";

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: 40, ArrowDown: -40 };
const LEAST_HEIGHT = 38;
/** What the map and the bars keep. */
const REST_OF_THE_PAGE = 260;

interface SplitterProps {
  readonly height: number;
  onResize(height: number): void;
}

/** The inspector's upper edge. */
export function Splitter({ height, onResize }: SplitterProps): ReactElement {
  const most = innerHeight - REST_OF_THE_PAGE;
  const grow = (by: number): void => onResize(Math.max(LEAST_HEIGHT, Math.min(most, height + by)));
  return (
    <hr
      className="splitter"
      aria-label="The inspector's height"
      aria-valuenow={height}
      aria-valuemin={LEAST_HEIGHT}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (currentTarget.hasPointerCapture(pointerId)) grow(currentTarget.getBoundingClientRect().top - clientY);
      }}
      onKeyDown={({ key }) => grow(KEY_STEPS[key] ?? 0)}
    />
  );
}
