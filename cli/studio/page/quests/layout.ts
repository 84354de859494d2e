import { graphlib, layout } from "@dagrejs/dagre";
import type { Graph, GraphNode, Point } from "../../protocol.ts";

export interface PlacedNode extends GraphNode, Point {
  readonly rows: readonly string[];
  readonly width: number;
  readonly height: number;
}

export interface PlacedEdge {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly labelAt: Point;
  readonly path: string;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly PlacedEdge[];
}

export const ROW_HEIGHT = 15;
const PADDING = { x: 20, y: 12 };
const LONGEST_ROW = 22;
const MOST_ROWS = 3;
const ROWS = new RegExp(`\\S.{0,${LONGEST_ROW - 1}}(?=\\s|$)|\\S{${LONGEST_ROW}}`, "gu");
/** Laying out more than this would stall the page. */
const MOST_NODES = 150;
const MOST_EDGES = 300;

function wrapped(text: string): string[] {
  const rows = text.match(ROWS) ?? [""];
  return rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS - 1), `${rows[MOST_ROWS - 1]}…`] : rows;
}

/** The whole of a small graph. Of a large one, what is nearest to the node `start`. */
export function around({ name, nodes, edges }: Graph, start: string): Graph {
  if (nodes.length <= MOST_NODES && edges.length <= MOST_EDGES) return { name, nodes, edges };
  const near = new Set([start]);
  const walked = new Set<Graph["edges"][number]>();
  for (const id of near) {
    for (const edge of edges) {
      if (near.size >= MOST_NODES || (edge.from !== id && edge.to !== id)) continue;
      if (!near.has(edge.from) || !near.has(edge.to)) walked.add(edge);
      near.add(edge.from).add(edge.to);
    }
  }
  const among = new Set([...walked, ...edges.filter(({ from, to }) => near.has(from) && near.has(to))]);
  return { name, nodes: nodes.filter(({ id }) => near.has(id)), edges: [...among].slice(0, MOST_EDGES) };
}

/** From the side of one node to the side of the other, level at each point on the way, so as to keep between the columns. */
function curveBetween(from: PlacedNode, to: PlacedNode, via: readonly Point[]): string {
  const way = to.x > from.x ? 1 : -1;
  const start = { x: from.x + (way * from.width) / 2, y: from.y };
  const points = [start, ...via, { x: to.x - (way * to.width) / 2, y: to.y }];
  const bends = points.slice(1).map(({ x, y }, index) => {
    const before = points[index]!;
    const middle = (before.x + x) / 2;
    return `C${middle} ${before.y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${start.x} ${start.y}${bends.join("")}`;
}

export function draw({ nodes, edges }: Graph): Drawing {
  const ruler = document.createElement("canvas").getContext("2d")!;
  ruler.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
  const widthOf = (text: string): number => ruler.measureText(text).width;
  // dagre keeps its nodes in plain objects, where a script's own words could not all be keys.
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const graph = new graphlib.Graph().setGraph({ rankdir: "LR", nodesep: 10, ranksep: 56, marginx: 16, marginy: 16 });
  for (const { id, label } of nodes) {
    const rows = wrapped(label);
    const [width, height] = [Math.max(...rows.map(widthOf)) + PADDING.x, rows.length * ROW_HEIGHT + PADDING.y];
    graph.setNode(keys.get(id)!, { rows, width, height });
  }
  for (const { from, to, label } of edges) {
    graph.setEdge(
      keys.get(from)!,
      keys.get(to)!,
      label ? { width: widthOf(label), height: ROW_HEIGHT, labelpos: "c" } : {},
    );
  }
  layout(graph);
  const placed = new Map<string, PlacedNode>(
    nodes.map((node) => [node.id, { ...graph.node(keys.get(node.id)!), ...node }]),
  );
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    nodes: [...placed.values()],
    edges: edges.map((edge) => {
      const { points, x = 0, y = 0 } = graph.edge(keys.get(edge.from)!, keys.get(edge.to)!);
      // dagre also has a point in each gap between columns, which only a label needs.
      const inner: Point[] = points.slice(1, -1);
      const via = edge.label ? inner : inner.filter((_, index) => index % 2 === 1);
      return { ...edge, labelAt: { x, y }, path: curveBetween(placed.get(edge.from)!, placed.get(edge.to)!, via) };
    }),
  };
}
