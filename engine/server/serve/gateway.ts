import type { Server as HttpServer } from "node:http";
import { type Address, listen } from "./http.ts";
import type { Hub } from "./hub.ts";
import { gameRoutes } from "./requests.ts";
import { acceptWebSockets } from "./websocket.ts";

/** The `--listen` port: the WebSocket, plain HTTP, health and metrics. */
export async function listenForGames(hub: Hub, address: Address, token: string): Promise<HttpServer> {
  const http = await listen(hub, address, gameRoutes(hub, token));
  acceptWebSockets(hub, http, token);
  return http;
}
