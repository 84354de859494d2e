// What EQEmu does around a trade with an NPC, written from its source: Client::FinishTrade before and after 6fb919a16,
// NPC::CheckHandin and NPC::ReturnHandinItems. It shares no code with questhost's engine.

import { add, COINS, type Goods, isCoin, type Offer, type Stack } from "./offers.ts";

/** What a player has from a trade, whether it was theirs before or not. */
export interface Outcome {
  readonly received: Goods;
  readonly hasExperience: boolean;
  readonly error?: string | undefined;
}

export class ServerTrade {
  readonly received: Goods = {};
  hasExperience: boolean = false;
  /** Whether the old EQEmu has set the entity variable "Stop_Return". */
  isStamped: boolean = false;
  private stacks: { item: number; count: number }[];
  private coins: Goods;
  private readonly summoned: Set<number> = new Set();
  private hasPaid: boolean = false;
  private hasReturned: boolean = false;

  /** An EQEmu without a ledger has no check and returns nothing. */
  constructor(
    offer: Offer,
    private readonly hasLedger: boolean,
  ) {
    this.stacks = offer.slots.map((stack) => ({ ...stack }));
    this.coins = { ...offer.coins };
  }

  summon(item: number, charges: number): void {
    if (item <= 0) return;
    this.isStamped = !this.hasLedger;
    this.summoned.add(item);
    this.push({ item, count: Math.max(1, charges) });
  }

  push({ item, count }: Stack): void {
    add(this.received, item, count);
  }

  /** Copper first. Only the latest payment is remembered. */
  pay(amounts: readonly number[]): void {
    for (const [index, coin] of COINS.entries()) add(this.received, coin, amounts[index] ?? 0);
    this.isStamped = !this.hasLedger;
    this.hasPaid = amounts.some((amount) => amount > 0);
  }

  addExperience(amount: number): void {
    this.isStamped = !this.hasLedger;
    this.hasExperience ||= amount > 0;
  }

  /** Items that match are used up for later checks even if the coins then fail this one. */
  check(required: Goods): boolean {
    const wanted = Object.entries(required).filter(([key]) => !isCoin(key) && Number(key) > 0);
    const left = this.stacks.map((stack) => ({ ...stack }));
    const isFound = ([id, count]: [string, number]): boolean => {
      let missing = count;
      for (const stack of left.filter(({ item }) => item === Number(id))) {
        const used = Math.min(missing, stack.count);
        stack.count -= used;
        missing -= used;
      }
      return missing <= 0;
    };
    if ((left.length === 0) !== (wanted.length === 0) || !wanted.every(isFound)) return false;
    const isPaid = COINS.every((coin) => (this.coins[coin] ?? 0) === (required[coin] ?? 0));
    this.stacks = isPaid ? left.filter(({ count }) => count > 0) : left;
    if (isPaid) this.coins = {};
    return isPaid;
  }

  returnRest(): void {
    const items = this.stacks.some(({ item }) => this.summoned.has(item)) ? [] : this.stacks.splice(0);
    const coins = this.hasPaid ? [] : COINS.map((coin) => this.coins[coin] ?? 0);
    const hasCoins = coins.some((amount) => amount > 0);
    // An item that a failed check has used up comes back all the same.
    for (const { item, count } of items) this.push({ item, count: Math.max(1, count) });
    if (hasCoins) this.pay(coins);
    this.hasReturned = items.length > 0 || hasCoins;
  }

  finish(error: string | undefined): Outcome {
    if (this.hasLedger && !this.hasReturned) this.returnRest();
    return { received: this.received, hasExperience: this.hasExperience, error };
  }
}
