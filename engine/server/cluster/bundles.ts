import type { Bundle } from "../../compiler/index.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import { pack, unpack } from "../serve/packing.ts";
import { decodeBundle, encodeBundle } from "../serve/world-folder.ts";
import { type Broker, inParts } from "./broker.ts";
import { digestOf } from "./names.ts";

const PARTS_HEADER = "Questhost-Parts";

/** The files that zones began with, by their digest: whoever takes a zone over must replay it with the same ones. */
export class Bundles {
  private readonly byDigest: Map<string, Promise<Bundle>> = new Map();
  private readonly uploads: WeakMap<Bundle, Promise<string>> = new WeakMap();

  constructor(
    private readonly broker: Broker,
    private readonly signal: AbortSignal,
    private readonly dataFolder: string | undefined,
  ) {}

  /** Returns its digest. */
  put(bundle: Bundle): Promise<string> {
    const upload = this.uploads.get(bundle) ?? this.upload(bundle);
    this.uploads.set(bundle, upload);
    return upload;
  }

  get(digest: string): Promise<Bundle> {
    const bundle = this.byDigest.get(digest) ?? this.download(digest);
    this.byDigest.set(digest, bundle);
    return bundle;
  }

  private async upload(bundle: Bundle): Promise<string> {
    const { broker } = this;
    const packed = await pack(encodeBundle(bundle));
    const digest = digestOf(packed);
    const parts = inParts(packed);
    for (const [index, part] of parts.entries()) {
      const token = `files.${digest}.${index}`;
      await broker.persist(this.signal, async () => {
        if (await broker.lastMessage("journal", token)) return;
        await broker.publish(broker.names.subject("journal", token), part, { [PARTS_HEADER]: `${parts.length}` }, 0);
      });
    }
    this.byDigest.set(digest, Promise.resolve(bundle));
    return digest;
  }

  private async download(digest: string): Promise<Bundle> {
    const { broker } = this;
    const parts: Uint8Array[] = [];
    for (let count = 1; parts.length < count; ) {
      const token = `files.${digest}.${parts.length}`;
      const message = await broker.persist(this.signal, () => broker.lastMessage("journal", token));
      if (!message) throw new UnreadableSnapshot("the files that it began with are missing");
      count = Number(message.header.get(PARTS_HEADER));
      parts.push(message.data);
    }
    return decodeBundle(unpack(Buffer.concat(parts)), this.dataFolder);
  }
}
