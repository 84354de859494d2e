import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { authorityOf, bind, newToken, STATUS, turnAway } from "../../engine/server/serve/index.ts";
import { readAssets, readImage, type Served } from "./files.ts";
import { headersFor, LOOPBACK, refusalOf } from "./guard.ts";
import { Pages } from "./pages.ts";
import type { Studio } from "./studio.ts";

export interface StudioServer {
  /** With the token. */
  readonly url: string;
  close(): void;
}

const LARGEST_REQUEST = 4 * 1024 * 1024;
/** An SVG that is opened by itself is a document, and could otherwise run scripts as the studio. */
const IMAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

function plain(text: string): Served {
  return { type: "text/plain; charset=utf-8", body: `${text}\n` };
}

function pathOf({ url = "" }: IncomingMessage): string {
  return url.split("?", 1)[0]!;
}

export async function serveStudio(studio: Studio, port: number): Promise<StudioServer> {
  const token = newToken();
  const assets = readAssets(token);
  const pages = new Pages(studio);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_REQUEST });

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = refusalOf(request, token);
    const headers = headersFor(refusal ? LOOPBACK : request.headers.host!);
    const send = (status: number, { type, body }: Served, more: Record<string, string> = {}): void =>
      void response.writeHead(status, { ...headers, "content-type": type, ...more }).end(body);
    if (refusal) return send(refusal.status, plain(refusal.text));
    if (request.method !== "GET" && request.method !== "HEAD") {
      return send(STATUS.wrongMethod, plain("The studio's files can only be read."), { allow: "GET, HEAD" });
    }
    const path = pathOf(request);
    const asset = assets.get(path);
    if (asset) return send(STATUS.fine, asset);
    const image = await readImage(studio.promptState.options.world, path);
    if (image) return send(STATUS.fine, image, { "content-security-policy": IMAGE_POLICY });
    send(STATUS.notFound, plain("The studio serves only its own page and the world's images."));
  }

  function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on("error", () => socket.destroy());
    const refusal = refusalOf(request, token);
    if (refusal) turnAway(socket, refusal.status, refusal.text);
    else if (pathOf(request) !== "/socket") turnAway(socket, STATUS.notFound, "There is no such socket.");
    else sockets.handleUpgrade(request, socket, head, (webSocket) => pages.add(webSocket));
  }

  const http = await bind(createServer(respond).on("upgrade", upgrade), { host: LOOPBACK, port });
  return {
    url: `http://${authorityOf(http)}/?token=${token}`,
    close(): void {
      pages.close();
      http.close().closeAllConnections();
    },
  };
}
