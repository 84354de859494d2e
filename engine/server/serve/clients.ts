import { Allowance } from "./allowance.ts";
import { type Bounds, Connection, type Play } from "./connection.ts";
import type { Link } from "./hub.ts";
import { MOST_CLIENTS } from "./receipts.ts";
import type { Sender } from "./session.ts";

/** The open connections, oldest first. */
export class Clients {
  readonly all: Set<Connection> = new Set();
  /** Of the clients that use HTTP, by name. The one that has been silent longest comes first. */
  private readonly allowances: Map<string, Allowance> = new Map();

  constructor(
    private readonly bounds: Bounds,
    private readonly wake: () => void,
  ) {}

  get haveLines(): boolean {
    for (const { hasLines } of this.all) if (hasLines) return true;
    return false;
  }

  /** Whether a reader that cannot be dropped is behind. */
  get holdsWorld(): boolean {
    for (const { link, isBehind } of this.all) if (!link.drop && isBehind) return true;
    return false;
  }

  /** Whether the only client that there can be has ended its input. */
  get areSilent(): boolean {
    for (const { link, isSilent } of this.all) if (!link.drop && isSilent) return true;
    return false;
  }

  add(link: Link, name: string | null): Connection {
    const allowance = link.finish ? this.allowanceOf(name ?? "") : new Allowance(this.bounds.rate);
    const connection = new Connection(link, name, allowance, this.bounds, this.wake);
    this.all.add(connection);
    return connection;
  }

  remove(connection: Connection): void {
    connection.end();
    this.all.delete(connection);
    // The same client's next request has waited behind it.
    if (connection.hasLines) this.wake();
  }

  /** A request gets only what its own lines cause. */
  broadcast(lines: string, cause: Sender | undefined): void {
    for (const connection of this.all) if (!connection.isRequest || connection === cause) connection.reply(lines);
  }

  /** One client's requests are played in the order in which they came. */
  takeTurns(play: Play): void {
    const busy = new Set<Allowance>();
    // A copy, as connections come and go while a question is open.
    for (const connection of [...this.all]) {
      if (busy.has(connection.allowance) || !this.all.has(connection)) continue;
      connection.takeTurn(play);
      if (connection.hasLines) busy.add(connection.allowance);
    }
  }

  /** Sends what waits, which must be committed. */
  flush(onSlowReader: () => void): void {
    for (const connection of this.all) {
      if (connection.isOverflowing && connection.link.drop) {
        onSlowReader();
        connection.link.drop();
        this.remove(connection);
        continue;
      }
      connection.flush();
      if (connection.isFinished) this.remove(connection);
    }
  }

  private allowanceOf(name: string): Allowance {
    const { allowances } = this;
    const allowance = allowances.get(name) ?? new Allowance(this.bounds.rate);
    allowances.delete(name);
    allowances.set(name, allowance);
    if (allowances.size > MOST_CLIENTS) allowances.delete(allowances.keys().next().value!);
    return allowance;
  }
}
