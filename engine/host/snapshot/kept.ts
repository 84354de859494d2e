import type { Guest } from "../../core/runtime/guest.ts";
import type { KeptSource } from "../../core/runtime/upgrade.ts";
import type { Zone } from "../../core/world/zone.ts";
import { FORMAT_1_FINGERPRINT, format1Reader } from "../../sandbox/format-1.ts";
import type { KeptData } from "../../sandbox/index.ts";
import type { ForeignHeaps } from "./vocabulary.ts";

function handlesOf(guest: Guest): (pointer: number) => boolean {
  return (pointer) => guest.objectAt(pointer) !== undefined;
}

/** What a running zone's scripts hold with `quest.keep`. */
export function keptIn({ runner: { started } }: Zone): KeptData | undefined {
  return started?.sandbox.readKept(started.services.kept, handlesOf(started));
}

/** Version 1 has it only in its heaps, which mean nothing without the image that they grew from. */
export function format1Source(image: string, heaps: ForeignHeaps): KeptSource {
  if (image !== FORMAT_1_FINGERPRINT) return () => "unreadable";
  const read = format1Reader();
  return ({ runner: { started } }) => started && read(heaps.get(started.sandbox)!, handlesOf(started));
}
