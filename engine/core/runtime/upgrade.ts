// Brings a restored world to this release's guest code. docs/guides/upgrading.md says what is carried over.

import { BUILT_IN_PREFIX, builtInFiles, isBuiltIn } from "../../compiler/imports.ts";
import type { KeptData } from "../../sandbox/index.ts";
import { readWorldConfig } from "../config/world-config.ts";
import type { World } from "../world/world.ts";
import type { Zone } from "../world/zone.ts";
import { KeptLoader } from "./kept-loader.ts";
import { dropSandbox } from "./recovery.ts";
import { type Loss, resume } from "./resume.ts";
import type { Script } from "./script.ts";
import { withImporters } from "./swap.ts";

/** A zone's kept data, as its snapshot has it. */
export type KeptSource = (zone: Zone) => KeptData | "unreadable" | undefined;

const UNREADABLE: Loss = { file: "", text: "An unreleased build saved this zone, so its kept data starts again." };
const TOO_LARGE: Loss = { file: "", text: "The kept data no longer fits into limits.memory, and some of it is lost." };

function inScope<T>({ runner }: Zone, action: () => T): T {
  const scope = runner.openScope();
  const result = action();
  runner.closeScope(scope);
  return result;
}

/** No EVENT_RELOAD runs until every zone is set up, as it may reach into another. Returns the losses as sentences. */
function restartZones(zones: readonly Zone[], setUp: (zone: Zone) => () => Loss[]): string[] {
  const lastSteps = zones.map((zone) => inScope(zone, () => setUp(zone)));
  return zones.flatMap((zone, index) =>
    inScope(zone, lastSteps[index]!).map(({ file, text }) => {
      zone.note("notice", text, file);
      return `${[zone.name, file].filter(Boolean).join(", ")}: ${text}`;
    }),
  );
}

function replaceSandbox(zone: Zone, kept: ReturnType<KeptSource>): () => Loss[] {
  const { runner } = zone;
  const data = kept === "unreadable" ? undefined : kept;
  const addresses = data?.nodes.flatMap(([type, [address]]) => (type === "Handle" ? [address as number] : [])) ?? [];
  const handles = new Map(addresses.map((address) => [address, runner.started?.objectAt(address)]));
  const scripts = dropSandbox(zone);
  const loader = data && new KeptLoader(runner.guest, data);
  loader?.load(handles);
  const announce = resume(zone, scripts);
  loader?.finish();
  zone.jobs.releaseIdleGrids();
  const losses = (data?.losses ?? []).map(([file, key, what]) => ({
    file,
    text: `The upgrade left ${what} out of the kept data ${JSON.stringify(key)}.`,
  }));
  if (kept === "unreadable") losses.push(UNREADABLE);
  if (loader?.hasFailed) losses.push(TOO_LARGE);
  return () => [...losses, ...announce()];
}

/** For a world whose heaps are of no use to this release: each zone gets a new sandbox, with its kept data in it. */
export function upgradeSandboxes(world: World, keptOf: KeptSource): string[] {
  world.config = readWorldConfig(world.library.files);
  world.library.useVariables(world.names.ownVariables);
  const zones = [...world.zones.values()].filter(({ runner, loaded }) => runner.started || loaded.byFile.size > 0);
  return restartZones(zones, (zone) => replaceSandbox(zone, keptOf(zone)));
}

/** Starts one zone's scripts again in the same way, with other kept data. */
export function restartWithKept(zone: Zone, kept: KeptData): string[] {
  return restartZones([zone], () => replaceSandbox(zone, kept));
}

function isStaleModule({ file, compiled }: Script): boolean {
  if (!isBuiltIn(file)) return false;
  const path = file.slice(BUILT_IN_PREFIX.length);
  return builtInFiles().find(path, [""]) !== path || builtInFiles().read(path) !== compiled?.source;
}

/** Restarts the `questhost/*` modules that this release has changed, with their importers. Undefined if there are none. */
export function upgradeModules(world: World): string[] | undefined {
  const verdicts = new Map<unknown, boolean>();
  const isStale = (script: Script): boolean => {
    if (!verdicts.has(script.compiled)) verdicts.set(script.compiled, isStaleModule(script));
    return verdicts.get(script.compiled)!;
  };
  const staleIn = ({ loaded }: Zone): Script[] => [...loaded.byFile.values()].filter(isStale);
  const zones = [...world.zones.values()].filter((zone) => staleIn(zone).length > 0);
  if (zones.length === 0) return undefined;
  return restartZones(zones, (zone) => resume(zone, withImporters(zone, staleIn(zone))));
}
