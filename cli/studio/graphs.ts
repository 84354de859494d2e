import { questGraphs } from "../../engine/authoring/explore/index.ts";
import { InputError } from "../../engine/base/input/index.ts";
import { shortened } from "../dev/listings.ts";
import { printable } from "../terminal/index.ts";
import type { Graph } from "./protocol.ts";

const LONGEST_LABEL = 200;

interface Search {
  readonly key: string;
  readonly stopper: AbortController;
  readonly graphs: Promise<Graph[]>;
}

function legible(text: string): string {
  return printable(shortened(text, LONGEST_LABEL));
}

async function search(world: string, zone: string, signal: AbortSignal): Promise<Graph[]> {
  try {
    const largestFirst = (await questGraphs(world, { zone, signal })).sort((a, b) => b.nodes.length - a.nodes.length);
    return largestFirst.map(({ name, nodes, edges }) => ({
      name: legible(name),
      nodes: nodes.map(({ id, kind, label, file, line }) => ({
        id,
        kind,
        label: legible(label),
        place: legible([file, line].filter(Boolean).join(":")),
      })),
      edges: edges.map(({ from, to, label = "" }) => ({ from, to, label: legible(label) })),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The search has threads of its own, and its failure is none of the play's.
    throw new InputError(signal.aborted ? "A newer search took its place." : `The search failed: ${error}`);
  }
}

/** The quest graphs of one zone at a time, found in other threads and kept until a file is saved. */
export class Graphs {
  private last: Search | undefined;

  constructor(private readonly world: string) {}

  of(zone: string, saves: number): Promise<Graph[]> {
    const key = `${saves} ${zone}`;
    if (this.last?.key === key) return this.last.graphs;
    this.stop();
    const stopper = new AbortController();
    this.last = { key, stopper, graphs: search(this.world, zone, stopper.signal) };
    return this.last.graphs;
  }

  stop(): void {
    this.last?.stopper.abort();
  }
}
