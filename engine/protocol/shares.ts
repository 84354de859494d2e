// Who may go on when a limit that scripts share is full. Below the limit nobody is asked, so a lone script can use it all.

/** Holds what no script does: what lines and YAML made, and what was stored without a writer. */
export const HOST = "";
/** With all that is granted past it, scripts never hold this many times a limit. */
const CEILING = 3;
/** Past a limit, a script may hold this part of the room that is left below the ceiling, so some always remains. */
const SHARE_OF_ROOM = 1 / 3;
/** When the host holds this much of a limit, no script is to blame for its being full. */
const HOST_MAJORITY = 0.75;

/** Where one holder stands among the others. */
export interface Standing {
  readonly total: number;
  readonly own: number;
  /** The script that holds most, and how much. */
  readonly top: string;
  readonly most: number;
  readonly hosts: number;
}

/** How much of something each script holds, by file, so that it outlives a reload. */
export class Shares {
  private readonly held: Map<string, { amount: number }> = new Map();

  of(holder: string): number {
    return this.held.get(holder)?.amount ?? 0;
  }

  /** A negative amount frees. */
  add(holder: string, amount: number): void {
    if (holder === HOST) return;
    const entry = this.held.get(holder);
    if (entry) entry.amount = Math.max(0, entry.amount + amount);
    else if (amount > 0) this.held.set(holder, { amount });
  }

  /** What is in `total` and no script's is the host's. */
  standing(holder: string, total: number): Standing {
    let [top, most, hosts] = [HOST, 0, total];
    for (const [file, { amount }] of this.held) {
      hosts -= amount;
      // A tie goes by name, as the order of arrival is lost at a restart.
      if (amount > most || (amount === most && file < top)) [top, most] = [file, amount];
    }
    return { total, own: holder === HOST ? hosts : this.of(holder), top, most, hosts };
  }
}

export function isFilledByHost({ hosts, most }: Standing, limit: number): boolean {
  return hosts > most && hosts >= limit * HOST_MAJORITY;
}

export function holdsMost(standing: Standing, limit: number): boolean {
  return standing.own >= standing.most && !isFilledByHost(standing, limit);
}

export function isWithinShare({ own, total }: Standing, amount: number, limit: number): boolean {
  return own + amount <= (CEILING * limit - total) * SHARE_OF_ROOM;
}

/** Whether a holder gets `amount` more of a limit that is full. The host has the whole limit, whatever scripts hold. */
export function mayExceed(holder: string, standing: Standing, amount: number, limit: number): boolean {
  if (holder === HOST) return standing.own + amount <= limit;
  return !holdsMost(standing, limit) && isWithinShare(standing, amount, limit);
}
