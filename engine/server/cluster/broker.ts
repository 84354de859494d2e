import { EventEmitter, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstream,
  jetstreamManager,
  type StoredMsg,
} from "@nats-io/jetstream";
import { type KV, Kvm } from "@nats-io/kv";
import { headers, type NatsConnection, nanos } from "@nats-io/transport-node";
import { InputError, messageOf } from "../../base/input/index.ts";
import { connectTo } from "./connect.ts";
import { type Bucket, Names, STREAMS, type Stream } from "./names.ts";

/** The most that goes in one message. NATS allows 1 MiB unless it is told otherwise. */
export const LARGEST_MESSAGE: number = 960 * 1024;
const REQUEST_TIMEOUT_MS = 3000;
export const RETRY_MS = 200;
const KEPT_MS = 24 * 60 * 60 * 1000;

export function isConflict(error: unknown): boolean {
  const { StreamWrongLastSequence, StreamWrongLastSequenceUnknown } = JetStreamApiCodes;
  return (
    error instanceof JetStreamApiError &&
    (error.code === StreamWrongLastSequence || error.code === StreamWrongLastSequenceUnknown)
  );
}

/** Ends the retrying. */
export class Fatal extends Error {}

export interface BrokerOptions {
  readonly nats: string;
  readonly cluster: string;
  readonly replicas: number;
  report(message: string, facts?: object): void;
}

/** The connection to NATS, and a cluster's streams and buckets on it. Emits `reconnect`. */
export class Broker extends EventEmitter {
  readonly js: JetStreamClient;
  isConnected: boolean = true;
  private readonly problems: Set<string> = new Set();

  private constructor(
    private readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
    readonly names: Names,
    readonly buckets: Readonly<Record<Bucket, KV>>,
    private readonly report: (message: string) => void,
  ) {
    super();
    setMaxListeners(0, this);
    this.js = jetstream(connection, { timeout: REQUEST_TIMEOUT_MS });
    void this.watchConnection();
  }

  /** Creates what is missing, and leaves alone what is there: its operator may have tuned it. */
  static async open({ nats, cluster, replicas, report }: BrokerOptions): Promise<Broker> {
    const connection = await connectTo(nats);
    try {
      const largest = connection.info?.max_payload ?? 0;
      if (largest <= LARGEST_MESSAGE) throw new Error(`its max_payload is ${largest}, and must be at least 1MB`);
      const manager = await jetstreamManager(connection, { timeout: REQUEST_TIMEOUT_MS });
      const names = new Names(cluster);
      for (const stream of STREAMS) {
        const name = names.stream(stream);
        const max_age = stream === "journal" ? 0 : nanos(KEPT_MS);
        const config = { name, subjects: [names.subject(stream)], num_replicas: replicas, max_age };
        await manager.streams.info(name).catch(() => manager.streams.add(config));
      }
      const kvm = new Kvm(jetstream(connection, { timeout: REQUEST_TIMEOUT_MS }));
      // A direct read may come from a replica that lags.
      const bucket = (name: Bucket): Promise<KV> => kvm.create(names.bucket(name), { replicas, allow_direct: false });
      const buckets = { leases: await bucket("leases"), data: await bucket("data"), ids: await bucket("ids") };
      return new Broker(connection, manager, names, buckets, report);
    } catch (error) {
      await connection.close();
      const hint = /not enabled/i.test(messageOf(error)) ? " Start nats-server with -js." : "";
      throw new InputError(`The NATS server cannot be used: ${messageOf(error)}.${hint}`);
    }
  }

  /** Rejects if the client gives the connection up, as it does when its credentials are no longer taken. */
  async closed(): Promise<void> {
    const error = await this.connection.closed();
    if (error) throw new InputError(`The connection to NATS has ended: ${messageOf(error)}`);
  }

  /** Tries until it works, so `action` must be safe to repeat. Rejects only when aborted, or for a `Fatal`. */
  async persist<T>(signal: AbortSignal, action: (isRetry: boolean) => Promise<T>): Promise<T> {
    for (let isRetry = false; ; isRetry = true) {
      signal.throwIfAborted();
      try {
        return await action(isRetry);
      } catch (error) {
        if (error instanceof Fatal || signal.aborted) throw error;
        if (!isConflict(error)) this.note(error);
        if (isRetry || !isConflict(error)) await sleep(RETRY_MS);
      }
    }
  }

  /** Tells the operator of each kind of failure once. */
  note(error: unknown): void {
    const problem = messageOf(error);
    if (!this.isConnected || this.problems.has(problem)) return;
    this.problems.add(problem);
    this.report(`NATS failed a request, which is being tried again: ${problem}`);
  }

  /** With `after`, only if that is the subject's last message. Returns its place in the stream. */
  async publish(
    subject: string,
    payload: Uint8Array | string,
    fields: Record<string, string>,
    after?: number,
  ): Promise<number> {
    const header = headers();
    for (const [name, value] of Object.entries(fields)) header.set(name, value);
    return (await this.js.publish(subject, payload, { headers: header, expect: { lastSubjectSequence: after } })).seq;
  }

  lastMessage(stream: Stream, token: string): Promise<StoredMsg | null> {
    return this.manager.streams.getMessage(this.names.stream(stream), {
      last_by_subj: this.names.subject(stream, token),
    });
  }

  async lastSequence(stream: string): Promise<number> {
    return (await this.manager.streams.info(stream)).state.last_seq;
  }

  async close(): Promise<void> {
    await this.connection.close();
  }

  private async watchConnection(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type !== "disconnect" && type !== "reconnect") continue;
      this.isConnected = type === "reconnect";
      this.problems.clear();
      this.report(
        this.isConnected ? "The connection to NATS is back." : "The connection to NATS is lost. Waiting for it.",
      );
      this.emit(type);
    }
  }
}

/** Cuts bytes into messages: at a line end, if there is one. */
export function inParts(bytes: Buffer): Buffer[] {
  const parts: Buffer[] = [];
  let rest = bytes;
  while (rest.length > LARGEST_MESSAGE) {
    const lineEnd = rest.lastIndexOf("\n", LARGEST_MESSAGE - 1) + 1;
    parts.push(rest.subarray(0, lineEnd || LARGEST_MESSAGE));
    rest = rest.subarray(lineEnd || LARGEST_MESSAGE);
  }
  return [...parts, rest];
}
