// Promise jobs of different events interleave. Each one tells the host whose it is before any script code goes on.

import type { Native } from "./manifest.ts";

type Settled = readonly [token: unknown, isFulfilled: boolean, value: unknown];
type Reaction = ((value: unknown) => unknown) | null | undefined;

export interface AwaitHooks {
  /** `await x` is compiled to `resume(await suspend(x))`. */
  readonly suspend: (awaited: unknown) => Promise<Settled>;
  readonly resume: (settled: Settled) => unknown;
}

export function trackFrames(saveFrame: Native, restoreFrame: Native): AwaitHooks {
  const { then } = Promise.prototype;
  // biome-ignore lint/suspicious/noThenProperty: this is the real `then` being replaced
  Object.defineProperty(Promise.prototype, "then", {
    value: function chain(this: Promise<unknown>, onFulfilled: Reaction, onRejected: Reaction): Promise<unknown> {
      const token = saveFrame();
      const fulfil = (value: unknown): unknown => {
        restoreFrame(token);
        return typeof onFulfilled === "function" ? onFulfilled(value) : value;
      };
      const reject = (reason: unknown): unknown => {
        restoreFrame(token);
        if (typeof onRejected === "function") return onRejected(reason);
        throw reason;
      };
      return then.call(this, fulfil, reject);
    },
  });
  return {
    suspend(awaited: unknown): Promise<Settled> {
      const token = saveFrame();
      const fulfil = (value: unknown): Settled => [token, true, value];
      const reject = (reason: unknown): Settled => [token, false, reason];
      return then.call(Promise.resolve(awaited), fulfil, reject) as Promise<Settled>;
    },
    resume(settled: Settled): unknown {
      restoreFrame(settled[0]);
      if (settled[1]) return settled[2];
      throw settled[2];
    },
  };
}
