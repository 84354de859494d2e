import { createServer, type Server as HttpServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError, messageOf } from "../../base/input/index.ts";
import type { Service } from "./service.ts";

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
  unavailable: 503,
} as const;

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program is using that port. Choose another, or 0 for any free one",
  EACCES: "this user may not use that port. Choose one above 1023",
  ERR_SOCKET_BAD_PORT: "the highest port is 65535",
  EADDRNOTAVAIL: "this machine has no such address",
};

function respond(service: Service, { url = "" }: IncomingMessage, response: ServerResponse): void {
  const path = url.split("?")[0];
  const send = (status: number, type: string, body: string): void =>
    void response.writeHead(status, { "content-type": type }).end(body);
  if (path === "/metrics") send(STATUS.fine, "text/plain; version=0.0.4", service.formatMetrics());
  else if (path === "/health") {
    const { trouble } = service;
    send(trouble ? STATUS.unavailable : STATUS.fine, "application/json", `{"status":"${trouble ?? "ok"}"}\n`);
  } else send(STATUS.notFound, "text/plain", "There are /health and /metrics.\n");
}

/** An HTTP server with /health and /metrics, which tell counts and nothing of the game. */
export function listen(service: Service, address: Address): Promise<HttpServer> {
  return bind(
    createServer((request, response) => respond(service, request, response)),
    address,
  );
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
