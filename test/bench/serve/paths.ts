// The ways to a served world, each behind the same two functions.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { jetstream } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { WebSocket } from "ws";

export type Line = { event: string; zone: string; seq?: number; [field: string]: unknown };

export interface Path {
  /** Encodes lines, and returns the function that sends them and waits for all their answers. */
  prepare(lines: readonly Line[]): () => Promise<void>;
  metric(name: string): Promise<number>;
  close(signal?: NodeJS.Signals): Promise<void>;
}

const COMMAND = resolve("dist/questhost.js");
const DONE = '{"effect":"done"';
const UNLIMITED_RATE = "1000000000";

// Each host that is started is ended with the benchmark.
process.setMaxListeners(0);

/** Counts answers. A real client would parse them, but its cost is not the host's. */
class Answers {
  private missing = 0;
  private rest = "";
  private resolve = (): void => {};
  private reject = (_: Error): void => {};

  expect(count: number): Promise<void> {
    this.missing = count;
    return new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  take(chunk: Buffer): void {
    const text = this.rest + chunk.toString("latin1");
    if (text.includes('"error"')) this.reject(new Error(text.slice(text.indexOf('"error"')).split("\n")[0]));
    for (let at = text.indexOf(DONE); at >= 0; at = text.indexOf(DONE, at + 1)) this.missing--;
    this.rest = text.slice(1 - DONE.length);
    if (this.missing === 0) this.resolve();
  }
}

export class Served {
  readonly child: ChildProcessWithoutNullStreams;
  readonly answers = new Answers();
  private readonly facts: Record<string, string> = {};
  private readonly log;

  constructor(world: string, args: string[]) {
    const common = ["serve", "--json", "--world", world, "--clock", "game", "--metrics", "0"];
    this.child = spawn(process.execPath, [COMMAND, ...common, ...args]);
    process.on("exit", () => this.child.kill("SIGKILL"));
    this.log = createInterface({ input: this.child.stderr });
    this.log.on("line", (line) => Object.assign(this.facts, JSON.parse(line)));
  }

  async fact(name: string): Promise<string> {
    while (!(name in this.facts)) await once(this.log, "line");
    return this.facts[name];
  }

  path<T>(encode: (lines: readonly Line[]) => T[], send: (piece: T) => void, end = async () => {}): Path {
    return {
      prepare: (lines) => {
        const pieces = encode(lines);
        return () => {
          const answered = this.answers.expect(lines.length);
          for (const piece of pieces) send(piece);
          return answered;
        };
      },
      metric: async (name) => {
        const text = await (await fetch(await this.fact("metrics"))).text();
        return Number(new RegExp(`^questhost_${name} (.*)$`, "m").exec(text)?.[1]);
      },
      close: async (signal = "SIGTERM") => {
        await end();
        this.child.kill(signal);
        await once(this.child, "exit");
      },
    };
  }
}

const jsonLines = (lines: readonly Line[]): Buffer =>
  Buffer.from(lines.map((line) => `${JSON.stringify(line)}\n`).join(""));

function inGroups(lines: readonly Line[], size: number): Line[][] {
  return Array.from({ length: Math.ceil(lines.length / size) }, (_, n) => lines.slice(n * size, (n + 1) * size));
}

export function stdio(world: string, ...args: string[]): Path {
  const served = new Served(world, ["--stdio", ...args]);
  served.child.stdout.on("data", (chunk) => served.answers.take(chunk));
  return served.path(
    (lines) => [jsonLines(lines)],
    (bytes) => served.child.stdin.write(bytes),
  );
}

export async function webSocket(world: string, linesAMessage: number): Promise<Path> {
  const served = new Served(world, ["--listen", "0", "--rate", UNLIMITED_RATE]);
  const socket = new WebSocket(`${await served.fact("url")}${linesAMessage > 1 ? "&batch" : ""}`);
  socket.on("message", (message: Buffer) => served.answers.take(message));
  await once(socket, "open");
  return served.path(
    (lines) => inGroups(lines, linesAMessage).map(jsonLines),
    (bytes) => socket.send(bytes),
  );
}

/** Each request waits for the reply to the last, on a connection that is kept open. */
export async function http(world: string, linesARequest: number): Promise<Path> {
  const served = new Served(world, ["--listen", "0", "--rate", UNLIMITED_RATE]);
  const { hostname, port, search } = new URL(await served.fact("url"));
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const options = { hostname, port, path: `/lines${search}`, method: "POST", agent };
  return served.path(
    (lines) => inGroups(lines, linesARequest).map(jsonLines),
    (bytes) => request(options, (reply) => reply.on("data", (chunk) => served.answers.take(chunk))).end(bytes),
    async () => agent.destroy(),
  );
}

export async function nats(world: string, url: string, linesAMessage: number): Promise<Path> {
  const cluster = `by${linesAMessage}`;
  const served = new Served(world, ["--nats", url, "--cluster", cluster, "--lease", "60"]);
  await served.fact("worker");
  const connection = await connect({ servers: url });
  const consumer = await jetstream(connection).consumers.get(`${cluster}_effects`);
  await consumer.consume({ max_messages: 1000, callback: ({ data }) => served.answers.take(Buffer.from(data)) });
  const encode = (lines: readonly Line[]): [string, Buffer][] => {
    const zones = new Map<string, Line[]>(lines.map(({ zone }) => [zone, []]));
    for (const line of lines) zones.get(line.zone)?.push(line);
    const groups = [...zones.values()].flatMap((own) => inGroups(own, linesAMessage));
    groups.sort((a, b) => Number(a[0].seq) - Number(b[0].seq));
    return groups.map((group) => [`${cluster}.events.${group[0].zone}`, jsonLines(group)]);
  };
  return served.path(
    encode,
    ([subject, bytes]) => connection.publish(subject, bytes),
    () => connection.close(),
  );
}
