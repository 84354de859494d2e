// Who may connect. The WebSocket and plain HTTP have the same rules.

import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { STATUS } from "./http.ts";
import type { Hub } from "./hub.ts";
import { MOST_CLIENTS } from "./receipts.ts";

const CLIENT_NAME = /^[\w.-]{1,64}$/;
const TOKEN_BYTES = 24;
const LINES_PER_MESSAGE = 8;
const SMALLEST_MESSAGE_LIMIT = 8 * 1024 * 1024;

export type Refusal = readonly [status: number, text: string];

export function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString("base64url");
}

export function isToken(given: string, token: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}

export function queryOf({ url }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url?.split("?")[1]);
}

/** The bytes of a WebSocket message or of a request's body, either of which may hold many lines. */
export function largestMessage({ lineSize }: Hub): number {
  return Math.max(SMALLEST_MESSAGE_LIMIT, LINES_PER_MESSAGE * lineSize);
}

/** `open` counts the connections that there are already. */
export function refusalOf(request: IncomingMessage, hub: Hub, token: string, open: number): Refusal | undefined {
  const query = queryOf(request);
  const given = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? "")?.[1] ?? query.get("token") ?? "";
  const name = query.get("client");
  if (!isToken(given, token)) {
    return [STATUS.unauthorized, 'Send the token as "Authorization: Bearer <token>", or as ?token=.'];
  }
  if (name !== null && !CLIENT_NAME.test(name)) {
    return [STATUS.badRequest, 'A client\'s name has 1 to 64 letters, digits, ".", "_" or "-".'];
  }
  const trouble = hub.trouble ?? (open >= MOST_CLIENTS ? `at its ${MOST_CLIENTS} connections` : undefined);
  return trouble === undefined ? undefined : [STATUS.unavailable, `The host is ${trouble}.`];
}
