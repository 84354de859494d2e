import type { Link } from "../hub.ts";
import type { ToTransport } from "./messages.ts";

/** A receipt wakes the world's thread, so it is asked for only after this many letters. Every `--queue` is far more. */
const LETTERS_A_RECEIPT = 64 * 1024;

/** A connection on the transports' thread, as the world sees it. */
export class RemoteLink implements Link {
  queued: number = 0;
  drop?: () => void;
  finish?: (lines: string) => void;
  onClosed: (() => void) | undefined = undefined;
  private unreceipted: number = 0;
  private readonly receipts: [letters: number, onTaken: () => void][] = [];

  constructor(
    private readonly id: number,
    private readonly post: (...message: ToTransport) => void,
  ) {}

  send(lines: string, onTaken: () => void): void {
    this.queued += lines.length;
    this.unreceipted += lines.length;
    const wantsReceipt = this.unreceipted >= LETTERS_A_RECEIPT;
    this.post("send", this.id, lines, wantsReceipt);
    if (!wantsReceipt) return;
    this.receipts.push([this.unreceipted, onTaken]);
    this.unreceipted = 0;
  }

  /** The oldest receipt has come. */
  noteTaken(onRoom: () => void): void {
    const [letters, onTaken] = this.receipts.shift()!;
    this.queued -= letters;
    onTaken();
    // Later output, which asked for no receipt, may have been what put the reader behind.
    onRoom();
  }

  pause(): void {
    this.post("pause", this.id);
  }

  resume(): void {
    this.post("resume", this.id);
  }

  close(): Promise<void> {
    this.post("close", this.id);
    return new Promise((resolve) => {
      this.onClosed = resolve;
    });
  }
}
