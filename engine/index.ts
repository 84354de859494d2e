// The package's public exports. Whatever stands here is kept for good.

export type { Question } from "./answers/question.ts";
export type { Effect } from "./host/effects.ts";
export type { Dispatched, Host, HostOptions, LogLine } from "./host/host.ts";
export { openHost } from "./host/open-host.ts";
export { InputError } from "./input/errors.ts";
