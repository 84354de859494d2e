// What a reload of world.yaml does to the names of a running world.

import { InputError } from "../../base/input/errors.ts";
import { packingOf } from "../runtime/arguments.ts";
import type { Names } from "./names.ts";

/** The names of the events that are new, gone or different. Scripts that mention one must be loaded again. */
export function changedEvents(before: Names, after: Names): string[] {
  const both = [...before.ownEvents, ...after.ownEvents];
  return both
    .filter(({ name }) => before.eventsByName.get(name) !== after.eventsByName.get(name))
    .map(({ name }) => name);
}

/** A sandbox that has called a function remembers which of its arguments go as JSON. */
export function refuseRepacking(before: Names, after: Names): void {
  for (const { owner, name } of before === after ? [] : [...after.ownFunctions, ...after.api.aliases]) {
    const [old, fresh] = [before, after].map(({ api }) => api.formsNamed(owner, name));
    if (!old || packingOf(old) === packingOf(fresh!)) continue;
    throw new InputError(
      `${owner.name}.${name} cannot change which of its parameters are lists or data while the world runs. Declare the new form under another name.`,
    );
  }
}
