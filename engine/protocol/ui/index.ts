// Views, their changes and the protocol of windows. All of it is pure, and runs in Node and in a browser.

export { BUTTONS, type ComponentName, LONGEST_INPUT } from "../../guest/ui/catalogue.ts";
export * as rules from "../../guest/ui/rules.ts";
export { applyChanges, diffViews } from "./changes.ts";
export { type Control, controlsOf, lineFor, nearestNumber, optionsOf, textOf } from "./controls.ts";
export { formatAnimated, outline } from "./outline.ts";
export type * from "./protocol.ts";
export {
  isWindowEffect,
  type OpenWindows,
  type PlayerWindows,
  reduceWindows,
  type ShownModal,
  type ShownWindow,
  windowsOf,
} from "./reducer.ts";
export { allowedProps, titleOf } from "./view.ts";
