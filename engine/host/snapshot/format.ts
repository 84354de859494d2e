// An object graph as a flat list of nodes, so that neither cycles nor depth matter.

import { type Cell, ODD_VALUES } from "../../guest/prelude/kept-format.ts";
import type { Class, StoredClass } from "./declare.ts";

export { type Cell, ODD_VALUES };

/** A class by its stored name, or a built-in kind of container, and the fields that its nodes start with. */
export interface Kind {
  readonly type: string;
  readonly fields: readonly string[];
}

/** The index of its kind, a cell for each field, and then its elements: for a map, key and value in turn. */
export type GraphNode = [number, ...Cell[]];

export interface Graph {
  readonly kinds: Kind[];
  /** The first is the root. */
  readonly nodes: GraphNode[];
  /** The contents of typed arrays, which name them by index. */
  readonly blobs: Uint8Array[];
}

/** For a class whose fields cannot or need not be copied. Its parts are not filled in yet when it is built. */
export interface Codec<T extends object = object> {
  readonly of: abstract new (...args: never[]) => T;
  parts(object: T): unknown[];
  build(...parts: never[]): T;
}

export interface Vocabulary {
  readonly classes: ReadonlyMap<string, StoredClass>;
  readonly codecs: Readonly<Record<string, Codec>>;
  /** What both sides have without being told, by name: definitions, files, connections. */
  readonly shared: ReadonlyMap<string, unknown>;
}

/** The type of a node that only names one of `Vocabulary.shared`. */
export const SHARED = "shared";
/** The type of an object without a prototype. */
export const DICTIONARY = "Dictionary";
export const CONTAINERS: Readonly<Record<string, Class>> = { Object, Array, Map, Set };
export const TYPED_ARRAYS: Readonly<Record<string, new (buffer: ArrayBuffer) => ArrayBufferView>> = {
  Uint8Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

/** A snapshot that is damaged, or that this version cannot use. The message is a clause: "it is damaged". */
export class UnreadableSnapshot extends Error {}
