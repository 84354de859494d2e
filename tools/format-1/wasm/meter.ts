// Rewrites QuickJS so that nothing in it can run, or recurse, without the host's count.

import { createHash } from "node:crypto";
import { bridgeFunctions } from "./bridge.ts";
import {
  type Code,
  EXPORT_FUNCTION,
  EXPORT_TABLE,
  encodeBody,
  encodeExport,
  encodeMutableGlobal,
  encodeType,
  op,
  readUnsigned,
  sized,
  unsigned,
} from "./encoding.ts";
import { EXPORTS, FUEL, FUNCTION, IMPORTED_FUNCTIONS, LENGTH, PINNED_SHA256, STACK_POINTER } from "./pinned.ts";
import { type Body, recursiveCalls, type Site, scan } from "./scan.ts";

const SECTION = { type: 1, function: 3, global: 6, export: 7, code: 10 } as const;
const HEADER_SIZE = 8;
const START_UP_FUEL = 1_000_000;
const BYTES_PER_FUEL_LOG2 = 4;
/** QuickJS guards only the stack in linear memory. Padding it keeps that guard ahead of the native stack's end. */
const RECURSION_PADDING = 256;
const INTERPRETER_PADDING = 512;

function burn(amount: Code): Code {
  const take = [op.getGlobal(FUEL), amount, op.subtract, op.setGlobal(FUEL)];
  return [...take, op.getGlobal(FUEL), op.constant(0), op.lessThan, op.when(op.unreachable)].flat();
}

const BURN_ONE = burn(op.constant(1));
const BURN_LENGTH = [
  op.setGlobal(LENGTH),
  burn([op.getGlobal(LENGTH), op.constant(BYTES_PER_FUEL_LOG2), op.shiftRight].flat()),
  op.getGlobal(LENGTH),
].flat();

function moveStack(direction: Code, bytes: number): Code {
  return [op.getGlobal(STACK_POINTER), op.constant(bytes), direction, op.setGlobal(STACK_POINTER)].flat();
}

function vector(count: number, ...content: Uint8Array[]): Buffer {
  return Buffer.concat([Buffer.from(unsigned(count)), ...content]);
}

class Rewriter {
  private readonly bodies: Body[];
  private readonly exports: Map<string, number>;
  private readonly recursive: Set<Site>;
  private typeCount: number = 0;

  constructor(private readonly module: Buffer) {
    ({ bodies: this.bodies, exports: this.exports } = scan(module));
    this.recursive = recursiveCalls(this.bodies, FUNCTION.interpreter);
  }

  run(): Buffer {
    const parts: Uint8Array[] = [this.module.subarray(0, HEADER_SIZE)];
    for (let at = HEADER_SIZE; at < this.module.length; ) {
      const id = this.module[at]!;
      const { value: size, end: start } = readUnsigned(this.module, at + 1);
      at = start + size;
      parts.push(Buffer.from([id]), sized(this.section(id, start, at)));
    }
    return Buffer.concat(parts);
  }

  private section(id: number, start: number, end: number): Uint8Array {
    const added = bridgeFunctions(this.exported("malloc"), this.exported("free"));
    const { value: count, end: first } = readUnsigned(this.module, start);
    const extended = (entries: Uint8Array[]): Buffer =>
      vector(count + entries.length, this.module.subarray(first, end), ...entries);
    switch (id) {
      case SECTION.type:
        this.typeCount = count;
        return extended(added.map(encodeType));
      case SECTION.function:
        return extended(added.map((_, index) => Buffer.from(unsigned(this.typeCount + index))));
      case SECTION.global:
        return extended([encodeMutableGlobal(START_UP_FUEL), encodeMutableGlobal(0)]);
      case SECTION.export:
        return this.exportSection(added.map(({ name }) => name));
      case SECTION.code:
        return vector(count + added.length, ...this.meteredBodies(first), ...added.map(encodeBody));
      default:
        return this.module.subarray(start, end);
    }
  }

  private exported(name: keyof typeof EXPORTS): number {
    return this.exports.get(EXPORTS[name])!;
  }

  private exportSection(addedNames: readonly string[]): Buffer {
    const firstAdded = IMPORTED_FUNCTIONS + this.bodies.length;
    const kept = Object.keys(EXPORTS) as (keyof typeof EXPORTS)[];
    const entries = [
      encodeExport("table", EXPORT_TABLE, 0),
      ...kept.map((name) => encodeExport(name, EXPORT_FUNCTION, this.exported(name))),
      ...addedNames.map((name, index) => encodeExport(name, EXPORT_FUNCTION, firstAdded + index)),
    ];
    return vector(entries.length, ...entries);
  }

  private meteredBodies(first: number): Buffer[] {
    let at = first;
    return this.bodies.map(({ index, sites }) => {
      const { value: size, end: start } = readUnsigned(this.module, at);
      const parts: Uint8Array[] = [];
      at = start;
      for (const site of sites) {
        const replacement = this.replace(index, site, [...this.module.subarray(site.start, site.end)]);
        parts.push(this.module.subarray(at, site.start), Buffer.from(replacement));
        at = site.end;
      }
      parts.push(this.module.subarray(at, start + size));
      at = start + size;
      return sized(Buffer.concat(parts));
    });
  }

  private replace(caller: number, site: Site, original: Code): Code {
    if (site.kind === "loop") return [...original, ...BURN_ONE];
    if (site.kind === "bulk") return [...BURN_LENGTH, ...original];
    // The host answers in a slot of its own, which is not to be freed.
    if (caller === FUNCTION.hostTrampoline && site.callee === this.exported("free")) return op.drop;
    // A script function that calls another takes enough linear stack as it is.
    if (!this.recursive.has(site) || (caller === FUNCTION.interpreter && site.callee === caller)) return original;
    const padding = site.callee === FUNCTION.interpreter ? INTERPRETER_PADDING : RECURSION_PADDING;
    return [...moveStack(op.subtract, padding), ...original, ...moveStack(op.add, padding)];
  }
}

export function meter(module: Buffer): Buffer {
  if (createHash("sha256").update(module).digest("hex") !== PINNED_SHA256) {
    throw new Error("quickjs-format-1 must stay at version 0.32.0.");
  }
  return new Rewriter(module).run();
}
