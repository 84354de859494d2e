import { randomUUID } from "node:crypto";
import type { StoredMsg } from "@nats-io/jetstream";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import { type Broker, Fatal, inParts } from "./broker.ts";

const HEADER = "Questhost-Record";

/** A `fence` has no contents: it only makes the writer before it fail. */
type Kind = "fence" | "batch" | "snapshot";

/** A record too large for one message has several parts. `previous` is the zone's message before this one. */
interface Label {
  readonly kind: Kind;
  readonly part: number;
  readonly parts: number;
  readonly previous: number;
  readonly writer: string;
}

export interface History {
  readonly snapshot: Buffer | undefined;
  /** Those after the snapshot, oldest first. */
  readonly batches: Buffer[];
}

/** Another worker has written to the zone's journal, so the zone is no longer this one's. */
export class Fenced extends Fatal {}

function labelOf(message: StoredMsg): Label {
  return JSON.parse(message.header.get(HEADER));
}

/**
 * One zone's subject of the journal stream. Each message names the one before it, and the server takes it only if that
 * is still the last: whatever the leases say, one worker at a time can write.
 */
export class ZoneJournal {
  private readonly writer: string = randomUUID();
  private readonly stream: string;
  private readonly subject: string;
  private last: number = 0;

  constructor(
    private readonly broker: Broker,
    private readonly token: string,
    private readonly signal: AbortSignal,
  ) {
    this.stream = broker.names.stream("journal");
    this.subject = broker.names.subject("journal", token);
  }

  /** Shuts out the writer before, and reads what it and earlier ones wrote. */
  async takeOver(): Promise<History> {
    const { broker } = this;
    const previous = await broker.persist(this.signal, async () => {
      const seq = (await broker.lastMessage("journal", this.token))?.seq ?? 0;
      this.last = await this.send("", { kind: "fence", part: 0, parts: 1, previous: seq, writer: this.writer });
      return seq;
    });
    return this.readBack(previous);
  }

  /** Resolves once the server has it, with the place of its first message. */
  async append(kind: Kind, bytes: Buffer): Promise<number> {
    const parts = inParts(bytes);
    let first = 0;
    for (const [part, payload] of parts.entries()) {
      this.last = await this.extend(payload, {
        kind,
        part,
        parts: parts.length,
        previous: this.last,
        writer: this.writer,
      });
      first ||= this.last;
    }
    return first;
  }

  /** If this fails, the next snapshot's does it. */
  dropBefore(seq: number): void {
    const { broker } = this;
    broker.manager.streams.purge(this.stream, { filter: this.subject, seq }).catch((error) => broker.note(error));
  }

  private send(payload: Buffer | string, label: Label): Promise<number> {
    return this.broker.publish(this.subject, payload, { [HEADER]: JSON.stringify(label) }, label.previous);
  }

  private extend(payload: Buffer, label: Label): Promise<number> {
    return this.broker.persist(this.signal, async (isRetry) => {
      const last = isRetry ? await this.broker.lastMessage("journal", this.token) : undefined;
      if (last === undefined || (last?.seq ?? 0) === label.previous) return this.send(payload, label);
      // The first try may have arrived, and only its answer been lost.
      if (last && labelOf(last).writer === this.writer && labelOf(last).previous === label.previous) return last.seq;
      throw new Fenced();
    });
  }

  private async readBack(start: number): Promise<History> {
    const batches: Buffer[] = [];
    let gathered: Uint8Array[] = [];
    for (let seq = start; seq > 0; ) {
      const message = await this.read(seq);
      const { kind, part, parts, previous } = labelOf(message);
      seq = previous;
      // A record whose writer died before its last part was never written.
      if (kind === "fence" || part !== parts - 1 - gathered.length) continue;
      gathered.unshift(message.data);
      if (part > 0) continue;
      if (kind === "snapshot") return { snapshot: Buffer.concat(gathered), batches: batches.reverse() };
      batches.push(Buffer.concat(gathered));
      gathered = [];
    }
    if (batches.length > 0) throw new UnreadableSnapshot("its journal has no snapshot");
    return { snapshot: undefined, batches };
  }

  private async read(seq: number): Promise<StoredMsg> {
    const { broker } = this;
    const message = await broker.persist(this.signal, () => broker.manager.streams.getMessage(this.stream, { seq }));
    if (message) return message;
    const last = await broker.persist(this.signal, () => broker.lastMessage("journal", this.token));
    throw last?.seq === this.last ? new UnreadableSnapshot(`message ${seq} of its journal is missing`) : new Fenced();
  }
}
