import type { Change } from "../../storage/index.ts";
import { type Broker, inParts } from "./broker.ts";
import type { ZoneMessage } from "./cluster-router.ts";
import type { SharedData, Stamp } from "./shared-data.ts";

export const MAIL_HEADER = "Questhost-Mail";
const POSITION_HEADER = "Questhost-Position";
const WRITES_AT_ONCE = 256;

/** Who sent a letter, its number among theirs, and the revision of the stored data that they knew. */
export type Postmark = [from: string, number: number, revision: number];

/** All that a batch of lines does outside its zone. */
export interface Output {
  readonly batch: number;
  readonly writes: readonly Change[];
  readonly stamp: Stamp;
  readonly letters: readonly ZoneMessage[];
  readonly firstLetter: number;
  /** Effects and replies, as JSON Lines. */
  readonly effects: string;
}

/** Sends out what a zone's journal already holds. Each step can be repeated, by any worker, without doubling anything. */
export class Publisher {
  /** The last message of the zone's effects: its place in the stream, and which part of which batch it is. */
  private last: { seq: number; batch: number; part: number } | undefined = undefined;

  constructor(
    private readonly broker: Broker,
    private readonly data: SharedData,
    private readonly token: string,
    private readonly signal: AbortSignal,
  ) {}

  /** In this order, so that whoever sees a letter or an effect can also see all that came before it. */
  async send({ batch, writes, stamp, letters, firstLetter, effects }: Output): Promise<void> {
    for (let at = 0; at < writes.length; at += WRITES_AT_ONCE) {
      const some = writes.slice(at, at + WRITES_AT_ONCE);
      await Promise.all(some.map((change) => this.data.write(change, stamp, this.signal)));
    }
    for (const [index, letter] of letters.entries()) await this.post(letter, firstLetter + index);
    if (effects === "") return;
    for (const [part, payload] of inParts(Buffer.from(effects)).entries()) await this.announce(batch, part, payload);
  }

  /** One at a time, because a receiver takes any number that is not above the last for a repeat. */
  private async post({ token, line }: ZoneMessage, number: number): Promise<void> {
    const { broker } = this;
    const subject = broker.names.subject(token === undefined ? "broadcast" : "events", token);
    const postmark: Postmark = [encodeURIComponent(this.token), number, this.data.newest];
    await broker.persist(this.signal, () => broker.publish(subject, line, { [MAIL_HEADER]: JSON.stringify(postmark) }));
  }

  private announce(batch: number, part: number, payload: Buffer): Promise<void> {
    const { broker } = this;
    return broker.persist(this.signal, async (isRetry) => {
      const last = (isRetry ? undefined : this.last) ?? (await this.readLast());
      this.last = last;
      if (last.batch > batch || (last.batch === batch && last.part >= part)) return;
      const subject = broker.names.subject("effects", this.token);
      const seq = await broker.publish(subject, payload, { [POSITION_HEADER]: `${batch}.${part}` }, last.seq);
      this.last = { seq, batch, part };
    });
  }

  private async readLast(): Promise<NonNullable<Publisher["last"]>> {
    const message = await this.broker.lastMessage("effects", this.token);
    const [batch = 0, part = 0] = message?.header.get(POSITION_HEADER).split(".").map(Number) ?? [];
    return { seq: message?.seq ?? 0, batch, part };
  }
}
