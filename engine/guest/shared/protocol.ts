// What the host and the modules agree on. Both import this file.

/** What the host tells a job. */
export const DUE = 0;
export const LEAVING = 1;
export const CANCELLED = 2;
export const DESCRIBE = 3;

/** How a job is started, as bits. */
export const SCOPED = 1;
export const LASTING = 2;
export const HEARS_LEAVING = 4;

/** The signal that an entity sends just before it leaves. */
export const DELETING = "deleting";

/** How a step treats obstacles. `IF_CLEAR` moves only if the whole way to the goal is free. */
export const STRAIGHT = 0;
export const SLIDE = 1;
export const FORCED = 2;
export const IF_CLEAR = 3;

/** What came of a step. `REACHED` moved and arrived; `THERE` had no need to move. */
export const BLOCKED = 0;
export const MOVED = 1;
export const REACHED = 2;
export const THERE = 3;
export const DETOUR = 4;
