import { FieldError } from "../../base/fields/index.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import { quest } from "./classes.ts";
import type { Subject } from "./function.ts";
import { chooseForm, readForm } from "./overloads.ts";

/** Calls an API function as a script would, with its checks and effects, so that one function can build on another. */
export function invoke<R = unknown>(self: Subject, name: string, ...values: unknown[]): R {
  const forms = self.zone.world.api.formsNamed(self instanceof ScriptObject ? self.apiClass : quest, name);
  const form = forms && chooseForm(forms, values);
  if (!form || values.slice(form.most).some((value) => value !== undefined)) {
    throw new Error(`${name} does not take ${values.length} arguments`);
  }
  try {
    return (form.definition.run as (self: Subject, ...args: unknown[]) => R)(self, ...readForm(form, values));
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence()) : error;
  }
}
