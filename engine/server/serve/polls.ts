import type { Poll, Polled } from "./hub.ts";
import type { Ledger } from "./ledger.ts";

interface Waiting {
  readonly client: string;
  readonly after: number;
  readonly respond: (polled: Polled) => void;
  readonly timeout: NodeJS.Timeout;
  /** No timeout fires while a question is open. */
  readonly deadline: number;
}

/** Those who wait for effects. It may be called only while all of the ledger's effects are committed. */
export class Polls {
  private readonly waiting: Set<Waiting> = new Set();
  /** The open question. A client gets it once, or its polls would spin until somebody answered. */
  private question: { readonly line: string; readonly told: Set<string> } | undefined = undefined;

  constructor(private readonly ledger: Ledger) {}

  /** Milliseconds until the first has waited long enough. */
  get untilDeadline(): number {
    let first = Infinity;
    for (const { deadline } of this.waiting) first = Math.min(first, deadline);
    return Math.max(0, first - performance.now());
  }

  /** Returns the function that gives up waiting. */
  add({ client = "", after, waitMs }: Poll, respond: (polled: Polled) => void): () => void {
    const { backlog } = this.ledger;
    const poll: Waiting = {
      client,
      after: backlog.placeOf(after ?? backlog.position),
      respond,
      deadline: performance.now() + waitMs,
      timeout: setTimeout(() => this.answer(poll), waitMs),
    };
    this.waiting.add(poll);
    if (this.isDue(poll)) this.answer(poll);
    return () => this.remove(poll);
  }

  setQuestion(line: string | undefined): void {
    this.question = line === undefined ? undefined : { line, told: new Set() };
  }

  publish(): void {
    for (const poll of this.waiting) if (this.isDue(poll)) this.answer(poll);
  }

  /** With `isSound` false, nothing more may be told. */
  close(isSound: boolean): void {
    for (const poll of this.waiting) {
      if (isSound) this.answer(poll);
      else this.remove(poll);
    }
  }

  private isDue({ client, after, deadline }: Waiting): boolean {
    if (performance.now() >= deadline) return true;
    return after !== this.ledger.backlog.position || this.question?.told.has(client) === false;
  }

  private remove(poll: Waiting): void {
    clearTimeout(poll.timeout);
    this.waiting.delete(poll);
  }

  private answer(poll: Waiting): void {
    this.remove(poll);
    const { question } = this;
    const { backlog } = this.ledger;
    const { position } = backlog;
    const effects = poll.after > position ? undefined : backlog.range(poll.after, position);
    if (!effects) {
      poll.respond({ fault: poll.after > position ? "ahead" : "gone", position });
      return;
    }
    const asked = question?.told.has(poll.client) === false ? question.line : "";
    question?.told.add(poll.client);
    poll.respond({ lines: effects.map((effect) => `${effect}\n`).join("") + asked, position });
  }
}
