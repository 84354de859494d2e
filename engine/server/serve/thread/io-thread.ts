import { EventEmitter } from "node:events";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../../../base/assets.ts";
import { InputError } from "../../../base/input/index.ts";
import { OVERLONG } from "../../../protocol/log/index.ts";
import type { Inlet } from "../hub.ts";
import type { Server } from "../server.ts";
import { SLOT, type ThreadData, type ToTransport, type ToWorld, type Transport } from "./messages.ts";
import { RemoteLink } from "./remote-link.ts";

const WORKER = join(PACKAGE_ROOT, "dist", "serve-worker.js");
const LARGEST_INT32 = 2 ** 31 - 1;

/**
 * Runs a server's transport on another thread. An asked function returns its answer, so the world's thread has to
 * block for it; this one goes on reading and writing meanwhile.
 */
export class IoThread {
  /** Resolves, with the address if it listens, once clients can connect. */
  readonly ready: Promise<string | undefined>;
  /** Resolves once standard input has ended and all of it is answered. Rejects if the thread fails. */
  readonly ended: Promise<void>;
  /** Emits the errors of standard output. */
  readonly output: EventEmitter = new EventEmitter();
  private readonly events: EventEmitter = new EventEmitter();
  private readonly port: MessagePort;
  private readonly shared: Int32Array;
  private readonly exited: Promise<unknown>;
  private readonly connections: Map<number, { link: RemoteLink; inlet: Inlet }> = new Map();
  private readonly polls: Map<number, () => void> = new Map();
  private received: number = 0;

  constructor(
    private readonly server: Server,
    transport: Transport,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1.on("message", (message: ToWorld) => this.handle(message));
    this.shared = new Int32Array(new SharedArrayBuffer(Object.keys(SLOT).length * Int32Array.BYTES_PER_ELEMENT));
    this.shareLineSize();
    const workerData: ThreadData = { transport, port: port2, shared: this.shared };
    const worker = new Worker(WORKER, { workerData, transferList: [port2], execArgv: [] });
    worker.on("error", (error) => this.events.emit("failed", error));
    this.exited = new Promise((resolve) => worker.once("exit", resolve));
    void this.exited.then(() => this.forgetAll());
    const next = <T>(event: string): Promise<T> =>
      new Promise((resolve, reject) => void this.events.once(event, resolve).once("failed", reject));
    this.ready = next("ready");
    this.ended = next("ended");
    // Its owner waits for `ready` first.
    this.ended.catch(() => {});
  }

  /** From now on, new clients are turned away. */
  refuseClients(): void {
    this.post("stopping");
  }

  async close(): Promise<void> {
    this.post("stop");
    await this.exited;
    this.port.close();
  }

  private post(...message: ToTransport): void {
    this.shareLineSize();
    this.port.postMessage(message);
  }

  /** A reload may change it. */
  private shareLineSize(): void {
    Atomics.store(this.shared, SLOT.lineSize, Math.min(this.server.lineSize, LARGEST_INT32));
  }

  private wait(milliseconds: number): void {
    const { shared } = this;
    Atomics.wait(shared, SLOT.posted, this.received, milliseconds);
    for (let left = (Atomics.load(shared, SLOT.posted) - this.received) | 0; left > 0; left--) {
      const next = receiveMessageOnPort(this.port);
      if (next) this.handle(next.message);
    }
  }

  private handle(message: ToWorld): void {
    const { server, events, polls } = this;
    this.received = (this.received + 1) | 0;
    switch (message[0]) {
      case "lines":
        this.receive(message[1], message[2], message[3]);
        break;
      case "connect":
        this.connect(message[1], message[2], message[3], message[4]);
        break;
      case "disconnect":
      case "closed":
        this.forget(message[1]);
        break;
      case "taken":
        this.connections.get(message[1])?.link.noteTaken(() => server.wake());
        break;
      case "flooded":
        this.post("caught up", message[1]);
        break;
      case "metrics":
        this.post("result", message[1], server.formatMetrics());
        break;
      case "poll": {
        const [, id, poll] = message;
        polls.set(id, () => {});
        const giveUp = server.poll(poll, (polled) => polls.delete(id) && this.post("result", id, polled));
        if (polls.has(id)) polls.set(id, giveUp);
        break;
      }
      case "give up":
        polls.get(message[1])?.();
        polls.delete(message[1]);
        break;
      case "ready":
        server.startAsking((milliseconds) => this.wait(milliseconds));
        events.emit("ready", message[1]);
        break;
      case "failed":
        events.emit("failed", new InputError(message[1]));
        break;
      case "output failed":
        this.output.emit("error", { code: message[1], message: message[2] });
        break;
      case "ended":
        events.emit("ended");
    }
  }

  private receive(id: number, texts: (string | null)[], isLast: boolean): void {
    const connection = this.connections.get(id);
    if (!connection) return;
    const { link, inlet } = connection;
    const lines = texts.map((text) => text ?? OVERLONG);
    inlet.receive(lines, isLast);
    if (isLast && !link.finish) void inlet.answered().then(() => this.post("answered", id));
  }

  private connect(id: number, name: string | undefined, canDrop: boolean, isRequest: boolean): void {
    const link = new RemoteLink(id, (...message) => this.post(...message));
    if (canDrop) link.drop = () => this.post("drop", id);
    if (isRequest) link.finish = (lines) => this.connections.delete(id) && this.post("finish", id, lines);
    this.connections.set(id, { link, inlet: this.server.connect(link, name) });
  }

  private forget(id: number): void {
    const connection = this.connections.get(id);
    this.connections.delete(id);
    connection?.inlet.disconnect();
    connection?.link.onClosed?.();
  }

  /** Nobody is left to confirm that they are closed. */
  private forgetAll(): void {
    for (const id of this.connections.keys()) this.forget(id);
  }
}
