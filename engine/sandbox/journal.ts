import { applyDifference } from "./heap-difference.ts";
import type { Instance, Snapshot } from "./instance.ts";
import type { GuestRef, HostValue } from "./values.ts";

/**
 * What is kept of an entry's result: `number` reads a handler's verdict, `text` a string,
 * and `ref` takes a reference for the host.
 */
export type Keep = "number" | "text" | "ref";

/** One way into the guest. */
export class Entry {
  /** Set by a rewind: stop before the first step. */
  doomed: boolean = false;
  kept: GuestRef | undefined = undefined;

  constructor(
    readonly action: "call" | "evaluate" | "job" | "collect" | "retain" | "release",
    readonly subject: GuestRef | undefined,
    readonly args: readonly HostValue[],
    readonly fuel: number,
    readonly keep: Keep,
    readonly clock: number,
  ) {}
}

/** A host call that ends in an exception in the guest. */
export class Refusal {
  constructor(readonly message: string) {}
}

/** A host call that ends the running entry. */
export const STOP: unique symbol = Symbol("stop");

export type Answer = HostValue | Refusal | typeof STOP;

/** Work, in fuel, that may lie between checkpoints: it bounds a rewind, and amortises the copy. */
const BASE_WORK = 100_000;
const HEAP_BYTES_PER_WORK = 4;

/**
 * A checkpoint of the heap, and all that has crossed the boundary since: entries, and for each
 * host call the fuel left and the answer. The guest is deterministic, so the two rebuild any moment.
 */
export class Journal {
  readonly items: (Entry | Answer)[] = [];
  length: number = 0;
  work: number = 0;
  private ownsCheckpoint: boolean = false;
  /** Until its first copy, a loaded sandbox's checkpoint is the image and this. */
  private difference: Int32Array | undefined = undefined;

  constructor(
    private readonly instance: Instance,
    private checkpoint: Snapshot,
  ) {}

  add(item: Entry | Answer): void {
    this.items[this.length++] = item;
  }

  checkpointIfDue(): void {
    if (this.work > BASE_WORK + this.instance.heapSize / HEAP_BYTES_PER_WORK) this.takeCheckpoint();
  }

  takeCheckpoint(): void {
    this.checkpoint = this.instance.snapshot(this.ownsCheckpoint ? this.checkpoint : undefined);
    this.ownsCheckpoint = true;
    this.difference = undefined;
    this.items.fill(undefined, 0, this.length);
    this.length = 0;
    this.work = 0;
  }

  restoreCheckpoint(): void {
    this.instance.restore(this.checkpoint);
    if (this.difference) applyDifference(this.difference, this.instance);
  }

  /** Only before anything has run. */
  load(difference: Int32Array): void {
    this.difference = difference;
    applyDifference(difference, this.instance);
  }

  /** Forgets everything from `length` on, and marks the references that the host took there. */
  truncate(length: number): void {
    for (const item of this.items.slice(length, this.length)) {
      if (item instanceof Entry && item.kept) item.kept.lost = true;
    }
    this.items.fill(undefined, length, this.length);
    this.length = length;
  }
}
