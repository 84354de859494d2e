import type { JsMsg } from "@nats-io/jetstream";
import type { Broker } from "./broker.ts";
import { follow, type Wakeup } from "./follow.ts";
import { CLIENT_HEADER } from "./names.ts";
import { MAIL_HEADER, type Postmark } from "./publisher.ts";

const INPUTS = ["events", "broadcast"] as const;
type Input = (typeof INPUTS)[number];
/** Also the most that one batch takes. */
const MOST_WAITING_BYTES = 256 * 1024;
const LONGEST_CLIENT = 64;

/** How far a zone has read. It is written to the journal with every batch. */
export interface Cursor extends Record<Input, number> {
  /** By input and sender: the number of the last letter. */
  readonly letters: Record<string, number>;
}

export interface Delivery {
  readonly input: Input;
  readonly seq: number;
  readonly text: string;
  readonly client: string;
  /** Set on what another zone sent. */
  readonly postmark: Postmark | undefined;
}

function postmarkOf({ headers }: JsMsg): Postmark | undefined {
  const match = /^\["([^"]+)",(\d+),(\d+)\]$/.exec(headers?.get(MAIL_HEADER) ?? "");
  return match ? [match[1]!, Number(match[2]), Number(match[3])] : undefined;
}

/** The messages that wait for a zone: its own, and those for all zones. */
export class Inbox {
  private waiting: Delivery[] = [];
  private bytes: number = 0;

  constructor(
    private readonly token: string,
    readonly cursor: Cursor,
    private readonly wakeup: Wakeup,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  open(broker: Broker, signal: AbortSignal): void {
    for (const input of INPUTS) {
      void follow(broker, signal, {
        stream: broker.names.stream(input),
        subject: broker.names.subject(input, this.token),
        after: this.cursor[input],
        onMessage: (message) => this.add(input, message),
      });
    }
  }

  /** Moves the cursor past all that waits, and returns it but for the letters that the zone has had already. */
  take(): Delivery[] {
    const { cursor, waiting } = this;
    this.waiting = [];
    this.bytes = 0;
    this.wakeup.notify();
    return waiting.filter(({ input, seq, postmark }) => {
      cursor[input] = seq;
      if (!postmark) return true;
      const [from, number] = postmark;
      const key = `${input} ${from}`;
      if (from === encodeURIComponent(this.token) || number <= (cursor.letters[key] ?? 0)) return false;
      cursor.letters[key] = number;
      return true;
    });
  }

  private add(input: Input, message: JsMsg): Promise<void> | undefined {
    const client = message.headers?.get(CLIENT_HEADER).slice(0, LONGEST_CLIENT) ?? "";
    this.waiting.push({ input, seq: message.seq, text: message.string(), client, postmark: postmarkOf(message) });
    this.bytes += message.data.length;
    this.wakeup.notify();
    return this.bytes < MOST_WAITING_BYTES ? undefined : this.wakeup.until(() => this.bytes < MOST_WAITING_BYTES);
  }
}
