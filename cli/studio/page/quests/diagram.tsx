import { type ReactElement, useMemo, useRef, useState } from "react";
import type { Graph } from "../../protocol.ts";
import { useSize } from "../map/use-camera.ts";
import { ZoomButtons } from "../parts/zoom-buttons.tsx";
import { draw, type PlacedNode, ROW_HEIGHT } from "./layout.ts";

/** A drawing starts fitted to the panel, but no smaller than can be read. */
const LEAST_FITTED = 0.75;
const MOST_FITTED = 1.25;
/** The pixels that the zoom buttons and rounding need. */
const SPARE = { width: 44, height: 4 };

function Node({ node }: { readonly node: PlacedNode }): ReactElement {
  const { kind, label, place, rows, x, y, width, height } = node;
  return (
    <g className="node" data-kind={kind} transform={`translate(${x} ${y})`}>
      <title>{`${kind}: ${label}\n${place}`}</title>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} />
      {Array.from(rows.entries(), ([row, text]) => (
        <text key={row} y={(row - (rows.length - 1) / 2) * ROW_HEIGHT}>
          {text}
        </text>
      ))}
    </g>
  );
}

export function Diagram({ graph }: { readonly graph: Graph }): ReactElement {
  const { width, height, nodes, edges } = useMemo(() => draw(graph), [graph]);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [chosen, setScale] = useState<number>();
  const whole = Math.min(MOST_FITTED, (size.width - SPARE.width) / width, (size.height - SPARE.height) / height);
  const scale = chosen ?? Math.max(LEAST_FITTED, whole);
  const labels = new Map(nodes.map(({ id, label }) => [id, label]));
  return (
    <div ref={frame} className="diagram">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, by keyboard too */}
      <figure tabIndex={0} data-start aria-label={`The quest of ${graph.name}`}>
        <svg viewBox={`0 0 ${width} ${height}`} width={width * scale} height={height * scale} aria-hidden="true">
          <marker id="arrow" viewBox="0 0 8 8" refX={7} refY={4} markerWidth={6} markerHeight={6} orient="auto">
            <path d="M0 0 8 4 0 8Z" />
          </marker>
          {edges.map(({ from, to, path, label, labelAt }) => (
            <g key={`${from}\n${to}`} className="edge">
              <path d={path} markerEnd="url(#arrow)" />
              {label && <text {...labelAt}>{label}</text>}
            </g>
          ))}
          {nodes.map((node) => (
            <Node key={node.id} node={node} />
          ))}
        </svg>
        <figcaption>
          {edges.map(
            ({ from, to, label }) => `${labels.get(from)} leads to ${labels.get(to)}${label && ` (${label})`}. `,
          )}
        </figcaption>
      </figure>
      <ZoomButtons onZoom={(factor) => setScale(scale * factor)} onFit={() => setScale(whole)} />
    </div>
  );
}
