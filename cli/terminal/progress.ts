const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A status line on standard error, shown only on a terminal and only once the job proves long. */
export class Progress {
  private nextDraw: number = process.stderr.isTTY ? Date.now() + QUIET_START_MS : Infinity;
  private isShown: boolean = false;

  update(describe: () => string): void {
    if (Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.isShown = true;
    process.stderr.write(ERASE_LINE + describe().slice(0, (process.stderr.columns || Infinity) - 1));
  }

  /** Call before printing to the same terminal, and at the end. */
  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
