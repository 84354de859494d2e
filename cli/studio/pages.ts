import type { WebSocket } from "ws";
import { isMapping } from "../../engine/base/fields/index.ts";
import { InputError, messageOf } from "../../engine/base/input/index.ts";
import type { EffectHistory } from "./effect-history.ts";
import type { Update, View } from "./protocol.ts";
import { type Asker, answer, reasonOf } from "./requests.ts";
import type { Studio } from "./studio.ts";
import { viewOf } from "./view/index.ts";
import { type Inspection, tableOf } from "./view/tables.ts";

const FRAME_MS = 100;
/** In a crowded world, frames come less often: the rest between two is this many times the cost of one. */
const REST_PER_WORK = 4;
const UNSUPPORTED_DATA = 1003;

function parse(message: string): Record<string, unknown> | undefined {
  try {
    const request: unknown = JSON.parse(message);
    return isMapping(request) && typeof request.id === "number" ? request : undefined;
  } catch {
    return undefined;
  }
}

/** One open page, and what it has been sent. */
class Page implements Asker {
  inspection: Inspection | undefined;
  private readonly sent: Map<string, string> = new Map();
  private effectHistory: EffectHistory | undefined;
  private lastEntry: number = 0;

  constructor(
    readonly studio: Studio,
    readonly socket: WebSocket,
  ) {}

  update(shared: Omit<View, "table">, reply?: Update["reply"]): void {
    const { engine, effectHistory } = this.studio.shown;
    const view: View = { ...shared, table: this.inspection ? tableOf(engine, this.inspection) : null };
    const changed = Object.entries(view).filter(([name, part]) => {
      const json = JSON.stringify(part);
      return this.sent.get(name) !== json && this.sent.set(name, json);
    });
    const isWhole = effectHistory !== this.effectHistory;
    const entries = effectHistory.entriesAfter(isWhole ? 0 : this.lastEntry);
    this.effectHistory = effectHistory;
    this.lastEntry = effectHistory.lastId;
    if (!reply && !isWhole && changed.length + entries.length === 0) return;
    const update: Update = { view: Object.fromEntries(changed), entries, isWhole, ...(reply && { reply }) };
    this.socket.send(JSON.stringify(update));
  }
}

/** Keeps the open pages up to date, and answers them. With none open it does nothing. */
export class Pages {
  private readonly pages: Set<Page> = new Set();
  private timeout: NodeJS.Timeout | undefined;
  private restsUntil: number = 0;

  constructor(private readonly studio: Studio) {
    studio.on("change", () => this.schedule());
  }

  add(socket: WebSocket): void {
    const page = new Page(this.studio, socket);
    this.pages.add(page);
    socket.on("message", (message: Buffer) => void this.receive(page, message.toString()));
    // After a protocol error the library closes the connection itself.
    socket.on("error", () => {}).on("close", () => this.pages.delete(page));
    this.studio.emit("visit");
    this.schedule();
  }

  close(): void {
    clearTimeout(this.timeout);
    for (const { socket } of this.pages) socket.terminate();
    this.pages.clear();
  }

  private async receive(page: Page, message: string): Promise<void> {
    const { studio } = this;
    const request = parse(message);
    if (!request) return page.socket.close(UNSUPPORTED_DATA);
    const id = request.id as number;
    const reply = await answer(page, request.name, request.fields).then(
      (result) => ({ id, result }),
      (error: unknown) => ({ id, refusal: this.explain(error) }),
    );
    // With the reply comes all that the request changed.
    if (this.pages.has(page)) page.update(viewOf(studio), reply);
    if (studio.promptState.isQuitting) studio.emit("quit");
    this.schedule();
  }

  /** A fault of the studio's own must not cost the author the play. */
  private explain(error: unknown): string {
    if (error instanceof InputError) return reasonOf(error);
    this.studio.emit("fault", error);
    return `The studio failed: ${messageOf(error)} The terminal has the details.`;
  }

  private schedule(): void {
    if (this.timeout || this.pages.size === 0) return;
    this.timeout = setTimeout(() => this.drawFrame(), Math.max(0, this.restsUntil - performance.now()));
  }

  private drawFrame(): void {
    const { session } = this.studio;
    session.tick();
    const start = performance.now();
    const view = viewOf(this.studio);
    // A page that is behind misses frames, and then gets all that has changed.
    const ready = [...this.pages].filter(({ socket }) => socket.bufferedAmount === 0);
    for (const page of ready) page.update(view);
    const end = performance.now();
    this.restsUntil = end + Math.max(FRAME_MS, REST_PER_WORK * (end - start));
    this.timeout = undefined;
    if (!session.isPaused || ready.length < this.pages.size) this.schedule();
  }
}
