import wasmparser from "wasmparser";
import { IMPORTED_FUNCTIONS } from "./pinned.ts";

const { BinaryReader, BinaryReaderState, OperatorCode } = wasmparser;

export interface Site {
  readonly kind: "loop" | "bulk" | "call";
  readonly start: number;
  readonly end: number;
  readonly callee?: number | undefined;
}

export interface Body {
  readonly index: number;
  /** The operators that the rewrite cares about, by their offset in the module. */
  readonly sites: Site[];
}

const SITE_KINDS: ReadonlyMap<number, Site["kind"]> = new Map([
  [OperatorCode.loop, "loop"],
  [OperatorCode.memory_copy, "bulk"],
  [OperatorCode.memory_fill, "bulk"],
  [OperatorCode.call, "call"],
]);

export function scan(module: Uint8Array): { bodies: Body[]; exports: Map<string, number> } {
  const reader = new BinaryReader();
  reader.setData(Uint8Array.from(module).buffer, 0, module.length);
  const bodies: Body[] = [];
  const exports = new Map<string, number>();
  for (let start = 0; reader.read(); start = reader.position) {
    if (reader.state === BinaryReaderState.ERROR) throw reader.error;
    if (reader.state === BinaryReaderState.BEGIN_FUNCTION_BODY) {
      bodies.push({ index: IMPORTED_FUNCTIONS + bodies.length, sites: [] });
    } else if (reader.state === BinaryReaderState.EXPORT_SECTION_ENTRY) {
      const { field, index } = reader.result as wasmparser.IExportEntry;
      exports.set(Buffer.from(field).toString(), index);
    } else if (reader.state === BinaryReaderState.CODE_OPERATOR) {
      const { code, funcIndex } = reader.result as wasmparser.IOperatorInformation;
      const kind = SITE_KINDS.get(code);
      if (kind) bodies.at(-1)!.sites.push({ kind, start, end: reader.position, callee: funcIndex });
    }
  }
  return { bodies, exports };
}

/** Calls that close a cycle in the call graph. Every recursion by direct calls passes through one. */
export function recursiveCalls(bodies: readonly Body[], firstRoot: number): Set<Site> {
  const closing = new Set<Site>();
  const open = new Set<number>();
  const finished = new Set<number>();
  const visit = (index: number): void => {
    if (index < IMPORTED_FUNCTIONS || finished.has(index)) return;
    open.add(index);
    for (const site of bodies[index - IMPORTED_FUNCTIONS]!.sites) {
      if (site.kind !== "call") continue;
      if (open.has(site.callee!)) closing.add(site);
      else visit(site.callee!);
    }
    open.delete(index);
    finished.add(index);
  };
  visit(firstRoot);
  for (const { index } of bodies) visit(index);
  return closing;
}
