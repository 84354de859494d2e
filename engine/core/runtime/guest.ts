import { formatSize } from "../../protocol/config/limits.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import {
  GuestRecord,
  GuestRef,
  type Host,
  type HostValue,
  type Outcome,
  Sandbox,
  SERVICE_FUEL,
} from "../../sandbox/index.ts";
import type { Keep } from "../../sandbox/journal.ts";
import type { ApiCatalog } from "../definitions/catalog.ts";
import { type GuestImage, guestImage, type Services } from "./guest-image.ts";
import { ScriptObject } from "./script-object.ts";

const FIRST_SWEEP = 256;
const FUEL_PER_ELEMENT = 2;

/** A zone's sandbox, with the stand-ins of the host's objects that live in it. */
export class Guest {
  readonly image: GuestImage;
  readonly services: Services;
  readonly sandbox: Sandbox;
  private readonly objects: Map<number, ScriptObject> = new Map();
  private sweepAt: number = FIRST_SWEEP;
  /** At least the `heldSize` of all objects. */
  private held: number = 0;

  constructor(api: ApiCatalog, host: Host, memoryLimit: number) {
    this.image = guestImage(api.builtIn);
    this.services = this.image.installed;
    this.sandbox = new Sandbox(this.image, host, memoryLimit);
  }

  /** Calls the prelude. No script's code may run in it. */
  service(name: keyof Services, args: readonly HostValue[], keep: Keep): Outcome {
    return this.sandbox.call(this.services[name], args, SERVICE_FUEL, keep);
  }

  objectAt(pointer: number): ScriptObject | undefined {
    const object = this.objects.get(pointer);
    return object?.wrapper?.pointer === pointer && !object.wrapper.lost ? object : undefined;
  }

  /** A value as the guest gets it: objects become their stand-ins, and data is copied. */
  encode(value: unknown): HostValue {
    if (typeof value !== "object" || value === null || value instanceof GuestRef) return value as HostValue;
    if (value instanceof ScriptObject) return value.wrapper && !value.wrapper.lost ? value.wrapper : this.wrap(value);
    const isList = Array.isArray(value);
    const parts: unknown[] = isList ? value : (value instanceof Map ? [...value] : Object.entries(value)).flat();
    this.sandbox.charge(parts.length * FUEL_PER_ELEMENT);
    const encoded = parts.map((part) => this.encode(part));
    return isList ? encoded : new GuestRecord(encoded);
  }

  /** Counts bytes that are added to an object's `heldSize`, so that scripts cannot hoard outside the sandbox. */
  hold(bytes: number): void {
    if (bytes > 0 && this.held + bytes > this.sandbox.memoryLimit) {
      const limit = formatSize(this.sandbox.memoryLimit);
      throw new LimitError("memory", `The host already keeps ${limit} of this zone's packets and SQL`);
    }
    this.held += bytes;
  }

  /** Lets go of the stand-ins that are no longer needed. The threshold doubles, so the cost is amortised. */
  sweepIfDue(): void {
    if (this.objects.size < this.sweepAt && 2 * this.held < this.sandbox.memoryLimit) return;
    this.held = 0;
    for (const [pointer, object] of this.objects) {
      const wrapper = this.objectAt(pointer)?.wrapper;
      if (wrapper && (object.isLasting || this.sandbox.isShared(wrapper))) {
        this.held += object.heldSize;
        continue;
      }
      this.objects.delete(pointer);
      if (!wrapper) continue;
      this.sandbox.release(wrapper);
      object.wrapper = undefined;
    }
    this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.objects.size);
  }

  close(): void {
    for (const object of this.objects.values()) object.wrapper = undefined;
    this.sandbox.close();
  }

  private wrap(object: ScriptObject): GuestRef | undefined {
    const { ref } = this.service("wrap", [this.image.classIndices.get(object.apiClass)], "ref");
    object.wrapper = ref;
    if (ref) this.objects.set(ref.pointer, object);
    return ref;
  }
}
