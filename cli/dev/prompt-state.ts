import { InputError } from "../../engine/base/input/index.ts";
import type { Engine } from "../../engine/host/index.ts";
import { isTick, type LiveSession, type Play } from "../../engine/live/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { announceAssumptions } from "./assumptions.ts";
import type { DevOptions } from "./command.ts";
import type { Screen } from "./screen.ts";

export type Player = NonNullable<ReturnType<Engine["resolver"]["findPlayer"]>>;
export type Zone = Player["zone"];

/** A moment to go back to. */
interface Mark {
  readonly command: string;
  /** How many lines had been played. */
  readonly lines: number;
  readonly t: number;
  readonly playerName: string;
  readonly target: string | undefined;
}

/** What the prompt's commands work with: the session, who is playing, and whom they face. */
export class PromptState {
  playerName: string;
  /** The NPC that `say`, `give`, `attack` and `eval` mean when they name none. */
  target: string | undefined;
  isQuitting: boolean = false;
  private readonly marks: Mark[] = [];
  private linesPlayed: number = 0;
  /** The command that is running, until it plays its first line. */
  private unmarked: Mark | undefined;

  constructor(
    readonly session: LiveSession,
    readonly screen: Screen,
    readonly options: DevOptions,
    readonly logPath: string,
  ) {
    this.playerName = options.player;
    announceAssumptions(session, screen);
    session.on("play", ({ line }) => {
      if (!isTick(line)) this.linesPlayed++;
    });
    session.on("rewind", () => {
      this.linesPlayed = this.lines().length;
    });
  }

  get engine(): Engine {
    return this.session.engine;
  }

  get player(): Player {
    const player = this.engine.resolver.findPlayer(this.playerName);
    if (player) return player;
    throw new InputError(`${this.playerName} is not in the world. "zone <name>" brings them in.`);
  }

  get zone(): Zone {
    return this.engine.resolver.findPlayer(this.playerName)?.zone ?? this.engine.resolver.zone({});
  }

  /** The command that `undo` would take back. */
  get lastCommand(): string | undefined {
    return this.marks.at(-1)?.command;
  }

  /** Runs a command so that `undo` can take back what it plays. */
  undoably(command: string, action: () => void | Promise<void>): void | Promise<void> {
    const { playerName, target, linesPlayed: lines } = this;
    this.unmarked = { command, lines, t: this.engine.now, playerName, target };
    return action();
  }

  play(line: LogLine): void {
    this.session.dispatch(line);
    if (this.unmarked) this.marks.push(this.unmarked);
    this.unmarked = undefined;
  }

  /** Goes back to before the last command that played something, and returns that command. */
  undo(): string {
    const mark = this.marks.at(-1);
    if (!mark) throw new InputError("There is nothing to undo.");
    this.rewind(mark.lines, mark.t);
    this.marks.pop();
    this.playerName = mark.playerName;
    this.target = mark.target;
    return mark.command;
  }

  /** Goes back to the time `t`, after so many lines, and forgets all that came later. */
  goBack(lines: number, t: number): void {
    this.rewind(lines, t);
    const firstUndone = this.marks.findIndex((mark) => mark.lines > lines || (mark.lines === lines && mark.t >= t));
    if (firstUndone >= 0) this.marks.length = firstUndone;
  }

  restart(): void {
    this.session.rewind([]);
    this.marks.length = 0;
    this.unmarked = this.target = undefined;
    this.playerName = this.options.player;
  }

  /** All that was played but the passing of time. */
  lines(): Play["line"][] {
    return this.session.recording.plays.map(({ line }) => line).filter((line) => !isTick(line));
  }

  private rewind(lines: number, t: number): void {
    this.session.rewind([...this.lines().slice(0, lines), { t, event: "wait" }]);
  }
}
