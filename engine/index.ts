// The package's public exports. Whatever stands here is kept for good.

export { InputError } from "./base/input/errors.ts";
export type { Dispatched, Host, HostOptions, LogLine } from "./host/host.ts";
export { openHost } from "./host/open-host.ts";
export type { Effect } from "./protocol/effects.ts";
export type { Question } from "./protocol/question.ts";
