import type { ReactElement } from "react";
import type { Box, Ground, Path, Point, Scene } from "../../protocol.ts";
import { type Camera, gridStep, type Size, toScreen } from "./camera.ts";

const LABEL_INSET = { x: 7, y: 15 };
const NARROWEST_LABELLED = 70;
/** In pixels beyond the map's edge. A dashed line of a million pixels would be drawn dash by dash. */
const OVERHANG = 20;

interface TerrainProps {
  readonly camera: Camera;
  readonly size: Size;
  readonly ground: Ground;
  readonly scene: Scene;
}

function gridLines(camera: Camera, size: Size): string {
  const gap = gridStep(camera) * camera.scale;
  const origin = toScreen(camera, size, { x: 0, y: 0 });
  const along = (start: number, length: number): number[] =>
    Array.from({ length: Math.ceil(length / gap) + 1 }, (_, index) => Math.round((start % gap) + index * gap) + 0.5);
  const upright = along(origin.x, size.width).map((x) => `M${x} 0V${size.height}`);
  return [...upright, ...along(origin.y, size.height).map((y) => `M0 ${y}H${size.width}`)].join("");
}

/** All that lies under the markers: one path for each kind. */
export function Terrain({ camera, size, ground, scene }: TerrainProps): ReactElement {
  const at = (point: Point): Point => toScreen(camera, size, point);
  const clipped = ({ x, y }: Point): Point => ({
    x: Math.max(-OVERHANG, Math.min(size.width + OVERHANG, x)),
    y: Math.max(-OVERHANG, Math.min(size.height + OVERHANG, y)),
  });
  const corners = ({ min_x, max_x, min_y, max_y }: Box): [Point, Point] => [
    clipped(at({ x: min_x, y: max_y })),
    clipped(at({ x: max_x, y: min_y })),
  ];
  const boxes = (all: readonly Box[]): string =>
    all
      .map(corners)
      .map(([from, to]) => `M${from.x} ${from.y}H${to.x}V${to.y}H${from.x}Z`)
      .join("");
  const lines = (paths: readonly Path[]): string =>
    paths
      .map(
        (path) =>
          `M${path
            .map(at)
            .map(({ x, y }) => `${x} ${y}`)
            .join("L")}`,
      )
      .join("");
  const dots = (points: readonly Point[]): string =>
    points
      .map(at)
      .map(({ x, y }) => `M${x} ${y}h0`)
      .join("");
  return (
    <g className="terrain">
      <path className="grid-lines" d={gridLines(camera, size)} />
      <path className="area" d={boxes(ground.areas)} />
      {Array.from(ground.areas.entries(), ([place, area]) => {
        const [from, to] = corners(area);
        if (to.x - from.x < NARROWEST_LABELLED || to.y <= 0) return null;
        return (
          <text key={place} x={Math.max(0, from.x) + LABEL_INSET.x} y={Math.max(0, from.y) + LABEL_INSET.y}>
            {area.name}
          </text>
        );
      })}
      <path className="proximity" d={boxes(scene.proximities)} />
      <path className="obstacle" d={boxes(ground.obstacles)} />
      <path className="route" d={lines(ground.grids)} />
      <path className="waypoint" d={dots(ground.grids.flat())} />
      <path className="errand" d={lines(scene.destinations)} />
      <path className="goal" d={dots(scene.destinations.map((path) => path.at(-1)!))} />
    </g>
  );
}
