import { OVERLONG } from "../../../protocol/log/line-splitter.ts";
import type { Hub, Inlet, Link, Poll, Polled } from "../hub.ts";
import { SLOT, type ThreadData, type ToTransport, type ToWorld } from "./messages.ts";

/** After this many letters, a connection waits until the world has seen them. */
const MOST_UNSEEN_LETTERS = 1024 * 1024;

interface Remote {
  readonly link: Link;
  unseen: number;
  isPaused: boolean;
  isFlooded: boolean;
  onAnswered?: () => void;
}

/** The served world, as the transports see it from their own thread. */
export class RemoteHub implements Hub {
  trouble: string | undefined = undefined;
  private readonly remotes: Map<number, Remote> = new Map();
  private readonly pending: Map<number, (result: never) => void> = new Map();
  private lastId: number = 0;

  constructor(
    private readonly data: ThreadData,
    private readonly onStop: () => void,
  ) {
    data.port.on("message", (message: ToTransport) => this.handle(message));
  }

  get lineSize(): number {
    return Atomics.load(this.data.shared, SLOT.lineSize);
  }

  post(...message: ToWorld): void {
    const { port, shared } = this.data;
    port.postMessage(message);
    Atomics.add(shared, SLOT.posted, 1);
    Atomics.notify(shared, SLOT.posted);
  }

  formatMetrics(): Promise<string> {
    return new Promise((resolve) => this.post("metrics", this.expect(resolve)));
  }

  poll(poll: Poll, respond: (polled: Polled) => void): () => void {
    const id = this.expect(respond);
    this.post("poll", id, poll);
    return () => this.pending.delete(id) && this.post("give up", id);
  }

  connect(link: Link, name?: string): Inlet {
    const id = ++this.lastId;
    const remote: Remote = { link, unseen: 0, isPaused: false, isFlooded: false };
    this.remotes.set(id, remote);
    this.post("connect", id, name, link.drop !== undefined, link.finish !== undefined);
    return {
      receive: (lines, isLast = false) => {
        const texts = lines.map((line) => (line === OVERLONG ? null : line));
        this.post("lines", id, texts, isLast);
        for (const text of texts) remote.unseen += (text?.length ?? 0) + 1;
        if (remote.unseen < MOST_UNSEEN_LETTERS || remote.isFlooded) return;
        remote.isFlooded = true;
        link.pause();
        this.post("flooded", id);
      },
      answered: () =>
        new Promise((resolve) => {
          remote.onAnswered = resolve;
        }),
      disconnect: () => this.remotes.delete(id) && this.post("disconnect", id),
    };
  }

  private expect(onResult: (result: never) => void): number {
    this.pending.set(++this.lastId, onResult);
    return this.lastId;
  }

  private handle(message: ToTransport): void {
    if (message.length === 1) {
      this.trouble = "stopping";
      if (message[0] === "stop") this.onStop();
    } else if (message[0] === "result") {
      this.pending.get(message[1])?.(message[2] as never);
      this.pending.delete(message[1]);
    } else {
      const remote = this.remotes.get(message[1]);
      if (remote) this.handleFor(remote, message[1], message);
      else if (message[0] === "close") this.post("closed", message[1]);
    }
  }

  private handleFor(remote: Remote, id: number, message: ToTransport): void {
    const { link } = remote;
    switch (message[0]) {
      case "send":
        link.send(message[2], () => message[3] && this.post("taken", id));
        return;
      case "finish":
        this.remotes.delete(id);
        link.finish!(message[2]);
        return;
      case "drop":
        link.drop!();
        return;
      case "close":
        void link.close().then(() => this.post("closed", id));
        return;
      case "answered":
        remote.onAnswered?.();
        return;
      case "caught up":
        [remote.isFlooded, remote.unseen] = [false, 0];
        break;
      default:
        remote.isPaused = message[0] === "pause";
    }
    if (remote.isPaused || remote.isFlooded) link.pause();
    else link.resume();
  }
}
