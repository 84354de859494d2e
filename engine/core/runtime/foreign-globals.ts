const NO_OUTSIDE = "Scripts reach no file, network or process.";

/** Globals that authors know from elsewhere, and what to write here. */
export const FOREIGN_GLOBALS: ReadonlyMap<string, string> = new Map([
  ["setTimeout", "Use quest.set_timeout(seconds, fn), or await quest.wait(seconds)."],
  ["setInterval", "Use quest.start_loop(seconds, -1, fn), or quest.settimer."],
  ["eq", 'The API is on "quest".'],
  ["module", 'Write "export" before what other scripts may use.'],
  ["fetch", NO_OUTSIDE],
  ["process", NO_OUTSIDE],
]);
