import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { GameError } from "./game.ts";
import type { Ending } from "./language.ts";

/** For an original that spins where its interpreter cannot count steps. */
const PATIENCE_MS = 30_000;

/**
 * A language's harness in a process of its own, which serves many scripts. Each request and reply is a line of JSON.
 * After a request the harness sends any number of calls, each answered by `{"value":…}` or `{"error":"…"}`, and then
 * `{"done":true}`, perhaps with `result` or `error`.
 */
export class Interpreter<Call> {
  private child: ChildProcessWithoutNullStreams | undefined = undefined;
  private onLine: (line: string) => void = () => {};
  private onExit: (why: string) => void = () => {};

  constructor(
    private readonly program: string,
    private readonly args: readonly string[],
  ) {}

  get isRunning(): boolean {
    return this.child !== undefined;
  }

  request(message: object, answer: (call: Call) => unknown): Promise<Ending> {
    const child = this.child ?? this.start();
    const send = (value: object): unknown => child.stdin.write(`${JSON.stringify(value)}\n`);
    const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    return new Promise<Ending>((resolve, reject) => {
      this.onExit = (why): void => resolve({ error: `${this.program} ended: ${why}` });
      this.onLine = (line): void => {
        try {
          const reply = JSON.parse(line);
          if (reply.done) resolve(reply);
          else send({ value: answer(reply) });
        } catch (error) {
          if (error instanceof GameError) send({ error: error.message });
          else reject(error);
        }
      };
      send(message);
    }).finally(() => clearTimeout(watchdog));
  }

  close(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn(this.program, this.args, { env: { PATH: process.env.PATH, TZ: "UTC", PERL_HASH_SEED: "0" } });
    let complaints = "";
    const ended = (why: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      this.onExit(why);
    };
    child.stderr.on("data", (chunk: Buffer): void => {
      complaints = String(chunk);
    });
    // A write to a process that has died is reported by its exit.
    child.stdin.on("error", (): void => {});
    child.on("error", ({ message }: Error): void => ended(message));
    child.on("close", (code, signal): void => ended(complaints.trim() || String(signal ?? code)));
    createInterface({ input: child.stdout }).on("line", (line) => this.onLine(line));
    this.child = child;
    return child;
  }
}
