import { dictionary, type Hash } from "./collections.ts";
import { offer } from "./offer.ts";
import { type Scalar, str } from "./scalars.ts";

/** `plugin::val` with a name that is not constant: an exported variable, or else a quest global. */
export function eventVariable(name: string): Scalar {
  const globals = globalThis as Hash;
  const bare = name.replace(/^[$@%]/, "");
  if (bare === "mob") return globals.$npc;
  const offered = offer();
  if (bare in offered) return offered[bare];
  const questGlobals = (globals.$qglobals ?? {}) as Hash;
  return globals[`$${bare}`] ?? (Object.hasOwn(questGlobals, bare) ? questGlobals[bare] : undefined);
}

/** `plugin::var` with a name that is not constant. Only a hand-in's variables can be set through it. */
export function eventReference(name: string): Scalar {
  const bare = name.replace(/^[$@%]/, "");
  if (/^(?:itemcount|qglobals|mob)$/.test(bare)) return eventVariable(bare);
  return {
    get value(): Scalar {
      return eventVariable(bare);
    },
    set value(next: Scalar) {
      if (!(bare in offer())) throw new TypeError(`$${bare} is read-only. Only a hand-in's variables can be set.`);
      offer()[bare] = next;
    },
  };
}

/** EQEmu takes only a whole number for a Perl handler's result. */
export function eventResult(value: Scalar): number {
  return Number.isInteger(value) ? (value as number) : 0;
}

const stashes = new Map<string, Hash>();

/** The variables of a package that several scripts of a zone use. */
export function stash(name: string): Hash {
  if (!stashes.has(name)) stashes.set(name, dictionary());
  return stashes.get(name)!;
}

export function die(reason: Scalar): never {
  throw typeof reason === "object" && reason !== null ? reason : new Error(str(reason));
}

/** What `$@` holds after an error. */
export function thrown(error: unknown): Scalar {
  return error instanceof Error ? error.message : error;
}

/** Stands for a call that failed in Perl too. */
export function undefinedSub(name: string, ..._args: Scalar[]): never {
  throw new ReferenceError(`${name} is not defined, and was not in the Perl original.`);
}

/** Stands for Perl that has no counterpart here. */
export function unconverted(what: string): never {
  throw new Error(`This code was not converted from Perl (${what}). Rewrite it: the original is in the comment above.`);
}
