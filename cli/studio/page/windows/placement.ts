import { type KeyboardEvent, type PointerEvent, type RefObject, useLayoutEffect, useRef, useState } from "react";

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Placement {
  readonly style: { readonly left: number; readonly top: number };
  /** For the title bar. */
  readonly handlers: {
    onPointerDown(event: PointerEvent<HTMLElement>): void;
    onPointerMove(event: PointerEvent<HTMLElement>): void;
    onKeyDown(event: KeyboardEvent<HTMLElement>): void;
  };
}

const MARGIN = 10;
const CASCADE = 36;
const KEY_STEP = 20;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Beside the window before it, and a little lower if there is no room for that. */
function firstPlace(element: HTMLElement): Point {
  const before = element.previousElementSibling as HTMLElement | null;
  if (!before) return { x: MARGIN, y: MARGIN };
  const beside = before.offsetLeft + before.offsetWidth + MARGIN;
  const last = element.parentElement!.clientWidth - element.offsetWidth - MARGIN;
  return beside <= last ? { x: beside, y: before.offsetTop } : { x: last, y: before.offsetTop + CASCADE };
}

/** Where a window is. It stays inside its layer, also when either changes size. */
export function usePlacement(root: RefObject<HTMLElement | null>): Placement {
  const [wanted, setWanted] = useState<Point>({ x: MARGIN, y: MARGIN });
  const [room, setRoom] = useState<Point>({ x: Infinity, y: Infinity });
  const grip = useRef<Point>({ x: 0, y: 0 });
  useLayoutEffect(() => {
    const element = root.current!;
    const layer = element.parentElement!;
    const measure = (): void =>
      setRoom({ x: layer.clientWidth - element.offsetWidth, y: layer.clientHeight - element.offsetHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    observer.observe(layer);
    measure();
    const place = firstPlace(element);
    setWanted(place);
    // A window that appears at the same moment goes by where this one is, before React has moved it.
    Object.assign(element.style, { left: `${place.x}px`, top: `${place.y}px` });
    return (): void => observer.disconnect();
  }, [root]);
  const [left, top] = [Math.max(0, Math.min(wanted.x, room.x)), Math.max(0, Math.min(wanted.y, room.y))];
  return {
    style: { left, top },
    handlers: {
      onPointerDown({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
        grip.current = { x: clientX - left, y: clientY - top };
        currentTarget.setPointerCapture(pointerId);
      },
      onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
        if (currentTarget.hasPointerCapture(pointerId))
          setWanted({ x: clientX - grip.current.x, y: clientY - grip.current.y });
      },
      onKeyDown(event: KeyboardEvent<HTMLElement>): void {
        if (!Object.hasOwn(ARROWS, event.key)) return;
        const { x, y } = ARROWS[event.key]!;
        event.preventDefault();
        event.stopPropagation();
        setWanted({ x: left + x * KEY_STEP, y: top + y * KEY_STEP });
      },
    },
  };
}
