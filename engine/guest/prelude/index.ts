// Runs once, in the heap that every zone starts from.

import { buildClasses, defineConstants, defineVariables } from "./api.ts";
import { trackFrames } from "./context.ts";
import { harden } from "./harden.ts";
import { INTRINSICS, type Intrinsic, type Manifest, type Native, type Service } from "./manifest.ts";
import { createServices } from "./services.ts";

/** These would block, or call a script back outside any event. */
const REMOVED_GLOBALS = ["Atomics", "SharedArrayBuffer", "FinalizationRegistry"];

/** `natives` are the host's functions in the order of their ids. Returns a way to fetch each service. */
export function install(
  manifestJson: string,
  natives: Native[],
  cover: Native,
  hasWord: Native,
): (name: Service) => unknown {
  const manifest: Manifest = JSON.parse(manifestJson);
  const host = Object.fromEntries(INTRINSICS.map((name) => [name, natives.shift()])) as Record<Intrinsic, Native>;
  for (const name of REMOVED_GLOBALS) Reflect.deleteProperty(globalThis, name);
  Object.defineProperty(Math, "random", { value: host.random });
  defineVariables(manifest.variables, natives.splice(0, manifest.variables.length));
  defineConstants(manifest.constants, host.constants);
  const prototypes = buildClasses(manifest, natives, host);
  const hooks = trackFrames(host.suspend, host.resume);
  harden([...prototypes, hasWord, hooks]);
  const services = createServices(prototypes, hooks, host.require, cover, hasWord);
  return (name: Service): unknown => services[name];
}
