import type { Change } from "../../storage/index.ts";
import { Rows } from "../serve/rows.ts";
import type { Broker } from "./broker.ts";
import { follow, Wakeup } from "./follow.ts";
import { digestOf } from "./names.ts";

/** Orders the writes to a key: by a clock that never runs behind a write it has seen, and then by zone. */
export type Stamp = readonly [time: number, zone: string];

/** A key's value in the bucket. A deleted one keeps its stamp, so that an older write cannot bring it back. */
interface Entry extends Change {
  readonly stamp: Stamp;
}

interface Version {
  readonly stamp: Stamp;
  readonly revision: number;
}

function isLater([time, zone]: Stamp, [otherTime, otherZone]: Stamp): boolean {
  return time > otherTime || (time === otherTime && zone > otherZone);
}

/** The world's stored data: kept in a bucket, and followed by a copy in each worker for scripts to read at once. */
export class SharedData {
  readonly rows: Rows = new Rows();
  /** The highest revision of the bucket that the copy holds anything of. */
  newest: number = 0;
  /** The revision up to which it holds everything. */
  private followed: number = 0;
  private latestTime: number = 0;
  private readonly versions: Map<string, Version> = new Map();
  private readonly wakeup: Wakeup;

  constructor(
    private readonly broker: Broker,
    signal: AbortSignal,
  ) {
    this.wakeup = new Wakeup(signal);
    void follow(broker, signal, {
      stream: broker.names.bucketStream("data"),
      after: 0,
      onMessage: (message): void => {
        // An operator's own deletion has no value.
        if (message.data.length > 0) this.take(message.subject.split(".").at(-1)!, message.json(), message.seq);
        this.followed = message.seq;
        this.wakeup.notify();
      },
    });
  }

  stamp(zone: string): Stamp {
    this.latestTime = Math.max(Date.now(), this.latestTime + 1);
    return [this.latestTime, zone];
  }

  reach(revision: number): Promise<void> {
    return this.wakeup.until(() => this.followed >= revision);
  }

  /** Waits until the copy has every write that has been acknowledged anywhere. */
  async catchUp(signal: AbortSignal): Promise<void> {
    const { broker } = this;
    await this.reach(await broker.persist(signal, () => broker.lastSequence(broker.names.bucketStream("data"))));
  }

  /** The later stamp wins, so a write can be repeated by anyone at any time and do no harm. */
  write(change: Change, stamp: Stamp, signal: AbortSignal): Promise<void> {
    const { data } = this.broker.buckets;
    const key = digestOf(change.scope, change.key);
    const entry: Entry = { ...change, stamp };
    return this.broker.persist(signal, async (isRetry) => {
      const current = isRetry ? await data.get(key) : undefined;
      if (current?.length) this.take(key, current.json(), current.revision);
      const known = this.versions.get(key);
      if (known && !isLater(stamp, known.stamp)) return;
      const previousSeq = (isRetry ? current : known)?.revision ?? 0;
      this.take(key, entry, await data.put(key, JSON.stringify(entry), { previousSeq }));
    });
  }

  /** Frees the copy of what has expired by `date`. */
  sweep(date: number): void {
    for (const change of this.rows.expiredBy(date)) this.rows.put(change);
  }

  private take(key: string, entry: Entry, revision: number): void {
    if (revision <= (this.versions.get(key)?.revision ?? 0)) return;
    this.versions.set(key, { stamp: entry.stamp, revision });
    this.rows.put(entry);
    this.newest = Math.max(this.newest, revision);
    this.latestTime = Math.max(this.latestTime, entry.stamp[0]);
  }
}
