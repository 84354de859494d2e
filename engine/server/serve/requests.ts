// The protocol over plain HTTP: POST /lines and GET /effects.

import type { IncomingMessage, ServerResponse } from "node:http";
import { SECOND } from "../../base/input/duration.ts";
import { LineSplitter } from "../../protocol/log/index.ts";
import { largestMessage, queryOf, refusalOf } from "./access.ts";
import { type Route, type Routes, STATUS, sendText } from "./http.ts";
import type { Hub, Link, Polled } from "./hub.ts";
import { LAST_WORDS_MS } from "./streams.ts";

const JSON_LINES = "application/x-ndjson; charset=utf-8";
const DEFAULT_WAIT_SECONDS = 10;
const LONGEST_WAIT_SECONDS = 300;

function linkTo(response: ServerResponse): Link {
  return {
    get queued(): number {
      return response.writableLength;
    },
    send: (lines, onTaken) => void response.write(lines, onTaken),
    finish: (lines) => void response.end(lines),
    pause: () => {},
    resume: () => {},
    drop: () => void response.destroy(),
    close: () =>
      new Promise((resolve) => {
        response.once("close", resolve);
        setTimeout(resolve, LAST_WORDS_MS).unref();
        // A reply that has begun is broken off, so that it cannot be taken for a whole one.
        if (response.headersSent) response.socket?.destroySoon();
        else sendText(response, STATUS.unavailable, "The host is stopping.");
      }),
  };
}

/** Nothing is played until the whole body has come. */
function postLines(hub: Hub, request: IncomingMessage, response: ServerResponse): void {
  const limit = largestMessage(hub);
  const chunks: Buffer[] = [];
  let size = 0;
  request.on("data", (chunk: Buffer): void => {
    size += chunk.length;
    if (size <= limit) chunks.push(chunk);
    else if (!response.headersSent) {
      chunks.length = 0;
      sendText(response, STATUS.tooLarge, `A body has at most ${limit} bytes. None of its lines was played.`);
    }
  });
  request.on("end", (): void => {
    if (size > limit || response.destroyed) return;
    if (hub.trouble) {
      sendText(response, STATUS.unavailable, `The host is ${hub.trouble}.`);
      return;
    }
    response.setHeader("content-type", JSON_LINES);
    const inlet = hub.connect(linkTo(response), queryOf(request).get("client") ?? undefined);
    response.on("close", () => response.writableEnded || inlet.disconnect());
    const splitter = new LineSplitter(hub.lineSize);
    inlet.receive(splitter.push(Buffer.concat(chunks)).concat(splitter.end()), true);
  });
}

function sendPolled(response: ServerResponse, polled: Polled): void {
  const { position } = polled;
  response.setHeader("questhost-position", position).setHeader("cache-control", "no-store");
  if ("lines" in polled) response.setHeader("content-type", JSON_LINES).end(polled.lines);
  else if (polled.fault === "gone") {
    sendText(response, STATUS.gone, `Those effects are no longer kept. The position is now ${position}.`);
  } else sendText(response, STATUS.badRequest, `"after" must be from 0 to ${position}, the count of effects so far.`);
}

function getEffects(hub: Hub, request: IncomingMessage, response: ServerResponse): void {
  const query = queryOf(request);
  const [after, wait] = [query.get("after"), query.get("wait") ?? `${DEFAULT_WAIT_SECONDS}`];
  if (after !== null && !/^\d+$/.test(after)) {
    sendText(response, STATUS.badRequest, '"after" must be a whole number: the count of effects that you have had.');
  } else if (!/^\d*\.?\d+$/.test(wait)) {
    sendText(response, STATUS.badRequest, '"wait" must be a number of seconds, such as 25.');
  } else {
    const poll = {
      client: query.get("client") ?? undefined,
      after: after === null ? undefined : Number(after),
      waitMs: Math.min(Number(wait), LONGEST_WAIT_SECONDS) * SECOND,
    };
    const giveUp = hub.poll(poll, (polled) => sendPolled(response, polled));
    response.on("close", () => response.writableEnded || giveUp());
  }
}

/** The routes for clients that know the token. */
export function gameRoutes(hub: Hub, token: string): Routes {
  let open = 0;
  const guarded =
    (method: string, serve: typeof postLines): Route =>
    (request, response) => {
      const refusal = refusalOf(request, hub, token, open);
      if (refusal) sendText(response, ...refusal);
      else if (request.method !== method) {
        sendText(response.setHeader("allow", method), STATUS.wrongMethod, `Use ${method} here.`);
      } else {
        open++;
        onceClosed(request, response, () => open--);
        serve(hub, request, response);
      }
    };
  return { "/lines": guarded("POST", postLines), "/effects": guarded("GET", getEffects) };
}

/** A response that waits behind another on its socket does not close when that socket does. */
function onceClosed({ socket }: IncomingMessage, response: ServerResponse, action: () => void): void {
  const close = (): void => void response.emit("close");
  if (!response.socket) socket.setMaxListeners(0).once("close", close);
  response.once("close", () => {
    socket.off("close", close);
    action();
  });
}
