import type { Readable, Writable } from "node:stream";
import { LineSplitter } from "../../protocol/log/index.ts";
import type { Hub, Link } from "./hub.ts";

/** How long a shutdown waits for a reader to take its last answers. */
export const LAST_WORDS_MS = 5000;

/** Serves one client over a pair of streams. Resolves once its input has ended and all of it is answered. */
export function serveStreams(hub: Hub, input: Readable, output: Writable): Promise<void> {
  let hasEnded = false;
  const link: Link = {
    get queued(): number {
      return output.writableLength;
    },
    send: (lines, onTaken) => void output.write(lines, onTaken),
    pause: () => void input.pause(),
    resume: () => void input.resume(),
    close: () =>
      new Promise((resolve) => {
        input.destroy();
        output.write("", () => resolve());
        if (!hasEnded) setTimeout(resolve, LAST_WORDS_MS).unref();
      }),
  };
  const inlet = hub.connect(link);
  const splitter = new LineSplitter(hub.lineSize);
  input.on("data", (chunk: Buffer) => inlet.receive(splitter.push(chunk)));
  return new Promise((resolve, reject) => {
    input.on("error", reject).on("end", () => {
      hasEnded = true;
      inlet.receive(splitter.end(), true);
      resolve(inlet.answered());
    });
  });
}
