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
