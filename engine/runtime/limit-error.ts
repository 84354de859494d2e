import type { Limits } from "../config/limits.ts";

/** Thrown in an API call, it ends the handler; the script cannot catch it. */
export class LimitError extends Error {
  constructor(limit: keyof Limits, what: string, advice: string = "") {
    super(`${what} (limits.${limit}).${advice && ` ${advice}`}`);
  }
}
