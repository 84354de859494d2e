import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { type Server as HttpServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { OVERLONG, type RawLine } from "../../protocol/log/index.ts";
import type { Link } from "./connection.ts";
import { STATUS } from "./http.ts";
import { MOST_CLIENTS } from "./receipts.ts";
import type { Server } from "./server.ts";
import { LAST_WORDS_MS } from "./streams.ts";

const GOING_AWAY = 1001;
/** A message may hold many lines. A larger one ends the connection, since it cannot be skipped unread. */
const LINES_PER_MESSAGE = 8;
const SMALLEST_MESSAGE_LIMIT = 8 * 1024 * 1024;
const CLIENT_NAME = /^[\w.-]{1,64}$/;
const KEEP_ALIVE_MS = 30_000;
const TOKEN_BYTES = 24;

export function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString("base64url");
}

export function isToken(given: string, token: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}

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

/** Lets clients that know the token connect to `server` through `http`. */
export function acceptWebSockets(server: Server, http: HttpServer, token: string): void {
  const maxPayload = Math.max(SMALLEST_MESSAGE_LIMIT, LINES_PER_MESSAGE * server.lineSize);
  const webSockets = new WebSocketServer({ noServer: true, maxPayload });
  http.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    socket.on("error", () => socket.destroy());
    const query = new URLSearchParams(request.url?.split("?")[1]);
    const given = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? "")?.[1] ?? query.get("token") ?? "";
    const name = query.get("client") ?? undefined;
    if (!isToken(given, token)) {
      turnAway(socket, STATUS.unauthorized, 'Send the token as "Authorization: Bearer <token>", or as ?token=.');
    } else if (name !== undefined && !CLIENT_NAME.test(name)) {
      turnAway(socket, STATUS.badRequest, 'A client\'s name has 1 to 64 letters, digits, ".", "_" or "-".');
    } else if (webSockets.clients.size >= MOST_CLIENTS || server.trouble) {
      turnAway(socket, STATUS.unavailable, `The host is ${server.trouble ?? `at its ${MOST_CLIENTS} connections`}.`);
    } else {
      request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
      webSockets.handleUpgrade(request, socket, head, (webSocket: WebSocket): void => {
        const connection = server.connect(linkTo(webSocket, socket, query.has("batch")), name);
        webSocket.on("message", (message: Buffer) => connection.receive(linesOf(message, server.lineSize)));
        // After a protocol error the library closes the connection itself, with the reason.
        webSocket.on("error", () => {}).on("close", () => server.disconnect(connection));
      });
    }
  });
}
