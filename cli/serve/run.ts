import type { EventEmitter } from "node:events";
import type { Server as HttpServer } from "node:http";
import { InputError, readText } from "../../engine/base/input/index.ts";
import { loadTranslators } from "../../engine/host/index.ts";
import {
  authorityOf,
  IoThread,
  listen,
  listenForGames,
  newToken,
  Server,
  type Service,
  type ServiceOptions,
  serveStreams,
} from "../../engine/server/serve/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { reporter } from "../terminal/index.ts";
import { DEFAULT_ASK_TIMEOUT, DEFAULT_WEBSOCKET_RATE, type ServeOptions } from "./command.ts";

const MIB = 1024 * 1024;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const READER_IS_GONE: ReadonlySet<unknown> = new Set(["EPIPE", "ECONNRESET", "EIO"]);

/** Resolves at the first signal. A second one ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    // A terminal that closes may send this twice, so it never counts as the second.
    process.on("SIGHUP", stop);
  });
}

/** Resolves once nobody reads standard output, and rejects if it fails otherwise. Other commands exit there at once. */
function outputClosed(output: EventEmitter): Promise<void> {
  // With nobody left to tell, the world must still be saved.
  process.stderr.on("error", () => {});
  return new Promise((resolve, reject) => {
    output.removeAllListeners("error").on("error", ({ code, message }: NodeJS.ErrnoException) => {
      if (READER_IS_GONE.has(code)) resolve();
      else reject(new InputError(`The output cannot be written: ${message}`));
    });
  });
}

function givenToken({ tokenFile }: ServeOptions): string | undefined {
  if (tokenFile === undefined) return process.env.QUESTHOST_TOKEN || undefined;
  const token = readText(tokenFile).trim();
  if (/^[!-~]+$/.test(token)) return token;
  throw new InputError("The file must hold the token alone: ASCII, with no spaces.", { file: tokenFile });
}

function check({ stdio, listen, nats, fresh, db, ask }: ServeOptions): void {
  if (!stdio && !listen && nats === undefined) {
    throw new InputError("Say where the game is: --stdio, --listen or --nats <url>.");
  }
  if (ask && nats !== undefined) {
    throw new InputError(
      "--ask needs --stdio or --listen: a worker that waited for the game would hold up all of its zones, and could " +
        'lose them. On a cluster, send "answer" lines before the events that need them.',
    );
  }
  if (fresh && db === undefined && nats === undefined)
    throw new InputError("--fresh needs --db: without one, every start is fresh.");
}

async function openService(options: ServeOptions & ServiceOptions): Promise<Service> {
  const { nats, listen, rate = listen ? DEFAULT_WEBSOCKET_RATE : Infinity, queue } = options;
  if (nats !== undefined) {
    const worker = await (await import("../../engine/server/cluster/index.ts")).Worker.open({ ...options, nats });
    options.report(`The worker ${worker.name} has joined the cluster "${options.cluster}".`, { worker: worker.name });
    return worker;
  }
  return Server.open({
    ...options,
    expectsReturns: listen !== undefined,
    bounds: { rate, queue: queue * MIB },
    askTimeout: options.ask ? (options.askTimeout ?? DEFAULT_ASK_TIMEOUT) : undefined,
  });
}

export async function run(options: ServeOptions): Promise<ExitStatus> {
  // A database or a cluster may hold an EQEmu folder, whatever is on the disk now.
  await loadTranslators();
  check(options);
  const report = reporter(options.json);
  const given = options.listen && givenToken(options);
  const sayWhy = (): void => report("Standard output was closed, so the host saves and stops.");
  const ends = [stopSignal(), outputClosed(process.stdout).then(sayWhy)];
  const service = await openService({ ...options, report });
  const listeners: HttpServer[] = [];
  const { listen: address } = options;
  const token = given ?? newToken();
  const thread = options.ask ? new IoThread(service as Server, address ? { address, token } : {}) : undefined;
  try {
    // At once, so that the effects of the first turn have a reader.
    if (options.stdio && !thread) ends.push(serveStreams(service as Server, process.stdin, process.stdout));
    if (thread) ends.push(thread.ended, outputClosed(thread.output).then(sayWhy));
    const threadAuthority = await thread?.ready;
    if (options.metrics) {
      listeners.push(await listen(service, options.metrics));
      const url = `http://${authorityOf(listeners[0]!)}/metrics`;
      report(`Metrics are at ${url}`, { metrics: url });
    }
    if (address) {
      if (!thread) listeners.push(await listenForGames(service as Server, address, token));
      const url = `ws://${threadAuthority ?? authorityOf(listeners.at(-1)!)}/${given ? "" : `?token=${token}`}`;
      report(`Listening at ${url}`, { url });
    }
    await Promise.race([...ends, service.failure]);
  } finally {
    thread?.refuseClients();
    await service.close().finally(() => thread?.close());
    for (const http of listeners) http.close().closeAllConnections();
  }
  return EXIT.fine;
}
