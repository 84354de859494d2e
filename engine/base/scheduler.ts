/** What one event has caused so far without time passing. */
export class Cascade {
  events: number = 0;
  fuel: number = 0;
  /** Set once a limit is passed; what is left of the cascade is dropped. */
  isCut: boolean = false;
  /** While a signal is being delivered: the file of the script that sent it. */
  sender: string = "";
  /** The file of the script that caused the latest event. */
  cause: string = "";
  /** The part of `fuel` that has been put down to a script. */
  bookedFuel: number = 0;
  /** Who has caused how much, once the cascade is long. It is the runtime's to read. */
  tally: object | undefined = undefined;

  /** `isTimed`: the clock began it, not a line. */
  constructor(readonly isTimed: boolean = false) {}
}

const NOT_SCHEDULED = -1;
/** Four children a node halve the depth of a binary heap, and with it the cache misses. */
const CHILDREN = 4;
const FIRST_CAPACITY = 64;

/** Something to do at a virtual time. */
export abstract class Task {
  due: number = 0;
  /** Breaks ties between equal deadlines: oldest first. */
  age: number = 0;
  /** The cause, for a task that was due at the moment it was scheduled. */
  cascade: Cascade | undefined = undefined;
  heapIndex: number = NOT_SCHEDULED;

  /** The zone that it ends with, if any. */
  abstract readonly zone: object | undefined;

  get isScheduled(): boolean {
    return this.heapIndex !== NOT_SCHEDULED;
  }

  abstract run(): void;
}

/** A task that calls a method. It holds the method's name rather than a closure, which a snapshot could not save. */
export class Alarm<Name extends string = string, Args extends unknown[] = unknown[]> extends Task {
  private readonly args: Args;

  constructor(
    private readonly target: Record<NoInfer<Name>, (...args: NoInfer<Args>) => unknown> & { readonly zone: object },
    private readonly method: Name,
    ...args: Args
  ) {
    super();
    this.args = args;
  }

  get zone(): object {
    return this.target.zone;
  }

  run(): void {
    this.target[this.method](...this.args);
  }
}

/** The virtual clock and what waits on it. Adding, cancelling and firing each cost a logarithm. */
export class Scheduler {
  now: number = 0;
  cascade: Cascade = new Cascade();
  private readonly tasks: Task[] = [];
  /** Deadline and age of each heap position, side by side, so that comparing touches no task. */
  private keys: Float64Array = new Float64Array(2 * FIRST_CAPACITY);
  private nextAge: number = 0;

  get nextDue(): number | undefined {
    return this.tasks[0]?.due;
  }

  get pending(): readonly Task[] {
    return this.tasks;
  }

  /** Schedules a task as the youngest, moving it if it is already waiting. */
  schedule(task: Task, delay: number): void {
    task.age = this.nextAge++;
    this.repeat(task, delay);
  }

  /** Schedules a task again, keeping its age. */
  repeat(task: Task, delay: number): void {
    task.due = this.now + delay;
    task.cascade = delay === 0 ? this.cascade : undefined;
    if (!task.isScheduled) this.append(task);
    this.settle(task, task.heapIndex);
  }

  cancel(task: Task): void {
    const index = task.heapIndex;
    if (index === NOT_SCHEDULED) return;
    task.heapIndex = NOT_SCHEDULED;
    const last = this.tasks.pop()!;
    if (last !== task) this.settle(last, index);
  }

  /** Runs all that is due up to and at `time`, and leaves the clock there. */
  advance(time: number): void {
    for (let task = this.tasks[0]; task !== undefined && task.due <= time; task = this.tasks[0]) {
      this.cancel(task);
      this.now = task.due;
      this.cascade = task.cascade ?? new Cascade(true);
      task.run();
    }
    this.now = time;
  }

  private append(task: Task): void {
    task.heapIndex = this.tasks.push(task) - 1;
    if (2 * this.tasks.length <= this.keys.length) return;
    const keys = new Float64Array(2 * this.keys.length);
    keys.set(this.keys);
    this.keys = keys;
  }

  /** Moves the hole at `start` up or down to where `task` belongs. */
  private settle(task: Task, start: number): void {
    const { keys, tasks } = this;
    const { due, age } = task;
    let hole = start;
    while (hole > 0) {
      const parent = Math.floor((hole - 1) / CHILDREN);
      if (this.precedes(parent, due, age)) break;
      this.move(parent, hole);
      hole = parent;
    }
    for (let first = CHILDREN * hole + 1; first < tasks.length; first = CHILDREN * hole + 1) {
      let earliest = first;
      const end = Math.min(first + CHILDREN, tasks.length);
      for (let child = first + 1; child < end; child++) {
        if (this.precedes(child, keys[2 * earliest]!, keys[2 * earliest + 1]!)) earliest = child;
      }
      if (!this.precedes(earliest, due, age)) break;
      this.move(earliest, hole);
      hole = earliest;
    }
    tasks[hole] = task;
    keys[2 * hole] = due;
    keys[2 * hole + 1] = age;
    task.heapIndex = hole;
  }

  private precedes(index: number, due: number, age: number): boolean {
    const own = this.keys[2 * index]!;
    return own < due || (own === due && this.keys[2 * index + 1]! < age);
  }

  private move(from: number, to: number): void {
    const task = this.tasks[from]!;
    this.tasks[to] = task;
    task.heapIndex = to;
    this.keys[2 * to] = this.keys[2 * from]!;
    this.keys[2 * to + 1] = this.keys[2 * from + 1]!;
  }
}
