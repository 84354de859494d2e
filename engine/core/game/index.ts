export { howToDeclare, howToDeclareEvent } from "./advice.ts";
export { builtInNames, currentNames, type Names, namesFrom, perNames, withNames } from "./names.ts";
