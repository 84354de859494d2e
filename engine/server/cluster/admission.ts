import type { Delivery } from "./inbox.ts";
import type { Serials } from "./serials.ts";
import type { SharedData } from "./shared-data.ts";

/** It may also match a line that is no `join`, which only costs a request. */
const JOIN = /"join"/gi;

/** Before `play`, fetches what scripts could not wait for: the stored data of all who enter, and ids for newcomers. */
export async function admit(
  deliveries: readonly Delivery[],
  data: SharedData,
  serials: Serials,
  signal: AbortSignal,
  play: () => Promise<void>,
): Promise<void> {
  let joins = 0;
  let revision = 0;
  for (const { text, postmark } of deliveries) {
    if (postmark) revision = Math.max(revision, postmark[2]);
    else joins += text.match(JOIN)?.length ?? 0;
  }
  await (joins > 0 ? data.catchUp(signal) : data.reach(revision));
  await serials.withSome(joins, play);
}
