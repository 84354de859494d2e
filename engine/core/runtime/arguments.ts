import { type Field, FieldError } from "../../base/fields/index.ts";
import { PACKING, type Packing } from "../../guest/prelude/manifest.ts";
import { GuestRef, type GuestValue, ScriptError } from "../../sandbox/index.ts";
import type { ApiFunction } from "../definitions/function.ts";
import { chooseForm, type Form, parameterAt, readForm } from "../definitions/overloads.ts";
import type { Guest } from "./guest.ts";

function packingAt(forms: readonly Form[], index: number): string {
  const kinds = forms.flatMap((form) => parameterAt(form, index)?.kind ?? []);
  if (!kinds.includes("data")) return PACKING.never;
  return kinds.every((kind) => kind === "data") ? PACKING.always : PACKING.unlessHandle;
}

/** How the guest must hand over each argument, whichever of these forms the call turns out to have. */
export function packingOf(forms: readonly Form[]): Packing {
  if (!forms.some(({ params }) => params.some(({ kind }) => kind === "data"))) return "";
  const longest = Math.max(...forms.map(({ params }) => params.length));
  return Array.from({ length: longest + 1 }, (_, index) => packingAt(forms, index)).join("");
}

/** What the host needs to serve calls of one name. */
export interface Callable {
  readonly forms: readonly Form[];
  readonly packing: Packing;
}

export function callable(forms: readonly Form[]): Callable {
  return { forms, packing: packingOf(forms) };
}

function decode(guest: Guest, { forms, packing }: Callable, value: GuestValue, index: number): unknown {
  // The guest turns data into JSON before the call, under its own fuel, so no getter or proxy reaches the host.
  const packed = packing === "" ? PACKING.never : (packing[index] ?? packing.at(-1));
  if (packed !== PACKING.never && typeof value === "string") return JSON.parse(value);
  if (!(value instanceof GuestRef)) return value;
  if (forms.every((form) => (parameterAt(form, index)?.kind ?? "opaque") === "opaque")) return value;
  const object = guest.objectAt(value.pointer);
  if (object?.isRetired) throw new ScriptError(object.absence);
  return object ?? value;
}

export function usage({ name, params }: { readonly name: string; readonly params: readonly Field[] }): string {
  const written = params.filter(({ kind }) => kind !== "resolver");
  return `${name}(${written.map(({ label, isOptional, isRest }) => `${isRest ? "..." : ""}${label}${isOptional ? "?" : ""}`).join(", ")})`;
}

/** The sentence that follows a complaint about an argument. */
export function usageAdvice(forms: readonly Form[]): string {
  const ways = forms.map(({ definition, params }) => usage({ name: definition.name, params }));
  return `Call it as ${[...new Set(ways)].join(" or ")}.`;
}

/** Where another overload takes an object, the guest packs none, and a data parameter must not get it as it is. */
function refuseHandles(form: Form, values: readonly unknown[], given: readonly GuestValue[]): void {
  const index = given.findIndex((value, at) => value instanceof GuestRef && parameterAt(form, at)?.kind === "data");
  if (index < 0 || values[index] === undefined) return;
  const error = new FieldError("must be plain data.");
  error.path.push(parameterAt(form, index)!.label);
  throw error;
}

/** Finds the overload that a call means, and checks its arguments. Those beyond every overload are left to `check`. */
export function readCall(
  guest: Guest,
  called: Callable,
  given: readonly GuestValue[],
): { definition: ApiFunction; args: unknown[] } {
  const { forms } = called;
  const values: unknown[] = new Array(given.length);
  for (let index = 0; index < given.length; index++) values[index] = decode(guest, called, given[index], index);
  const form = forms.length === 1 ? forms[0]! : chooseForm(forms, values);
  try {
    if (called.packing !== "") refuseHandles(form, values, given);
    return { definition: form.definition, args: readForm(form, values) };
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    throw new ScriptError(`${error.sentence()} ${usageAdvice(forms)}`);
  }
}
