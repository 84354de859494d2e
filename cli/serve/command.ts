import { Command, InvalidArgumentError, Option } from "commander";
import { SECOND } from "../../engine/base/input/index.ts";
import type { Address, ClockKind } from "../../engine/server/serve/index.ts";
import { lazily, type SharedOptions, seedOption, traceOption, wholeNumber } from "../command.ts";

export interface ServeOptions extends SharedOptions {
  readonly stdio?: boolean;
  readonly listen?: Address;
  readonly nats?: string;
  readonly tokenFile?: string;
  readonly metrics?: Address;
  readonly clock: ClockKind;
  readonly seed?: number;
  readonly db?: string;
  readonly fresh?: boolean;
  readonly watch?: boolean;
  readonly record?: string;
  readonly trace?: boolean;
  readonly ask?: boolean;
  readonly askTimeout?: number;
  readonly rate?: number;
  readonly queue: number;
  readonly snapshotEvery?: number;
  readonly cluster: string;
  readonly lease: number;
  readonly replicas: number;
}

const LOOPBACK = "127.0.0.1";
const DEFAULT_ADDRESS = `${LOOPBACK}:7431`;
const LAST_PORT = 65_535;
const DEFAULT_QUEUE_MIB = 32;
const DEFAULT_LEASE_SECONDS = 5;
export const DEFAULT_WEBSOCKET_RATE = 100_000;
export const DEFAULT_ASK_TIMEOUT = 2000;

function address(text: string): Address {
  const [, host, port] = /^(?:(\[[^\]]+\]|[^:]*):)?(\d+)$/.exec(text) ?? [];
  if (port && Number(port) <= LAST_PORT) return { host: host?.replace(/^\[|\]$/g, "") || LOOPBACK, port: Number(port) };
  throw new InvalidArgumentError(`It must be a port, or a host and a port, such as ${DEFAULT_ADDRESS}.`);
}

function positive(text: string): number {
  const number = wholeNumber(text);
  if (number > 0) return number;
  throw new InvalidArgumentError("It must be at least 1.");
}

function timeLimit(text: string): number {
  const [, amount, unit] = /^(\d*\.?\d+)(ms|s)$/.exec(text) ?? [];
  const milliseconds = Math.round(Number(amount) * (unit === "s" ? SECOND : 1));
  if (milliseconds >= 1) return milliseconds;
  throw new InvalidArgumentError("It must be a time with its unit, such as 500ms or 5s.");
}

function clusterName(text: string): string {
  if (/^[\w-]{1,32}$/.test(text)) return text;
  throw new InvalidArgumentError('It must have 1 to 32 letters, digits, "_" or "-".');
}

const count = (flags: string, help: string): Option => new Option(flags, help).argParser(positive);
const inOneProcess = (option: Option): Option => option.conflicts("nats");
const inCluster = (option: Option): Option => option.conflicts(["stdio", "listen"]);

export const serveCommand: Command = new Command("serve")
  .description("host the world for a game server: log lines in, effects out")
  .optionsGroup("Where the game is (choose one):")
  .addOption(new Option("--stdio", "on standard input and output").conflicts(["listen", "nats"]))
  .addOption(
    inOneProcess(new Option("--listen [host:port]", "at a WebSocket or over HTTP; port 0 is any free one"))
      .preset(DEFAULT_ADDRESS)
      .argParser(address),
  )
  .option("--nats <url>", "on NATS JetStream, sharing the zones with other workers")
  .optionsGroup("Options:")
  .addOption(
    new Option("--clock <kind>", "`game` leaves time to the lines' t").choices(["real", "game"]).default("real"),
  )
  .addOption(seedOption())
  .option("--watch", "reload files as they are saved")
  .addOption(traceOption())
  .option("--metrics <host:port>", "serve /health and /metrics here (--listen has them too)", address)
  .addOption(count("--snapshot-every <lines>", "snapshot this often (default: after about a second of work)"))
  .option("--fresh", "start the world on --db again, or zones on NATS that cannot be read; stored data stays")
  .optionsGroup("With --stdio or --listen:")
  .addOption(inOneProcess(new Option("--db <file>", "keep the world in this SQLite file, safe from crashes")))
  .option("--ask", "put scripts' questions to the game, and wait for its answers")
  .addOption(
    new Option("--ask-timeout <time>", `how long to wait for one, as 500ms or 5s (default: ${DEFAULT_ASK_TIMEOUT}ms)`)
      .argParser(timeLimit)
      .implies({ ask: true }),
  )
  .addOption(inOneProcess(new Option("--record <file>", "write a log that `replay` repeats")))
  .addOption(inOneProcess(new Option("--token-file <file>", "holds the token for --listen (or set QUESTHOST_TOKEN)")))
  .addOption(
    inOneProcess(
      count("--rate <lines>", `lines a second from a client (default: ${DEFAULT_WEBSOCKET_RATE}; on stdio, any)`),
    ),
  )
  .addOption(inOneProcess(count("--queue <MiB>", "output that may wait for a slow reader").default(DEFAULT_QUEUE_MIB)))
  .optionsGroup("With --nats:")
  .addOption(
    inCluster(new Option("--cluster <name>", "prefix of its subjects and streams"))
      .argParser(clusterName)
      .default("questhost"),
  )
  .addOption(
    inCluster(count("--lease <seconds>", "silence that costs a worker its zones").default(DEFAULT_LEASE_SECONDS)),
  )
  .addOption(inCluster(count("--replicas <count>", "copies of each stream, when it is created").default(1)))
  .action(lazily(() => import("./run.ts")));
