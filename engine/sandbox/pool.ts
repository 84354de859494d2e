import { Instance } from "./instance.ts";
import { MEMORY } from "./layout.ts";

/** Tools that open thousands of short-lived worlds would otherwise spend their time mapping memory. */
const POOL_SIZE = 4;

const idle: Instance[] = [];

export function takeInstance(maxPages: number): Instance {
  const index = idle.findIndex((instance) => instance.maxPages === maxPages);
  return index < 0 ? new Instance(maxPages) : idle.splice(index, 1)[0]!;
}

export function returnInstance(instance: Instance): void {
  const hasGrown = instance.bytes.length > MEMORY.initialPages * MEMORY.pageSize;
  if (idle.length < POOL_SIZE && !hasGrown) idle.push(instance);
}
