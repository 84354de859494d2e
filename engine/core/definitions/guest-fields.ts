import { Field, mismatch } from "../../base/fields/field.ts";
import { GuestRef, type GuestValue } from "../../sandbox/values.ts";

function toFunction(value: unknown): GuestRef {
  if (value instanceof GuestRef && value.isFunction) return value;
  throw mismatch("a function", value);
}

/** A function of the script's. To call it after this API call has returned, make a `Callback` of it. */
export function callback(label: string, type: string = "() => unknown"): Field<GuestRef> {
  return new Field({ kind: "function", label, type, convert: toFunction });
}

/** As the last parameter: the call returns a promise, which calling this function fulfils. */
export function resolver(resultType: string = "void"): Field<GuestRef> {
  return new Field({ kind: "resolver", label: "resolve", type: `Promise<${resultType}>`, convert: toFunction });
}

export function opaque(label: string = ""): Field<GuestValue> {
  return new Field({ kind: "opaque", label, type: "unknown", convert: (value: unknown) => value as GuestValue });
}
