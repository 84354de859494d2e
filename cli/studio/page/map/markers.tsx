import type { ReactElement } from "react";
import type { Point, Thing } from "../../protocol.ts";
import { verbOf } from "../things.ts";
import { type Camera, isInSight, type Size, toScreen } from "./camera.ts";

const LETTER_WIDTH = 6.6;
const LABEL_HEIGHT = 15;
const LONGEST_LABEL = 28;
/** Where a label may go, from its marker's middle to its own baseline. */
const LABEL_OFFSETS = [26, -18];
/** A marker, as if it were a label. */
const MARKER = { below: 4, half: 9 };
const HEALTH_BAR = 22;

/** The middle of a label's baseline, and half its width. */
interface Patch extends Point {
  readonly half: number;
}

const SHAPES: Readonly<Record<Thing["kind"], ReactElement>> = {
  you: <circle className="body" r={8} />,
  player: <circle className="body" r={7} />,
  npc: <circle className="body" r={7} />,
  corpse: <path className="body" d="M-5-5 5 5M5-5-5 5" />,
  door: <rect className="body" x={-6} y={-6} width={12} height={12} rx={2} />,
  object: <path className="body" d="M0-7 7 0 0 7-7 0Z" />,
};

function labelOf({ name }: Thing): string {
  return name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL)}…` : name;
}

/** Each label goes under its marker or over it, clear of other markers if it can. One that would cover a label is left out. */
function placeLabels(things: readonly Thing[], at: (point: Point) => Point): Map<number, number> {
  const markers = things.map(at).map(({ x, y }) => ({ x, y: y + MARKER.below, half: MARKER.half }));
  const labels: Patch[] = [];
  const offsets = new Map<number, number>();
  for (const thing of things) {
    const { x, y } = at(thing);
    const half = (labelOf(thing).length * LETTER_WIDTH) / 2;
    const clears = (patches: readonly Patch[], down: number): boolean =>
      patches.every(
        (other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y - down) > LABEL_HEIGHT,
      );
    const free = LABEL_OFFSETS.filter((down) => clears(labels, down));
    const offset = free.find((down) => clears(markers, down)) ?? free[0];
    if (offset === undefined) continue;
    labels.push({ x, y: y + offset, half });
    offsets.set(thing.id, offset);
  }
  return offsets;
}

interface MarkersProps {
  readonly camera: Camera;
  readonly size: Size;
  readonly things: readonly Thing[];
  readonly target: number | undefined;
}

export function Markers({ camera, size, things, target }: MarkersProps): ReactElement {
  const at = (point: Point): Point => toScreen(camera, size, point);
  const seen = things.filter((thing) => isInSight(camera, size, thing, 0));
  const rank = ({ id, kind }: Thing): number => (id === target ? 0 : kind === "you" ? 1 : kind === "npc" ? 2 : 3);
  const labels = placeLabels(
    seen.toSorted((a, b) => rank(a) - rank(b)),
    at,
  );
  // The player is drawn last, and lets clicks through.
  const drawn = seen.toSorted((a, b) => Number(a.kind === "you") - Number(b.kind === "you"));
  return (
    <g>
      {drawn.map((thing) => {
        const { id, kind, name, facing, health = 1, isHostile, isOpen } = thing;
        const { x, y } = at(thing);
        return (
          <g
            key={id}
            className={`marker ${isHostile ? "hostile" : kind}${isOpen ? " open" : ""}`}
            style={{ transform: `translate(${x}px, ${y}px)` }}
            data-thing={id}
          >
            <title>{`${verbOf(thing)} ${name}`}</title>
            <circle className={id === target ? "ring chosen" : "ring"} r={13} />
            {facing !== undefined && (
              <path className="facing" d="M-4.5-7 0-13 4.5-7Z" transform={`rotate(${facing})`} />
            )}
            {SHAPES[kind]}
            {health < 1 && (
              <g transform={`translate(${-HEALTH_BAR / 2} 12)`}>
                <path className="wounds" d={`M0 0h${HEALTH_BAR}`} />
                <path className="health" d={`M0 0h${HEALTH_BAR * health}`} />
              </g>
            )}
            {labels.has(id) && <text y={labels.get(id)}>{labelOf(thing)}</text>}
          </g>
        );
      })}
    </g>
  );
}
