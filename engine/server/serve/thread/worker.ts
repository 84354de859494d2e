// The thread that does a served world's input and output, so that an answer can arrive in the middle of a handler.

import { createReadStream, createWriteStream, fstatSync } from "node:fs";
import type { Server as HttpServer } from "node:http";
import { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { isatty, ReadStream, WriteStream } from "node:tty";
import { workerData } from "node:worker_threads";
import { InputError } from "../../../base/input/errors.ts";
import { listenForGames } from "../gateway.ts";
import { authorityOf } from "../http.ts";
import { serveStreams } from "../streams.ts";
import type { ThreadData } from "./messages.ts";
import { RemoteHub } from "./remote-hub.ts";

const [STDIN, STDOUT] = [0, 1];

function isPipe(fd: number): boolean {
  const stats = fstatSync(fd);
  return stats.isFIFO() || stats.isSocket();
}

// A worker's own `process.stdin` and `process.stdout` go through the main thread, which may be blocked.
function openInput(fd: number): Readable {
  if (isatty(fd)) return new ReadStream(fd);
  return isPipe(fd) ? new Socket({ fd, writable: false }) : createReadStream("", { fd, autoClose: false });
}

function openOutput(fd: number): Writable {
  if (isatty(fd)) return new WriteStream(fd);
  return isPipe(fd) ? new Socket({ fd, readable: false }) : createWriteStream("", { fd, autoClose: false });
}

const data: ThreadData = workerData;
const { transport } = data;
let http: HttpServer | undefined;
const hub = new RemoteHub(data, () => {
  // After the last replies have been written. This ends the thread alone.
  setImmediate(() => process.exit());
});

try {
  if (transport.address) http = await listenForGames(hub, transport.address, transport.token);
  else {
    const output = openOutput(STDOUT);
    output.on("error", ({ code, message }: NodeJS.ErrnoException) => hub.post("output failed", code, message));
    void serveStreams(hub, openInput(STDIN), output).then(() => hub.post("ended"));
  }
  hub.post("ready", http && authorityOf(http));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  hub.post("failed", error.message);
}
