import { type ConnectionOptions, connect, credsAuthenticator, type NatsConnection } from "@nats-io/transport-node";
import { InputError, messageOf, readText } from "../../base/input/index.ts";

const RECONNECT_MS = 250;
const PING_MS = 5000;

function parse(url: string): URL {
  const full = url.includes("://") ? url : `nats://${url}`;
  if (URL.canParse(full) && /^(nats|tls):\/\/[^/]/.test(full)) return new URL(full);
  throw new InputError("--nats takes URLs such as nats://127.0.0.1:4222, with commas between them.");
}

/** The client takes no credentials from a URL. NATS_CREDS names a file of them, as it does for NATS's own tools. */
function credentials({ username, password }: URL): ConnectionOptions {
  const file = process.env.NATS_CREDS;
  if (file) return { authenticator: credsAuthenticator(Buffer.from(readText(file))) };
  const [user, pass] = [decodeURIComponent(username), decodeURIComponent(password)];
  if (pass) return { user, pass };
  return user ? { token: user } : {};
}

/** `urls` has commas between them. Once connected, it never stops trying to be. */
export async function connectTo(urls: string): Promise<NatsConnection> {
  const parsed = urls.split(",").map((url) => parse(url.trim()));
  const servers = parsed.map(({ host }) => host);
  const options: ConnectionOptions = {
    ...credentials(parsed[0]!),
    ...(parsed[0]!.protocol === "tls:" && { tls: {} }),
    servers,
    name: "questhost",
    maxReconnectAttempts: -1,
    reconnectTimeWait: RECONNECT_MS,
    pingInterval: PING_MS,
    // Otherwise every request makes an Error, for its stack.
    noAsyncTraces: true,
  };
  try {
    return await connect(options);
  } catch (error) {
    throw new InputError(`Cannot connect to NATS at ${servers.join(", ")}: ${messageOf(error)}.`);
  }
}
