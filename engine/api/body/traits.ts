// What the game knows about a body. The host knows it too once a script has set it, until that mob leaves.

import { type Data, type Field, field } from "../../base/fields/index.ts";
import type { ApiClass, ApiFunction } from "../../core/definitions/function.ts";
import type { Mob } from "../../core/world/mob.ts";
import { command, type MethodSpec } from "../commands.ts";

const UNDO_FUEL = 50;

/** A failed trade drops its `call` effects, so what they changed is put back too. */
export function change<T extends object>({ zone }: Mob, target: T, values: Partial<T>): void {
  const { trade } = zone.world;
  if (trade) {
    const before = Object.keys(values).map((key) => [key, target[key as keyof T]]);
    zone.runner.charge(before.length * UNDO_FUEL);
    trade.onUndo(() => Object.assign(target, Object.fromEntries(before)));
  }
  Object.assign(target, values);
}

/** Tells the game of a change that the host has made. Only one to the trading player is undone with a failed trade. */
export function tellGame(self: Mob, name: string, args: Data[]): void {
  if (self === self.zone.world.trade?.player) self.zone.forward(name, self, args);
  else self.zone.forwardLasting(name, self, args);
}

export function forget(self: Mob, trait: string): void {
  change(self, self.extras, { [trait]: null });
}

/** `trait` is one of a fixed few names, so a mob's memory is bounded. */
export function remember(self: Mob, trait: string, value: Data | undefined): void {
  if (value !== undefined) change(self, self.extras, { [trait]: value });
}

export function recall<T extends Data = number>(self: Mob, trait: string): T | undefined {
  return (self.extras[trait] ?? undefined) as T | undefined;
}

/** `Get<trait>`, or `name`: asked, unless a script has set it. */
export function getter<Self extends Mob, T extends Data = number>(
  on: ApiClass<Self>,
  trait: string,
  doc: string,
  returns: Field<T> = field.integer() as Field<never>,
  name: string = `Get${trait}`,
): ApiFunction {
  return on.asked(name, {
    doc: `${doc} Known without asking once a script has set it.`,
    returns,
    known: (self) => recall<T>(self, trait),
  });
}

/** A command whose first argument is a trait's new value. */
export function setter<Self extends Mob>(
  on: ApiClass<Self>,
  name: string,
  trait: string,
  spec: MethodSpec<Self, readonly Field[], void>,
): ApiFunction[] {
  return command(on, name, { ...spec, run: (self, value) => remember(self, trait, value as Data) });
}
