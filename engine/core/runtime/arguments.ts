import { type Field, FieldError } from "../../base/fields/index.ts";
import { GuestRef, type GuestValue, ScriptError } from "../../sandbox/index.ts";
import type { ApiFunction } from "../definitions/function.ts";
import type { Guest } from "./guest.ts";

function decode(guest: Guest, param: Field, value: GuestValue): unknown {
  // The guest turns data into JSON before the call, under its own fuel, so no getter or proxy reaches the host.
  if (param.kind === "data") return typeof value === "string" ? JSON.parse(value) : undefined;
  if (!(value instanceof GuestRef) || param.kind === "opaque") return value;
  const object = guest.objectAt(value.pointer);
  if (object?.isRetired) throw new ScriptError(object.absence);
  return object ?? value;
}

export function usage({ name, params }: ApiFunction): string {
  const written = params.filter(({ kind }) => kind !== "resolver");
  return `${name}(${written.map(({ label, isOptional, isRest }) => `${isRest ? "..." : ""}${label}${isOptional ? "?" : ""}`).join(", ")})`;
}

/** Checks a call's arguments against its definition. Surplus ones are ignored, as in EQEmu. */
export function readArguments(guest: Guest, definition: ApiFunction, given: readonly GuestValue[]): unknown[] {
  const { params } = definition;
  const args: unknown[] = new Array(params.length);
  let index = 0;
  try {
    for (; index < params.length; index++) {
      const param = params[index]!;
      args[index] = param.isRest
        ? param.convert(given.slice(index).map((value) => decode(guest, param, value)))
        : param.read(decode(guest, param, given[index]));
    }
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    error.path.unshift(params[index]!.label);
    throw new ScriptError(`${error.sentence()} Call it as ${usage(definition)}.`);
  }
  return args;
}
