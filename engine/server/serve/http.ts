import { createServer, type Server as HttpServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError, messageOf } from "../../base/input/index.ts";
import type { Monitored } from "./hub.ts";

export interface Address {
  readonly host: string;
  readonly port: number;
}

export const STATUS = {
  fine: 200,
  badRequest: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  wrongMethod: 405,
  gone: 410,
  tooLarge: 413,
  unavailable: 503,
} as const;

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program is using that port. Choose another, or 0 for any free one",
  EACCES: "this user may not use that port. Choose one above 1023",
  ERR_SOCKET_BAD_PORT: "the highest port is 65535",
  EADDRNOTAVAIL: "this machine has no such address",
};

export type Route = (request: IncomingMessage, response: ServerResponse) => void;
export type Routes = Readonly<Record<string, Route>>;

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { "content-type": type }).end(body);
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  send(response, status, "text/plain", `${text}\n`);
}

/** An HTTP server with /health and /metrics, which tell counts and nothing of the game. */
export function listen(service: Monitored, address: Address, more: Routes = {}): Promise<HttpServer> {
  const routes: Routes = {
    ...more,
    "/health": (_, response) => {
      const { trouble } = service;
      const status = trouble ? STATUS.unavailable : STATUS.fine;
      send(response, status, "application/json", `{"status":"${trouble ?? "ok"}"}\n`);
    },
    "/metrics": async (_, response) =>
      send(response, STATUS.fine, "text/plain; version=0.0.4", await service.formatMetrics()),
  };
  const paths = Object.keys(routes);
  const known = `There are ${paths.slice(0, -1).join(", ")} and ${paths.at(-1)}.`;
  const http = createServer((request, response) => {
    const path = request.url?.split("?")[0] ?? "";
    if (paths.includes(path)) routes[path]!(request, response);
    else sendText(response, STATUS.notFound, known);
  });
  return bind(http, address);
}

export async function bind(http: HttpServer, { host, port }: Address): Promise<HttpServer> {
  try {
    await new Promise<void>((resolve, reject) => http.once("error", reject).listen(port, host, resolve));
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new InputError(`Cannot listen on ${host}:${port}: ${cause}.`);
  }
  return http;
}

/** As in a URL. */
export function authorityOf(http: HttpServer): string {
  const { address, port } = http.address() as AddressInfo;
  return `${address.includes(":") ? `[${address}]` : address}:${port}`;
}
