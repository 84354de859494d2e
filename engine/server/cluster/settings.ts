import { InputError } from "../../base/input/index.ts";
import type { ServiceOptions } from "../serve/service.ts";
import { type Broker, isConflict } from "./broker.ts";

/** Of the journal's records, the letters and the buckets' values. */
const CLUSTER_VERSION = 1;
const KEY = "settings";

interface Settings extends Pick<ServiceOptions, "seed" | "clock"> {
  readonly version: number;
}

/** The first worker's settings are the cluster's, since any worker may get any zone. Returns the seed. */
export async function agreeOnSettings(broker: Broker, { seed, clock }: ServiceOptions): Promise<number | undefined> {
  const { leases } = broker.buckets;
  const own: Settings = { version: CLUSTER_VERSION, seed, clock };
  await leases.put(KEY, JSON.stringify(own), { previousSeq: 0 }).catch((error) => {
    if (!isConflict(error)) throw error;
  });
  const agreed = (await leases.get(KEY))!.json<Settings>();
  const refusal = (fault: string): InputError =>
    new InputError(`The cluster "${broker.names.cluster}" ${fault}, or start another with --cluster.`);
  if (agreed.version !== CLUSTER_VERSION) {
    throw refusal(`has format ${agreed.version}, and this questhost reads ${CLUSTER_VERSION}. Run its version`);
  }
  if (agreed.clock !== clock) throw refusal(`runs with --clock ${agreed.clock}. Give that`);
  if (seed !== undefined && seed !== (agreed.seed ?? 1)) throw refusal(`has the seed ${agreed.seed ?? 1}. Give that`);
  return agreed.seed;
}
