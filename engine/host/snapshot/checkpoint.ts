import type { Engine } from "../engine.ts";
import { flatten } from "./flatten.ts";
import type { Codec, Graph, Vocabulary } from "./format.ts";
import { rebuild } from "./rebuild.ts";
import { vocabulary } from "./vocabulary.ts";

/** Keeps a sandbox's heap beside the graph, where each copy of the engine would get a copy of it. */
function uncopied(sandbox: Codec): Codec {
  const heaps: unknown[] = [];
  return {
    of: sandbox.of,
    parts: (saved) => sandbox.parts(saved).map((part) => (part instanceof Int32Array ? heaps.push(part) - 1 : part)),
    build: (host: never, limit: never, heap: number) => sandbox.build(host, limit, heaps[heap] as never),
  };
}

/** A snapshot that stays in memory, for a tool that goes back to one moment many times. Its copies never reload. */
export class Checkpoint {
  private readonly graph: Graph;
  private readonly vocabulary: Vocabulary;

  constructor(engine: Engine) {
    const { library, instruments, config, answers, store, zones } = engine.world;
    const ofZones = [...zones.values()].flatMap((zone) => [
      zone.config,
      ...Array.from(zone.loaded.byFile.values(), ({ compiled }) => compiled),
    ]);
    const shared = [library, instruments, config, answers.answerer, store.onWrite, ...ofZones].filter(Boolean);
    const usual = vocabulary(shared.map((value, index) => [`shared ${index}`, value]));
    this.vocabulary = { ...usual, codecs: { ...usual.codecs, Sandbox: uncopied(usual.codecs.Sandbox!) } };
    const graph = flatten(engine, this.vocabulary);
    // They are views of the engine's own arrays, which go on changing.
    this.graph = { ...graph, blobs: graph.blobs.map((blob) => blob.slice()) };
  }

  /** A new engine in the saved state. The caller closes it. */
  open(): Engine {
    return rebuild(this.graph, this.vocabulary, false) as Engine;
  }
}
