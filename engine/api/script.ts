import { field } from "../base/fields/index.ts";
import { quest } from "../core/definitions/classes.ts";
import type { ApiFunction } from "../core/definitions/function.ts";
import * as guestField from "../core/definitions/guest-fields.ts";
import type { Frame } from "../core/runtime/frame.ts";

// `keep` and `print` have a half in the guest, which reads `keep`'s arguments: engine/guest/prelude/halves.ts.
export const SCRIPT: readonly ApiFunction[] = [
  quest.modelled("budget", {
    doc: "The share of this handler's fuel that is left, from 1 to 0. Long work can `await quest.sleep()` when it is low.",
    returns: field.number(),
    run: ({ zone }) => zone.runner.budgetLeft,
  }),
  quest.define(
    "keep",
    "modelled",
    {
      doc: "Plain data that outlives a reload of this script. The first call stores `initial`; all return what is stored.",
      params: [field.text("key"), guestField.opaque("initial")],
      returns: guestField.opaque(),
      signature: "<T>(key: string, initial: T): T",
    },
    (frame: Frame) => frame.script.file,
  ),
  quest.modelled("print", {
    doc: "Writes to the log, as `print` and `console.log` do. No player sees it.",
    params: [guestField.opaque("values").rest()],
    run: (frame, [text]) => frame.zone.note("print", String(text), frame.script.file),
  }),
];
