import { formatPlace, type InputError } from "../../engine/base/input/index.ts";
import { colorsFor } from "./colors.ts";
import { printable, printableLines } from "./text.ts";

const FULL_BUFFER = 64 * 1024;

/** Lines for a stream, written in large pieces and no faster than its reader takes them. */
export class Output {
  private buffer: string = "";

  constructor(private readonly stream: NodeJS.WritableStream = process.stdout) {}

  get isFull(): boolean {
    return this.buffer.length >= FULL_BUFFER;
  }

  line(text: string): void {
    this.buffer += `${text}\n`;
  }

  async flush(): Promise<void> {
    const text = this.buffer;
    if (text === "") return;
    this.buffer = "";
    // A failed write is the business of the stream's error listener.
    await new Promise((resolve) => this.stream.write(text, resolve));
  }
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** For what is said about a result, and must not end up in a file with it. */
export function printAside(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Standard output may belong to a program, so all that is meant for the operator goes to standard error. */
export function reporter(json: boolean | undefined): (message: string, facts?: object) => void {
  return (message, facts) => printAside(json ? JSON.stringify({ message, ...facts }) : printableLines(message));
}

/** For a command whose standard error is otherwise empty: what is no warning is said only to a person. */
export function databaseReporter(json: boolean | undefined): (message: string, isWarning: boolean) => void {
  return (message, isWarning) => {
    if (isWarning || process.stderr.isTTY) reporter(json)(message);
  };
}

export function reportInputError(error: InputError): void {
  const { bold, red } = colorsFor(process.stderr);
  const place = printable(formatPlace(error));
  printAside(`${place && `${bold(place)}: `}${red("error")}: ${printableLines(error.message)}`);
}
