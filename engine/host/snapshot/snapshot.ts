import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { API_CATALOG } from "../../api/catalog.ts";
import { assetPath } from "../../base/assets.ts";
import { buildId } from "../../base/build-id.ts";
import { EVENTS } from "../../core/events/index.ts";
import { guestImage } from "../../core/runtime/guest-image.ts";
import { type KeptSource, upgradeModules, upgradeSandboxes } from "../../core/runtime/upgrade.ts";
import type { Engine } from "../engine.ts";
import { flatten } from "./flatten.ts";
import { type Graph, UnreadableSnapshot } from "./format.ts";
import { format1Source, keptIn } from "./kept.ts";
import { rebuild } from "./rebuild.ts";
import { type ForeignHeaps, vocabulary } from "./vocabulary.ts";

/** Raise it when saved state changes its meaning. A field that is added or retired needs only its declaration. */
export const SNAPSHOT_VERSION = 2;
const MAGIC = "QHSN";
const HEADER = { version: 4, textSize: 8, size: 12 } as const;

/** What an engine refers to and a snapshot leaves out, by name. Restoring needs the same names. */
export type Outside = Iterable<readonly [string, unknown]>;

export interface Restored {
  readonly engine: Engine;
  /** It came from a release with other guest code, so some or all of its scripts have started again. */
  readonly isUpgraded: boolean;
  /** For the operator: that the game data has changed, and what the upgrade could not carry over. */
  readonly losses: readonly string[];
}

interface Contents extends Omit<Graph, "blobs"> {
  readonly image: string;
  /** From version 2 on. */
  readonly build?: string;
  readonly blobSizes: number[];
  /** From version 2 on: each zone that keeps data, and the blob that has it as JSON. */
  readonly kept?: [zone: string, blob: number][];
}

let fingerprint: string | undefined;

/** Covers all that a heap and the references into it depend on. */
function imageFingerprint(): string {
  const { statics, heap, heapSize } = guestImage(API_CATALOG).snapshot;
  fingerprint ??= createHash("sha256")
    .update(readFileSync(assetPath("quickjs.wasm")))
    .update(statics)
    .update(heap.subarray(0, heapSize))
    .update(EVENTS.map(({ name, index, exports }) => `${name}:${index}:${Object.keys(exports)}`).join())
    .digest("hex");
  return fingerprint;
}

/** The whole of an engine between two lines: its world, and each zone's sandbox. */
export function takeSnapshot(engine: Engine, outside: Outside = []): Buffer {
  const { kinds, nodes, blobs } = flatten(engine, vocabulary(outside));
  const kept: [string, number][] = [];
  for (const [name, zone] of engine.world.zones) {
    const data = keptIn(zone);
    if (data) kept.push([name, blobs.push(Buffer.from(JSON.stringify(data))) - 1]);
  }
  const blobSizes = blobs.map(({ length }) => length);
  const contents: Contents = { image: imageFingerprint(), build: buildId(), kinds, nodes, blobSizes, kept };
  const text = Buffer.from(JSON.stringify(contents));
  const header = Buffer.alloc(HEADER.size);
  header.write(MAGIC);
  header.writeUInt32LE(SNAPSHOT_VERSION, HEADER.version);
  header.writeUInt32LE(text.length, HEADER.textSize);
  return Buffer.concat([header, text, ...blobs]);
}

function read(snapshot: Buffer): Graph & Contents {
  if (snapshot.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new UnreadableSnapshot("it is damaged");
  const version = snapshot.readUInt32LE(HEADER.version);
  if (version < 1 || version > SNAPSHOT_VERSION) {
    throw new UnreadableSnapshot(
      `it has format ${version}, and this version of questhost reads up to ${SNAPSHOT_VERSION}`,
    );
  }
  let end = HEADER.size + snapshot.readUInt32LE(HEADER.textSize);
  const contents: Contents = JSON.parse(snapshot.toString("utf8", HEADER.size, end));
  const blobs = contents.blobSizes.map((size) => {
    end += size;
    return snapshot.subarray(end - size, end);
  });
  return { ...contents, blobs };
}

function keptSource({ image, kept, blobs }: Graph & Contents, heaps: ForeignHeaps): KeptSource {
  if (!kept) return format1Source(image, heaps);
  const byZone = new Map(kept);
  return ({ name }) => (byZone.has(name) ? JSON.parse(new TextDecoder().decode(blobs[byZone.get(name)!])) : undefined);
}

/** An engine that does what the saved one would have done. After an upgrade, `takeEffects` has the restart's effects. */
export function restoreSnapshot(snapshot: Buffer, outside: Outside = []): Restored {
  const graph = read(snapshot);
  const heaps: ForeignHeaps | undefined = graph.image === imageFingerprint() ? undefined : new Map();
  const engine = rebuild(graph, vocabulary(outside, heaps), heaps !== undefined) as Engine;
  if (graph.build !== buildId()) engine.world.library.translateAgain();
  const dataChange = engine.world.lookup.followData();
  const losses = heaps ? upgradeSandboxes(engine.world, keptSource(graph, heaps)) : upgradeModules(engine.world);
  return { engine, isUpgraded: losses !== undefined, losses: [...(dataChange ? [dataChange] : []), ...(losses ?? [])] };
}
