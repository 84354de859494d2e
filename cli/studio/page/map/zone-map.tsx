import { type KeyboardEvent, type MouseEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import type { Point, Thing } from "../../protocol.ts";
import { play, tell, useStudio } from "../connection.ts";
import { ZOOM, ZoomButtons } from "../parts/zoom-buttons.tsx";
import { click, hail } from "../things.ts";
import { type Camera, cornersOf, gridStep, isInSight, toWorld, zoomed } from "./camera.ts";
import { Markers } from "./markers.tsx";
import { Terrain } from "./terrain.tsx";
import { useCamera, useSize } from "./use-camera.ts";

const WHEEL_PIXELS_A_ZOOM = 240;
/** In pixels. A press that moves less is a click. */
const SHORTEST_DRAG = 5;
const STEPS_A_SQUARE = 2;
const WAYS: Readonly<Record<string, Point>> = {
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};

interface Press {
  readonly pixel: Point;
  readonly camera: Camera;
  readonly thing: Thing | undefined;
  isDrag: boolean;
}

function pixelOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

export function ZoneMap(): ReactElement {
  const ground = useStudio((state) => state.ground);
  const scene = useStudio((state) => state.scene);
  const target = useStudio((state) => state.target);
  const frame = useRef<HTMLDivElement>(null);
  const press = useRef<Press | undefined>(undefined);
  const [pointer, setPointer] = useState<Point>();
  const size = useSize(frame);
  const boxes = [...ground.areas, ...ground.obstacles];
  const [camera, setCamera] = useCamera([...scene.things, ...boxes.flatMap(cornersOf), ...ground.grids.flat()], size);
  const you = scene.things.find(({ kind }) => kind === "you");
  const step = gridStep(camera);
  const placeAt = (event: MouseEvent): Point => {
    const { x, y } = toWorld(camera, size, pixelOf(event));
    return { x: Math.round(x), y: Math.round(y) };
  };

  function begin(event: PointerEvent): void {
    if (event.button !== 0) return;
    const id = (event.target as Element).closest("[data-thing]")?.getAttribute("data-thing");
    press.current = {
      pixel: pixelOf(event),
      camera,
      thing: scene.things.find((thing) => `${thing.id}` === id),
      isDrag: false,
    };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    setPointer(placeAt(event));
    if (!press.current || event.buttons === 0) return;
    const { pixel, camera: from } = press.current;
    const [x, y] = [pixelOf(event).x - pixel.x, pixelOf(event).y - pixel.y];
    press.current.isDrag ||= Math.hypot(x, y) >= SHORTEST_DRAG;
    if (press.current.isDrag) setCamera({ ...from, x: from.x - x / from.scale, y: from.y + y / from.scale });
  }

  function finish(event: MouseEvent): void {
    const { thing, isDrag = true } = press.current ?? {};
    press.current = undefined;
    if (isDrag) return;
    if (!thing) play({ event: "move", ...placeAt(event) });
    else if (event.detail === 1) click(thing);
    else if (event.detail === 2 && thing.kind === "npc") hail(thing.address!);
  }

  function walk(way: Point): void {
    if (!you) return;
    const length = Math.max(1, Math.round(step / STEPS_A_SQUARE));
    const to = { x: Math.round(you.x + way.x * length), y: Math.round(you.y + way.y * length) };
    if (!isInSight(camera, size, to)) setCamera({ ...camera, ...to });
    play({ event: "move", ...to });
  }

  function obey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const way = WAYS[key];
    if (ctrlKey || metaKey || altKey) return;
    if (way && shiftKey) setCamera({ ...camera, x: camera.x + way.x * step, y: camera.y + way.y * step });
    else if (way) walk(way);
    else if (key === "+" || key === "=") setCamera(zoomed(camera, ZOOM));
    else if (key === "-") setCamera(zoomed(camera, 1 / ZOOM));
    else if (key === "0") setCamera(undefined);
    else if (key === "Enter" && target) hail(target.address);
    else if (key === "Escape") tell("target", {});
    else return;
    event.preventDefault();
  }

  const where = pointer ?? you;
  return (
    <div ref={frame} className="map">
      <div
        className="map-surface"
        role="application"
        aria-label="Map. The arrow keys walk, and with Shift they pan. Enter hails the target."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
        tabIndex={0}
        data-start
        onPointerDown={begin}
        onPointerMove={drag}
        onPointerLeave={() => setPointer(undefined)}
        onClick={finish}
        onKeyDown={obey}
        onWheel={(event) =>
          setCamera(
            zoomed(camera, ZOOM ** (-event.deltaY / WHEEL_PIXELS_A_ZOOM), toWorld(camera, size, pixelOf(event))),
          )
        }
      >
        {size.width > 0 && (
          <svg aria-hidden="true">
            <Terrain camera={camera} size={size} ground={ground} scene={scene} />
            {/* Markers glide as they walk. A new key spares them that when it is the camera that moves. */}
            <Markers
              key={`${camera.x} ${camera.y} ${camera.scale}`}
              camera={camera}
              size={size}
              things={scene.things}
              target={target?.id}
            />
          </svg>
        )}
      </div>
      <ZoomButtons onZoom={(factor) => setCamera(zoomed(camera, factor))} onFit={() => setCamera(undefined)} />
      <div className="map-legend" aria-hidden="true">
        <span className="scale" style={{ width: step * camera.scale }}>
          {Number(step.toPrecision(1))}
        </span>
        {where && <span className="where">{`${Math.round(where.x)}, ${Math.round(where.y)}`}</span>}
        <span className="keys">
          {ground.areas.length > 0 && <span className="key area">area</span>}
          {ground.obstacles.length > 0 && <span className="key obstacle">obstacle</span>}
          {scene.proximities.length > 0 && <span className="key proximity">proximity</span>}
          {ground.grids.length + scene.destinations.length > 0 && <span className="key errand">path</span>}
        </span>
      </div>
    </div>
  );
}
