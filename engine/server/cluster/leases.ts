import type { JsMsg } from "@nats-io/jetstream";
import { type Broker, isConflict } from "./broker.ts";
import { follow, Wakeup } from "./follow.ts";
import { digestOf } from "./names.ts";

/** A worker is dead once another has beaten this many times since its last beat. */
export const BEATS_PER_LEASE = 5;
const NOBODY = "";

interface Lease {
  readonly holder: string;
  readonly revision: number;
}

/**
 * Who holds which zone, in a bucket. A worker renews all of its leases with one heartbeat. Others count its silence in
 * beats of their own, read back from the same bucket: no clock is compared, and one that was itself away blames nobody.
 */
export class Leases {
  private readonly byZone: Map<string, Lease> = new Map();
  /** For each worker, this one's count of beats when it last beat. */
  private readonly lastHeard: Map<string, number> = new Map();
  private beats: number = 0;
  private followed: number = 0;
  private readonly wakeup: Wakeup;

  constructor(
    private readonly broker: Broker,
    readonly worker: string,
    signal: AbortSignal,
    private readonly onChange: () => void,
  ) {
    this.wakeup = new Wakeup(signal);
    void follow(broker, signal, {
      stream: broker.names.bucketStream("leases"),
      after: 0,
      onMessage: (message) => this.take(message),
    });
  }

  get zones(): Iterable<string> {
    return this.byZone.keys();
  }

  get workers(): string[] {
    return [...this.lastHeard.keys()];
  }

  /** Undefined if no living worker holds it. */
  holderOf(token: string): string | undefined {
    const holder = this.byZone.get(token)?.holder;
    return holder !== undefined && this.lastHeard.has(holder) ? holder : undefined;
  }

  /** Rendezvous hashing: every worker comes to the same choice, and few zones move when the workers change. */
  choiceFor(token: string): string | undefined {
    const ranked = this.workers.map((worker) => `${digestOf(worker, token)} ${worker}`).sort();
    return ranked[0]?.split(" ")[1];
  }

  /** Resolves once this beat has been read back, and with it all that the bucket held. */
  async beat(): Promise<void> {
    const revision = await this.broker.buckets.leases.put(`worker.${this.worker}`, "alive");
    await this.wakeup.until(() => this.followed >= revision);
  }

  claim(token: string): Promise<void> {
    return this.assign(token, this.worker);
  }

  async release(token: string): Promise<void> {
    if (this.holderOf(token) === this.worker) await this.assign(token, NOBODY);
  }

  /** Tells the others at once that this one's zones are free. */
  async resign(): Promise<void> {
    await this.broker.buckets.leases.purge(`worker.${this.worker}`);
  }

  /** Does nothing if the lease has changed since it was last read. */
  private async assign(token: string, holder: string): Promise<void> {
    const key = `zone.${Buffer.from(token).toString("base64url")}`;
    const previousSeq = this.byZone.get(token)?.revision ?? 0;
    try {
      this.note(token, holder, await this.broker.buckets.leases.put(key, holder, { previousSeq }));
    } catch (error) {
      if (!isConflict(error)) throw error;
    }
  }

  private note(token: string, holder: string, revision: number): void {
    if (revision > (this.byZone.get(token)?.revision ?? 0)) this.byZone.set(token, { holder, revision });
  }

  private take(message: JsMsg): void {
    const [kind, name = ""] = message.subject.split(".").slice(-2);
    const before = this.workers.join();
    if (kind === "zone") this.note(Buffer.from(name, "base64url").toString(), message.string(), message.seq);
    else if (kind === "worker") this.hear(name, message.data.length > 0);
    this.followed = message.seq;
    this.wakeup.notify();
    if (kind === "zone" || this.workers.join() !== before) this.onChange();
  }

  private hear(worker: string, isAlive: boolean): void {
    if (worker === this.worker) this.beats++;
    if (isAlive) this.lastHeard.set(worker, this.beats);
    else this.lastHeard.delete(worker);
    for (const [other, heard] of this.lastHeard) {
      if (this.beats - heard <= BEATS_PER_LEASE) continue;
      this.lastHeard.delete(other);
      // So that workers that start later do not wait for it too. If it lives after all, its next beat brings it back.
      this.broker.buckets.leases.purge(`worker.${other}`).catch((error) => this.broker.note(error));
    }
  }
}
