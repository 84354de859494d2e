import type { LogLine } from "../../protocol/log/index.ts";

export type Seq = number | string;

/** How a line was answered. Its effects are those from position `from` up to `to`. */
export type Receipt = readonly [
  fingerprint: number | string,
  result: number,
  from: number,
  to: number,
  refusal?: string,
];

type SavedClient = [name: string, last: Seq | null, forgotten: number | null, [Seq, Receipt][], [Seq, Receipt][]];
export type SavedReceipts = SavedClient[];

/** Past this many, the one that has been silent longest is forgotten. */
export const MOST_CLIENTS = 256;
const FNV_PRIME = 0x01000193;
const HALF_A_WORD = 16;

function hash(text: string, start: number): number {
  let sum = start;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), FNV_PRIME);
  return sum;
}

/** Sums a hash of each value with its path. It keeps its own stack, as a line may nest deeper than calls can. */
function hashNested(root: unknown, start: number): number {
  let sum = 0;
  const pending: [value: unknown, path: number][] = [[root, start]];
  for (const [value, path] of pending) {
    const isNested = typeof value === "object" && value !== null;
    const leaf = hash(isNested ? "{" : `=${value}`, path);
    // Without this, two values could trade places unnoticed.
    sum = (sum + Math.imul(leaf ^ (leaf >>> HALF_A_WORD), FNV_PRIME)) | 0;
    if (isNested) for (const [key, inner] of Object.entries(value)) pending.push([inner, hash(key, leaf)]);
  }
  return sum;
}

/** Tells a line that is sent again from another that reuses its `seq`. The order of fields and `t` do not count. */
export function fingerprintOf(line: LogLine, countsNested: boolean = true): number {
  let sum = 0;
  for (const name in line) {
    if (name === "t" || name === "seq") continue;
    const value = line[name];
    if (typeof value !== "object") sum ^= hash(String(value), hash(name, 1));
    else if (countsNested) sum ^= hashNested(value, hash(name, 1));
  }
  return sum;
}

export function isReceiptFor([fingerprint]: Receipt, line: LogLine): boolean {
  return Number(fingerprint) === fingerprintOf(line, typeof fingerprint === "number");
}

/** Version 1's fingerprints left lists and objects out. They are marked by being texts. */
export function migrateReceipts(saved: SavedReceipts): SavedReceipts {
  const mark = (receipts: [Seq, Receipt][]): [Seq, Receipt][] =>
    receipts.map(([seq, [fingerprint, ...rest]]) => [seq, [String(fingerprint), ...rest]]);
  return saved.map(([name, last, forgotten, newer, older]) => [name, last, forgotten, mark(newer), mark(older)]);
}

/** One client's latest receipts, in two generations so that forgetting costs nothing. */
class Client {
  last: Seq | undefined = undefined;
  /** The highest number among those forgotten. */
  forgotten: number | undefined = undefined;
  newer: Map<Seq, Receipt> = new Map();
  older: Map<Seq, Receipt> = new Map();
}

/** Which `seq`s each client has used, so that a line sent again is not applied twice. */
export class Receipts {
  /** The least recently heard comes first. */
  private readonly clients: Map<string, Client> = new Map();
  private latest: Client | undefined = undefined;

  /** Each client's last `window` receipts are kept, and up to as many again. */
  constructor(
    private readonly window: number,
    saved: SavedReceipts = [],
  ) {
    for (const [name, last, forgotten, newer, older] of saved) {
      const client = this.clientNamed(name);
      client.last = last ?? undefined;
      client.forgotten = forgotten ?? undefined;
      client.newer = new Map(newer);
      client.older = new Map(older);
    }
  }

  lastSeq(name: string): Seq | undefined {
    return this.clients.get(name)?.last;
  }

  /** "forgotten" is for a number so low that it may have been used. */
  find(name: string, seq: Seq): Receipt | "forgotten" | undefined {
    const client = this.clients.get(name);
    if (!client) return undefined;
    const receipt = client.newer.get(seq) ?? client.older.get(seq);
    return receipt ?? (typeof seq === "number" && seq <= (client.forgotten ?? -Infinity) ? "forgotten" : undefined);
  }

  add(name: string, seq: Seq, receipt: Receipt): void {
    const client = this.clientNamed(name);
    if (client.newer.size >= this.window) {
      for (const old of client.older.keys()) {
        if (typeof old === "number") client.forgotten = Math.max(old, client.forgotten ?? old);
      }
      client.older = client.newer;
      client.newer = new Map();
    }
    client.newer.set(seq, receipt);
    client.last = seq;
  }

  save(): SavedReceipts {
    return Array.from(this.clients, ([name, { last, forgotten, newer, older }]) => [
      name,
      last ?? null,
      forgotten ?? null,
      [...newer],
      [...older],
    ]);
  }

  private clientNamed(name: string): Client {
    const client = this.clients.get(name) ?? new Client();
    if (client === this.latest) return client;
    this.clients.delete(name);
    this.clients.set(name, client);
    if (this.clients.size > MOST_CLIENTS) this.clients.delete(this.clients.keys().next().value!);
    this.latest = client;
    return client;
  }
}
