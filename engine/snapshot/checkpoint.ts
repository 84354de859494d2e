import type { Engine } from "../host/engine.ts";
import { flatten } from "./flatten.ts";
import type { Graph, Vocabulary } from "./format.ts";
import { rebuild } from "./rebuild.ts";
import { vocabulary } from "./vocabulary.ts";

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
    this.vocabulary = vocabulary(
      shared.map((value, index) => [`shared ${index}`, value]),
      true,
    );
    this.graph = flatten(engine, this.vocabulary);
  }

  /** A new engine in the saved state. The caller closes it. */
  open(): Engine {
    return rebuild(this.graph, this.vocabulary) as Engine;
  }
}
