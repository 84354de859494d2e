// What the game owns and a script can set. The host keeps the value so that the getter need not ask.

import type { Data } from "../base/fields/index.ts";
import { type LazyTable, lazy } from "../core/definitions/catalog.ts";
import type { ApiClass, ApiFunction } from "../core/definitions/function.ts";
import type { ScriptObject } from "../core/runtime/script-object.ts";
import { linesOf, makers, parseRow } from "./rows.ts";

/** Past these bounds the host forgets a value, and the game is asked for it. */
const MOST_KNOWN = 256;
const LONGEST_KNOWN = 256;
const UNDO_FUEL = 50;
const SIGNATURE = /[^\s(]+(?:\(.*?\))?/g;
const TYPE_WORDS: Readonly<Record<string, string>> = { boolean: "flag", text: "text", number: "number" };

function keyOf(getter: string, args: readonly unknown[]): string {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return [getter, ...given.map((arg) => (arg as { name?: string } | undefined)?.name ?? arg)].join(" ");
}

/** What `getter` gives for these arguments from now on. */
export function setKnown(self: ScriptObject, getter: string, value: Data | undefined, ...args: unknown[]): void {
  self.known ??= new Map();
  const { known, zone } = self;
  const key = keyOf(getter, args);
  const put = (next: Data | undefined): void => void (next === undefined ? known.delete(key) : known.set(key, next));
  const before = known.get(key);
  if (zone.world.trade) zone.runner.charge(UNDO_FUEL);
  zone.world.trade?.onUndo(() => put(before));
  const hasRoom = (known.has(key) || known.size < MOST_KNOWN) && key.length + String(value).length <= LONGEST_KNOWN;
  put(hasRoom ? value : undefined);
}

export function getKnown<T extends Data>(self: ScriptObject, getter: string, ...args: unknown[]): T | undefined {
  return self.known?.get(keyOf(getter, args)) as T | undefined;
}

function setting<Self extends ScriptObject>(on: ApiClass<Self>, line: string): ApiFunction[] {
  const { act, know } = makers(on);
  const [signatures, noun] = line.trim().split(" - ") as [string, string];
  const [getter, ...setters] = signatures.match(SIGNATURE)!;
  const { name, spec } = parseRow(`${getter} - ${noun}`);
  const keys = spec.params.map(({ label }) => label);
  const made = setters.map((setter) => {
    const labels = parseRow(`${setter} - ${noun}`).spec.params.map(({ label }) => label);
    const place = labels.findIndex((label) => !keys.includes(label));
    const run = (self: Self, ...args: Data[]): void =>
      setKnown(self, name, args[place], ...keys.map((key) => args[labels.indexOf(key)]));
    return act(`${setter} - Sets ${noun}.`, run);
  });
  const value = made[0]!.params.find(({ label }) => !keys.includes(label))!;
  const doc = `${noun[0]!.toUpperCase()}${noun.slice(1)}. Known without asking once a script has set it.`;
  const known = (self: Self, ...args: unknown[]): Data | undefined => getKnown(self, name, ...args);
  return [know(`${getter} ${value.isInteger ? "integer" : TYPE_WORDS[value.kind]} - ${doc}`, known), ...made];
}

/**
 * Each line has a getter, its setters, and after a dash what they are about. A setter's value is its first parameter
 * that the getter lacks: `GetLimit(| class) SetLimit(limit | class) - the most bots that they may have`.
 */
export function settings<Self extends ScriptObject>(on: ApiClass<Self>, text: string): LazyTable {
  return lazy(on, () => linesOf(text).flatMap((line) => setting(on, line)));
}
