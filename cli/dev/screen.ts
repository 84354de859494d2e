import { clearScreenDown, cursorTo, type Interface, moveCursor } from "node:readline";
import { isAssumption, type Play } from "../../engine/live/index.ts";
import { type Colors, colorsFor, plural, print, printable, printableLines, table } from "../terminal/index.ts";
import { type Format, formatFor, type ItemNames } from "../transcript/index.ts";

/** On a terminal, a skipped day should not bury all that came before. */
const MOST_EFFECTS_AT_ONCE = 200;
/** A zone of the game data starts with hundreds. */
const MOST_SPAWNS_NAMED = 40;

/** Prints above the prompt, and keeps what is being typed. With `--json`, only objects reach standard output. */
export class Screen {
  /** Set while the prompt is showing. */
  prompt: Interface | undefined;
  private readonly format: Format;

  constructor(
    readonly json: boolean,
    itemNames: ItemNames,
    readonly colors: Colors = colorsFor(process.stdout),
  ) {
    this.format = formatFor(json, this.colors, itemNames);
  }

  play({ line, effects: all }: Play): void {
    const spawns = this.json ? 0 : all.filter(({ effect }) => effect === "spawn").length;
    const isCrowd = spawns > MOST_SPAWNS_NAMED && /^(join|travel)$/.test(String(line.event));
    const effects = all.filter((effect) => this.format.shows(effect) && !(isCrowd && effect.effect === "spawn"));
    const isCut = process.stdout.isTTY && effects.length > MOST_EFFECTS_AT_ONCE;
    const shown = isCut ? effects.slice(-MOST_EFFECTS_AT_ONCE) : effects;
    // A save and an assumption are announced in words of their own.
    const heading = line.event === "reload" || isAssumption(line) ? undefined : this.format.event(line, line.t);
    if (heading) this.write(heading);
    if (isCrowd) this.note(`${plural(spawns, "NPC")} appear. "look" shows who is here.`);
    if (isCut)
      this.note(`… ${plural(effects.length - shown.length, "earlier effect")}, which a replay of the log shows.`);
    if (shown.length > 0) this.write(shown.map((effect) => this.format.effect(effect)).join("\n"));
  }

  /** An answer: `text` for people, which is ready to print, or `data` for programs. */
  answer(text: string, data: object): void {
    this.write(this.json ? JSON.stringify(data) : text);
  }

  /** A table, or with `--json` the rows under `name`. */
  list<Row>(
    name: string,
    rows: readonly Row[],
    heading: readonly string[],
    cells: (row: Row) => readonly unknown[],
  ): void {
    const [first, ...others] = table([
      heading,
      ...rows.map((row) => cells(row).map((cell) => printable(String(cell ?? "")))),
    ]);
    const text = rows.length === 0 ? this.colors.dim(`No ${name}.`) : [this.colors.dim(first), ...others].join("\n");
    this.answer(text, { [name]: rows });
  }

  /** A remark for whoever is at the keyboard. */
  note(text: string): void {
    this.write(this.colors.dim(printableLines(text)), this.json ? process.stderr : process.stdout);
  }

  complain(text: string): void {
    this.write(colorsFor(process.stderr).red(printableLines(text)), process.stderr);
  }

  private write(text: string, stream: NodeJS.WriteStream = process.stdout): void {
    const rows = this.prompt?.getCursorPos().rows;
    if (rows !== undefined) {
      moveCursor(process.stdout, 0, -rows);
      cursorTo(process.stdout, 0);
      clearScreenDown(process.stdout);
    }
    stream.write(`${text}\n`);
    if (rows === undefined) return;
    // readline goes back up by as many rows as it last drew.
    if (rows > 0) print("\n".repeat(rows - 1));
    this.prompt!.prompt(true);
  }
}
