import type { IncomingMessage } from "node:http";
import { isToken, STATUS } from "../../engine/server/serve/index.ts";

export interface Refusal {
  readonly status: number;
  readonly text: string;
}

export const LOOPBACK = "127.0.0.1";
const HTTP_PORT = 80;

/** Why a request is turned away, if it is. Every request passes here first, whatever it asks for. */
export function refusalOf({ headers, socket, url = "" }: IncomingMessage, token: string): Refusal | undefined {
  const { host = "", origin, upgrade } = headers;
  const port = socket.localPort === HTTP_PORT ? "" : `:${socket.localPort}`;
  // A foreign name that resolves to this machine would make a foreign page the studio's own origin.
  if (![LOOPBACK + port, `localhost${port}`].includes(host.toLowerCase())) {
    return { status: STATUS.forbidden, text: `The studio answers only as ${LOOPBACK}${port} or localhost${port}.` };
  }
  // Browsers leave it out of a page's own plain requests, and never out of a WebSocket's.
  if (origin === undefined ? upgrade !== undefined : origin !== `http://${host.toLowerCase()}`) {
    return { status: STATUS.forbidden, text: "The studio answers only its own page." };
  }
  if (isToken(new URLSearchParams(url.split("?")[1]).get("token") ?? "", token)) return undefined;
  return {
    status: STATUS.unauthorized,
    text: 'Open the whole address that "questhost dev --web" printed. Its token is new each time.',
  };
}

/** The page runs its own script and nothing else, loads nothing from elsewhere, and cannot be framed. */
export function headersFor(host: string): Record<string, string> {
  const own = ["script-src", "style-src", "img-src", "font-src"].map((kind) => `${kind} 'self'`);
  const none = ["default-src", "base-uri", "form-action", "frame-ancestors"].map((kind) => `${kind} 'none'`);
  return {
    "content-security-policy": [...none, ...own, `connect-src ws://${host}`, "require-trusted-types-for 'script'"].join(
      "; ",
    ),
    "cross-origin-resource-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
  };
}
