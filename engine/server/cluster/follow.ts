import { setTimeout as sleep } from "node:timers/promises";
import type { JsMsg } from "@nats-io/jetstream";
import { type Broker, RETRY_MS } from "./broker.ts";

export interface Following {
  readonly stream: string;
  readonly subject?: string;
  /** The place in the stream after which to begin. */
  readonly after: number;
  /** The next message waits for a promise that it returns. */
  onMessage(message: JsMsg): Promise<void> | void;
}

const PULL = { max_bytes: 8 * 1024 * 1024, expires: 10_000, idle_heartbeat: 5000 } as const;
/** The server forgets a dead worker's consumers after this long. */
const INACTIVE_MS = 60_000;

/** Hands over a stream's messages in order, each once, through any loss of the connection, until `signal` ends it. */
export async function follow(broker: Broker, signal: AbortSignal, following: Following): Promise<void> {
  const { stream, subject, onMessage } = following;
  let { after } = following;
  while (!signal.aborted) {
    let isStale = false;
    let stop = (): void => {};
    // After a restart of the server the consumer is gone, and the client would take several heartbeats to notice.
    const abandon = (): void => {
      isStale = true;
      stop();
    };
    broker.on("reconnect", abandon);
    signal.addEventListener("abort", abandon);
    try {
      const options = { filter_subjects: subject, opt_start_seq: after + 1, inactive_threshold: INACTIVE_MS };
      const consumer = await broker.js.consumers.get(stream, options);
      const messages = await consumer.consume({ ...PULL });
      stop = (): void => messages.stop();
      if (isStale) stop();
      for await (const message of messages) {
        if (signal.aborted) break;
        if (message.seq <= after) continue;
        after = message.seq;
        const busy = onMessage(message);
        if (busy) await busy;
      }
      consumer.delete().catch(() => {});
    } catch (error) {
      if (!signal.aborted) broker.note(error);
    }
    broker.off("reconnect", abandon);
    signal.removeEventListener("abort", abandon);
    if (!isStale) await sleep(RETRY_MS);
  }
}

/** Lets one side wait until the other has something new. */
export class Wakeup {
  private waiting: (() => void)[] = [];

  constructor(private readonly signal: AbortSignal) {
    signal.addEventListener("abort", () => this.notify());
  }

  notify(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  /** Rejects once `signal` has ended. */
  async until(isReady: () => boolean): Promise<void> {
    while (!this.signal.aborted && !isReady()) await new Promise<void>((wake) => this.waiting.push(wake));
    this.signal.throwIfAborted();
  }
}
