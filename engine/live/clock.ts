/** Virtual time that follows real time, at a speed. */
export class RealClock {
  private anchor: number = 0;
  private anchoredAt: number = performance.now();
  private pace: number = 1;

  constructor(private paused: boolean) {}

  get now(): number {
    return this.paused ? this.anchor : this.anchor + Math.floor((performance.now() - this.anchoredAt) * this.pace);
  }

  get isPaused(): boolean {
    return this.paused;
  }

  set isPaused(paused: boolean) {
    this.set(this.now);
    this.paused = paused;
  }

  get speed(): number {
    return this.pace;
  }

  set speed(speed: number) {
    this.set(this.now);
    this.pace = speed;
  }

  set(time: number): void {
    this.anchor = time;
    this.anchoredAt = performance.now();
  }

  /** Real milliseconds until the virtual `time`. */
  until(time: number): number {
    return Math.max(0, Math.ceil((time - this.now) / this.pace));
  }
}
