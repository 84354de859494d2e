// What the host and `questhost/ui` agree on. Both import this file.

/** What the host asks of a window's definition. */
export const JUDGE = 0;
export const RENDER = 1;
export const ACT = 2;
export const EDIT = 3;
export const CLOSED = 4;

/** From least to most. */
export const STATUSES = ["closed", "disabled", "update", "interactive"] as const;
export const STATES = [
  "default",
  "physical",
  "inventory",
  "not_contained",
  "contained",
  "admin",
  "always",
  "never",
] as const;
/** A custom state answers with its place in this list. A hook that fails gives 0, which closes. */
export const VERDICTS = [...STATUSES, ...STATES] as const;

export type Status = (typeof STATUSES)[number];
export type State = (typeof STATES)[number];

export const REFRESH_MS = 900;
export const MOST_CHOICES = 200;
