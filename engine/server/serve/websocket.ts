import { type Server as HttpServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { OVERLONG, type RawLine } from "../../protocol/log/index.ts";
import { largestMessage, queryOf, refusalOf } from "./access.ts";
import type { Hub, Link } from "./hub.ts";
import { LAST_WORDS_MS } from "./streams.ts";

const GOING_AWAY = 1001;
const KEEP_ALIVE_MS = 30_000;

export function turnAway(socket: Duplex, status: number, text: string): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: ${text.length}`;
  socket.end(`${head}\r\n\r\n${text}`, () => socket.destroy());
}

function linesOf(message: Buffer, lineSize: number): RawLine[] {
  const lines = message.toString().split("\n");
  if (lines.at(-1) === "") lines.pop();
  return message.length <= lineSize
    ? lines
    : lines.map((line) => (Buffer.byteLength(line) > lineSize ? OVERLONG : line));
}

function linkTo(webSocket: WebSocket, socket: Duplex, isBatched: boolean): Link {
  return {
    get queued(): number {
      return webSocket.bufferedAmount;
    },
    send(lines: string, onTaken: () => void): void {
      const messages = isBatched ? [lines] : lines.slice(0, -1).split("\n");
      const last = messages.pop()!;
      socket.cork();
      for (const message of messages) webSocket.send(message);
      webSocket.send(last, onTaken);
      socket.uncork();
    },
    pause: () => webSocket.pause(),
    resume: () => webSocket.resume(),
    // A closing handshake would wait behind all that it has not read.
    drop: () => webSocket.terminate(),
    close: () =>
      new Promise((resolve) => {
        webSocket.once("close", () => resolve()).close(GOING_AWAY, "The host is shutting down.");
        webSocket.resume();
        setTimeout(() => webSocket.terminate(), LAST_WORDS_MS).unref();
      }),
  };
}

/** Lets clients that know the token connect to `hub` through `http`. */
export function acceptWebSockets(hub: Hub, http: HttpServer, token: string): void {
  // A larger message ends the connection, since it cannot be skipped unread.
  const webSockets = new WebSocketServer({ noServer: true, maxPayload: largestMessage(hub) });
  http.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    socket.on("error", () => socket.destroy());
    const refusal = refusalOf(request, hub, token, webSockets.clients.size);
    if (refusal) {
      turnAway(socket, ...refusal);
      return;
    }
    const query = queryOf(request);
    request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
    webSockets.handleUpgrade(request, socket, head, (webSocket: WebSocket): void => {
      const inlet = hub.connect(linkTo(webSocket, socket, query.has("batch")), query.get("client") ?? undefined);
      webSocket.on("message", (message: Buffer) => inlet.receive(linesOf(message, hub.lineSize)));
      // After a protocol error the library closes the connection itself, with the reason.
      webSocket.on("error", () => {}).on("close", () => inlet.disconnect());
    });
  });
}
