import { isTick, type Play } from "../../engine/live/index.ts";
import type { Mark } from "./protocol.ts";

const MOST_MARKS = 900;

/** The timeline's ticks. As they grow in number, those of a kind that lie close together become one. */
export class Marks {
  private marks: Map<string, Mark> = new Map();
  /** Milliseconds. */
  private resolution: number = 1;

  get all(): Mark[] {
    return [...this.marks.values()];
  }

  noteLine(line: Play["line"]): void {
    if (!isTick(line)) this.add({ t: line.t, kind: line.event === "reload" ? "reload" : "action" });
  }

  add(mark: Mark): void {
    if (!this.marks.has(this.keyOf(mark))) this.marks.set(this.keyOf(mark), mark);
    while (this.marks.size > MOST_MARKS) {
      this.resolution *= 2;
      this.marks = new Map(this.all.map((each) => [this.keyOf(each), each]));
    }
  }

  private keyOf({ t, kind }: Mark): string {
    return `${kind}${Math.floor(t / this.resolution)}`;
  }
}
