import { randomInt } from "node:crypto";
import type { Data } from "../../base/fields/index.ts";
import { formatDuration } from "../../base/input/index.ts";
import type { LogLine, RawLine } from "../../protocol/log/index.ts";
import type { Question, Reply } from "../../protocol/question.ts";
import type { Handled } from "./connection.ts";
import type { Ledger } from "./ledger.ts";
import { BAD_SEQ, done, isSeq, refusal } from "./replies.ts";

/** The way to the game, in the middle of a line. */
export interface Channel {
  /** False once no answer can come. */
  readonly isOpen: boolean;
  /** Sends a question, or with undefined withdraws it. */
  pose(line: string | undefined): void;
  /** Blocks for at most this long, and passes on what has arrived. */
  wait(milliseconds: number): void;
}

/** All the questions of one line may take this many time limits together. */
const LIMITS_A_LINE = 3;
/** After this many silences in a row, timers do not ask that function for `LIMITS_OF_REST` time limits. */
const MOST_SILENCES = 3;
const LIMITS_OF_REST = 30;
/** Ids begin anywhere below this, so that an answer from before a restart fits no question. They stay within 32 bits. */
const FIRST_IDS = 2 ** 30;
const LAST_ID = 2 ** 31 - 1;

function parseAnswer(text: RawLine): LogLine | undefined {
  if (typeof text !== "string" || !text.includes('"id"') || !/"answer"/i.test(text)) return undefined;
  try {
    const line = JSON.parse(text.trim());
    return typeof line.event === "string" && /^answer$/i.test(line.event) && "id" in line ? line : undefined;
  } catch {
    // It is refused in its turn, like any line.
    return undefined;
  }
}

function replyIn({ value, error }: LogLine): Reply {
  if (typeof error === "string") return { error };
  if (error !== undefined && error !== null) return { error: 'the game\'s answer has an "error" that is not a text.' };
  return value === undefined || value === null ? { error: "the game has no answer." } : { value: value as Data };
}

/** Puts scripts' questions to the game. The world stands still for each, so every wait is bounded. */
export class LiveQuestions {
  /** While it is set, the line is one of the real clock's, which the game cannot hold back. */
  isTick: boolean = false;
  /** Milliseconds of waiting so far. */
  waited: number = 0;
  private id: number = randomInt(FIRST_IDS);
  private open: { reply?: Reply } | undefined = undefined;
  private waitedBeforeLine: number = 0;
  private readonly ignoredInLine: Set<string> = new Set();
  private readonly silences: Map<string, { count: number; at: number }> = new Map();

  constructor(
    private readonly ledger: Ledger,
    private readonly limit: number,
    private readonly channel: Channel,
  ) {
    ledger.answers.askGame = (question, isFirst) => this.ask(question, isFirst);
  }

  /** Takes an answer out of turn. Any other line is returned as it is. */
  intercept(text: RawLine): RawLine | Handled {
    const line = parseAnswer(text);
    if (!line) return text;
    const { open, ledger } = this;
    const seq = line.seq ?? undefined;
    const refuse = (why: string): Handled => {
      ledger.options.metrics.count.refused_lines++;
      return (number) => refusal(ledger.engine.now, number, why, line);
    };
    if (seq !== undefined && !isSeq(seq)) return refuse(BAD_SEQ);
    if (!open || open.reply || (line.id !== this.id && line.id !== String(this.id))) {
      return refuse('No question with this "id" is open: it has been answered, or its time has run out.');
    }
    open.reply = replyIn(line);
    return () => (seq === undefined ? "" : done(seq, 0));
  }

  private ask(question: Question, isFirst: boolean): Reply {
    const { limit, silences } = this;
    const { name, on, zone } = question;
    if (isFirst) {
      this.waitedBeforeLine = this.waited;
      this.ignoredInLine.clear();
    }
    const { count } = this.ledger.options.metrics;
    count.questions++;
    const key = `${zone} ${on} ${name}`;
    const left = LIMITS_A_LINE * limit - (this.waited - this.waitedBeforeLine);
    const isAsked = left > 0 && !this.ignoredInLine.has(key) && !this.isResting(name);
    const reply = isAsked ? this.exchange(question, Math.min(limit, left)) : undefined;
    if (reply) {
      silences.delete(name);
      return reply;
    }
    count.unanswered_questions++;
    if (!this.channel.isOpen) return { error: "the game has closed its connection, and did not answer." };
    if (left < limit) {
      const all = formatDuration(LIMITS_A_LINE * limit);
      return { error: `the game did not answer in time: the questions of one line may take ${all} together.` };
    }
    if (!isAsked) return { error: "the game did not answer this the last time, so it was not asked again." };
    this.ignoredInLine.add(key);
    silences.set(name, { count: (silences.get(name)?.count ?? 0) + 1, at: performance.now() });
    return { error: `the game did not answer within ${formatDuration(limit)} (--ask-timeout).` };
  }

  private isResting(name: string): boolean {
    const silence = this.isTick ? this.silences.get(name) : undefined;
    if (!silence || silence.count < MOST_SILENCES) return false;
    return performance.now() < silence.at + LIMITS_OF_REST * this.limit;
  }

  private exchange({ zone, ...question }: Question, limit: number): Reply | undefined {
    const { channel, ledger } = this;
    const open: { reply?: Reply } = {};
    this.id = (this.id % LAST_ID) + 1;
    this.open = open;
    channel.pose(`${JSON.stringify({ t: ledger.engine.now, zone, effect: "ask", id: this.id, ...question })}\n`);
    const start = performance.now();
    for (let left = limit; !open.reply && left > 0 && channel.isOpen; left = start + limit - performance.now()) {
      channel.wait(left);
    }
    this.open = undefined;
    channel.pose(undefined);
    this.waited += performance.now() - start;
    ledger.options.metrics.time.question.since(start);
    return open.reply;
  }
}
