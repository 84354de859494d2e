import type { Engine } from "../../engine/host/index.ts";
import { InputError } from "../../engine/input/index.ts";
import { isTick, type LiveSession } from "../../engine/live/index.ts";
import type { LogLine } from "../../engine/log/index.ts";
import type { DevOptions } from "./command.ts";
import type { Screen } from "./screen.ts";

export type Player = NonNullable<ReturnType<Engine["stage"]["findPlayer"]>>;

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
export class Desk {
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
    const player = this.engine.stage.findPlayer(this.playerName);
    if (player) return player;
    throw new InputError(`${this.playerName} is not in the world. "zone <name>" brings them in.`);
  }

  get zone(): Player["zone"] {
    return this.engine.stage.findPlayer(this.playerName)?.zone ?? this.engine.stage.zone({});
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
    this.session.rewind([...this.lines().slice(0, mark.lines), { t: mark.t, event: "wait" }]);
    this.marks.pop();
    this.playerName = mark.playerName;
    this.target = mark.target;
    return mark.command;
  }

  restart(): void {
    this.session.rewind([]);
    this.marks.length = 0;
    this.unmarked = this.target = undefined;
    this.playerName = this.options.player;
  }

  private lines(): LogLine[] {
    return this.session.recording.plays.map(({ line }) => line).filter((line) => !isTick(line));
  }
}
