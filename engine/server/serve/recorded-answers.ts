import { type Field, FieldError } from "../../base/fields/index.ts";
import type { AnswerLine, Question, Reply } from "../../protocol/question.ts";

/** Waits for the game's reply. `isFirst` marks a line's first question. */
export type AskGame = (question: Question, isFirst: boolean) => Reply;

function checked({ value, error }: Reply, returns: Field): Reply {
  if (error !== undefined) return { error };
  try {
    returns.read(value);
    // As a replay will read it: JSON has no -0 and no Infinity.
    const stored = JSON.parse(JSON.stringify(value));
    returns.read(stored);
    return { value: stored };
  } catch (problem) {
    if (problem instanceof FieldError) return { error: problem.sentence("the game's answer") };
    if (problem instanceof RangeError) return { error: "the game's answer is nested too deeply." };
    throw problem;
  }
}

const keyOf = ({ name, on, zone, args }: Question): string => JSON.stringify([name, on, zone, args]);

/** Notes what the game replies during a line, silence included, and gives the same when the line is played again. */
export class RecordedAnswers {
  /** There with `--ask`. */
  askGame: AskGame | undefined = undefined;
  private mode: "idle" | "live" | "replay" = "idle";
  private answers: AnswerLine[] | undefined = undefined;

  /** Pass a journal's answers for a replay. */
  begin(replayed?: readonly AnswerLine[]): void {
    this.mode = replayed ? "replay" : "live";
    this.answers = replayed && [...replayed];
  }

  /** Returns the log lines that repeat what the game has replied since `begin`. */
  end(): AnswerLine[] | undefined {
    const answers = this.mode === "live" ? this.answers : undefined;
    this.mode = "idle";
    this.answers = undefined;
    return answers;
  }

  reply(question: Question, returns: Field): Reply | undefined {
    if (this.mode === "replay") return this.takeReplayed(question);
    if (this.mode === "idle" || !this.askGame) return undefined;
    const reply = checked(this.askGame(question, !this.answers), returns);
    this.answers ??= [];
    this.answers.push({ event: "answer", ...question, ...reply, once: true });
    return reply;
  }

  /** It is the first one, unless another build asks other questions. */
  private takeReplayed(question: Question): Reply | undefined {
    const key = keyOf(question);
    const index = this.answers!.findIndex((answer) => keyOf(answer) === key);
    return index < 0 ? undefined : this.answers!.splice(index, 1)[0];
  }
}
