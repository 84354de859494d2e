// The subjects, streams and buckets of a cluster. Games rely on the first three subjects and on CLIENT_HEADER.

import { createHash } from "node:crypto";

export const CLIENT_HEADER = "Questhost-Client";
const LONGEST_NAME = 100;
const NOT_IN_SUBJECTS = /[^\p{L}\p{N}_':-]/gu;

export const STREAMS = ["events", "broadcast", "effects", "journal"] as const;
export type Stream = (typeof STREAMS)[number];
export type Bucket = "leases" | "data" | "ids";

/** A zone's part of a subject: its name in lower case, with spaces and dots escaped as in a URL. */
export function tokenOf(zone: string): string {
  const escaped = (letter: string): string => Buffer.from(letter).toString("hex").replace(/../g, "%$&");
  return zone.slice(0, LONGEST_NAME).toLowerCase().replace(NOT_IN_SUBJECTS, escaped) || "%";
}

export function zoneOf(token: string): string {
  try {
    return decodeURIComponent(token);
  } catch {
    return token;
  }
}

/** Any text as a key of a bucket. */
export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("base64url");
}

export class Names {
  constructor(readonly cluster: string) {}

  stream(stream: Stream): string {
    return `${this.cluster}_${stream}`;
  }

  /** The broadcast stream has one subject; the others have one for each zone. */
  subject(stream: Stream, token?: string): string {
    return stream === "broadcast" ? `${this.cluster}.${stream}` : `${this.cluster}.${stream}.${token ?? ">"}`;
  }

  bucket(bucket: Bucket): string {
    return `${this.cluster}_${bucket}`;
  }

  /** The stream in which NATS keeps a bucket. */
  bucketStream(bucket: Bucket): string {
    return `KV_${this.bucket(bucket)}`;
  }
}
