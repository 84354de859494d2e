import type { Note } from "../../compiler/index.ts";
import type { Receiver } from "../../core/events/index.ts";
import { findHandlers, findRegistrations, type Handler, kindOf, type Registration } from "./handlers.ts";
import { Inference } from "./inference.ts";
import { type ModuleReader, Modules } from "./modules.ts";
import { type Signature, signatureOf } from "./signatures.ts";
import type { Source } from "./source.ts";
import type { Call, Node } from "./tree.ts";
import { calledName } from "./values.ts";

/** All that the rules know of one script. */
export interface Script {
  readonly source: Source;
  readonly kind: Receiver | undefined;
  readonly modules: Modules;
  readonly handlers: readonly Handler[];
  readonly registrations: readonly Registration[];
  readonly inference: Inference;
  readonly keepsUnreturned: boolean;
  /** What its translator noticed. */
  readonly notes: readonly Note[];
  /** The calls of functions and methods with these names. */
  callsOf(...names: readonly string[]): Call[];
  /** That of the author's own function which an expression names, here or in a module. */
  signatureOf(callee: Node): Signature | undefined;
}

export function understand(source: Source, reader: ModuleReader, notes: readonly Note[]): Script {
  const kind = kindOf(source.file);
  const modules = new Modules(source, reader);
  const registrations = findRegistrations(source);
  const handlers = findHandlers(source, registrations);
  const calls = new Map<string, Call[]>();
  for (const call of source.nodes.all("CallExpression")) {
    const name = calledName(call);
    calls.get(name)?.push(call) ?? calls.set(name, [call]);
  }
  const signatures = new Map<Node, Signature>();
  return {
    source,
    kind,
    modules,
    handlers,
    registrations,
    inference: new Inference(source, modules, handlers, kind),
    notes,
    keepsUnreturned: reader.keepsUnreturned,
    callsOf: (...names) => names.flatMap((name) => calls.get(name) ?? []),
    signatureOf: (callee) => {
      const fn = callee.type === "Identifier" ? source.functionOf(callee) : undefined;
      if (fn && !signatures.has(fn)) signatures.set(fn, signatureOf(source, fn));
      return fn ? signatures.get(fn) : modules.signatureOf(callee);
    },
  };
}
