import type * as js from "../../js/index.ts";
import type { Node } from "../syntax/tree.ts";
import { type Type, UNDEFINED, type Value } from "../types.ts";
import { NOTHING } from "./coerce.ts";
import { list } from "./lists.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

export type Write<T> = (t: Translation, node: Node<"call">) => T;

/** A function in each context. With only `list`, scalar context counts the items; without `effect`, the value is dropped. */
export interface Builtin {
  scalar?: Write<Value>;
  list?: Write<Value>;
  effect?: Write<js.Statement[]>;
  /** From a module of Perl's library, so a script's own sub of that name wins. */
  isImported?: boolean;
}

export function argument(t: Translation, { args }: Node<"call">, index: number): Value {
  const node = args[index];
  return node ? scalar(t, node) : { js: NOTHING, type: UNDEFINED };
}

/** A function of `questhost/perl` that takes Perl's arguments as they are. */
export function helper(name: string, type: Type): Write<Value> {
  return (t, node) => ({ js: t.helper(name, ...list(t, node.args).items), type });
}
