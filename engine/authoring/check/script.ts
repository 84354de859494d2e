import type { Receiver } from "../../core/events/index.ts";
import { findHandlers, findRegistrations, type Handler, kindOf, type Registration } from "./handlers.ts";
import { Inference } from "./inference.ts";
import { type ModuleReader, Modules } from "./modules.ts";
import type { Source } from "./source.ts";

/** All that the rules know of one script. */
export interface Script {
  readonly source: Source;
  readonly kind: Receiver | undefined;
  readonly modules: Modules;
  readonly handlers: readonly Handler[];
  readonly registrations: readonly Registration[];
  readonly inference: Inference;
}

export function understand(source: Source, reader: ModuleReader): Script {
  const kind = kindOf(source.file);
  const modules = new Modules(source, reader);
  const registrations = findRegistrations(source);
  const handlers = findHandlers(source, registrations);
  return { source, kind, modules, handlers, registrations, inference: new Inference(source, modules, handlers, kind) };
}
