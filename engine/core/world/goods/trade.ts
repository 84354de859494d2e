import { SECOND } from "../../../base/input/duration.ts";
import type { HandInRules } from "../../../protocol/config/hand-in-rules.ts";
import type { Effect } from "../../../protocol/effects.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import type { Stack } from "../players/character.ts";
import { reportCoins, reportItem } from "./giving.ts";
import { addCount, COINS, emptyPurse, type Goods, hasCoins, noGoods, type Purse, purseOf } from "./goods.ts";
import { Offer, type Offered } from "./offer.ts";
import { isWorn } from "./slots.ts";

/** What a failed trade takes back before the game has seen it. Speech, spawns and errors stand. */
const UNDONE: ReadonlySet<string> = new Set([
  "give",
  "take",
  "return",
  "exp",
  "level",
  "faction",
  "task",
  "object",
  "travel",
  "call",
]);

const REWARD_STAMP = "Stop_Return";

/** The one ledger of a hand-in: all its handlers draw on it, and what they give is noted so that it can be undone. */
export class Trade {
  /** What has been neither taken nor returned. */
  readonly pool: Goods;
  readonly values: Offer;
  readonly rules: HandInRules;
  hasFailed: boolean = false;
  /** Whether the NPC keeps what is left. Only under the legacy rules, and not once a script has used the host's check. */
  keepsRest: boolean;
  /** What tasks have claimed and nothing has taken yet. As in EQEmu, it stays on offer for the handlers, but never goes back. */
  delivered: Goods | undefined = undefined;
  private undos: (() => void)[] = [];
  /** `call` effects that tell of a change which a failure leaves in place. */
  private standing: Set<Effect> | undefined = undefined;
  /** The parts that a multi-quest's checks have asked for in vain. */
  private wanted: Map<ItemId, number> | undefined = undefined;
  /** The offered stacks that were worn or augmented, so that they go back as they were. */
  private former: Map<ItemId, Stack> | undefined = undefined;
  private gifts: Goods | undefined = undefined;

  /** Takes the offer out of the player's inventory. */
  constructor(
    readonly player: Player,
    readonly npc: Npc,
    readonly offered: Offered,
  ) {
    this.pool = { items: new Map(offered.items), ...purseOf(offered) };
    this.values = new Offer(offered, player, npc);
    this.rules = npc.zone.world.config.hand_in_rules;
    this.keepsRest = this.isLegacy;
    for (const [id, count] of offered.items) {
      const stack = player.character.items[id];
      if (stack && (stack.augments || isWorn(stack.slot))) this.former = (this.former ?? new Map()).set(id, stack);
      player.inventory.add(id, -count);
    }
    player.inventory.addCoins(offered, -1);
  }

  get isLegacy(): boolean {
    return this.rules === "eqemu_legacy";
  }

  get undoCount(): number {
    return this.undos.length;
  }

  onUndo(action: () => void): void {
    this.undos.push(action);
  }

  /** A handler has failed, in the event that has these variables. Events nested in the trade's fail alone. */
  noteFailure(values: unknown): void {
    if (values === this.values) this.hasFailed = true;
  }

  /** Keeps the `call` that was just made, unless a limit dropped it. */
  letStand(name: string): void {
    const latest = this.npc.zone.world.effects.at(-1);
    if (latest?.effect !== "call" || latest.name !== name) return;
    this.standing ??= new Set();
    this.standing.add(latest);
  }

  /** Takes all that is required or nothing. Items match as a subset; coins must be exactly those required. */
  check(required: Goods): boolean {
    const { pool, npc } = this;
    this.keepsRest = false;
    if (required.items.size === 0 && (pool.items.size > 0 || !hasCoins(required))) return false;
    const held = npc.heldParts;
    let isMet = COINS.every((coin) => pool[coin] === required[coin]);
    for (const [id, count] of required.items) isMet &&= (pool.items.get(id) ?? 0) + (held?.get(id) ?? 0) >= count;
    if (!isMet) {
      if (npc.isMultiQuest) this.want(required);
      return false;
    }
    for (const [id, count] of required.items) this.take(id, count - this.useHeld(id, count));
    this.takeCoins();
    return true;
  }

  /** The old EQEmu notes when a player last got anything. Some helpers return nothing just after that. */
  stampReward(to: Player): void {
    const { epoch, now } = to.zone.world;
    if (this.isLegacy) to.setVariable(REWARD_STAMP, String((epoch + now) / SECOND));
  }

  /** Under the legacy rules, a script returns an item by giving it. Returns how many of the gift went back so. */
  giveBackItem(to: Player, id: ItemId, given: number): number {
    const count = this.isLegacy && to === this.player ? Math.min(given, this.pool.items.get(id) ?? 0) : 0;
    if (count === 0) return 0;
    addCount(this.pool.items, id, -count);
    this.returnItem(id, count);
    return count;
  }

  /** The same for coins. A payment with any coin that is not on offer is a reward, or change in other coins. */
  giveBackCoins(to: Player, coins: Purse): boolean {
    const { pool, player } = this;
    if (!this.isLegacy || to !== player || COINS.some((coin) => coins[coin] > pool[coin])) return false;
    for (const coin of COINS) pool[coin] -= coins[coin];
    this.notePayment(to, coins);
    player.inventory.addCoins(coins, 1);
    reportCoins("return", player, coins, { entity: this.npc.id });
    return true;
  }

  /** Under today's EQEmu rules or `gifts_are_returns`, handing over an item that is still on offer is how a script returns it. */
  noteGift(to: Player, id: ItemId, count: number): void {
    const gifts = this.giftsTo(to);
    if (gifts) addCount(gifts.items, id, count);
  }

  notePayment(to: Player, coins: Purse): void {
    const gifts = this.giftsTo(to);
    if (gifts) for (const coin of COINS) gifts[coin] += coins[coin];
  }

  /** Ends the trade. What did not fit the window was never shown to a script, and so always goes back. */
  close(): void {
    const { pool, offered, values } = this;
    if (this.keepsRest && !this.hasFailed) {
      for (const [id, left] of [...pool.items]) this.take(id, left - offered.items.get(id)! + values.countInWindow(id));
      this.takeCoins();
    }
    this.returnLeftovers();
  }

  /** Empties the pool. Returns whether anything went back. */
  returnLeftovers(): boolean {
    const { pool, player, npc } = this;
    this.takeDelivered();
    if (this.gifts && this.rules === "questhost") this.offsetGifts(this.gifts);
    if (this.wanted) this.keepParts(this.wanted);
    if (this.gifts) this.yieldToGifts(this.gifts);
    if (pool.items.size === 0 && !hasCoins(pool)) return false;
    const { return_remark } = npc.zone.world.config;
    if (return_remark) npc.speak("say", return_remark.split("{name}").join(player.name));
    for (const [id, count] of pool.items) this.returnItem(id, count);
    player.inventory.addCoins(pool, 1);
    reportCoins("return", player, pool, { entity: this.npc.id });
    pool.items.clear();
    Object.assign(pool, emptyPurse());
    return true;
  }

  /** Puts everything back as it was when the goods had just been offered. */
  undo(firstEffect: number): void {
    const { pool, offered, standing } = this;
    const { world } = this.npc.zone;
    for (const action of this.undos.reverse()) action();
    this.undos = [];
    // What its handlers left for later could still reward the player.
    for (const activity of this.npc.activities ?? []) {
      if (activity.frame.values === (this.values as unknown)) activity.end();
    }
    this.wanted = this.gifts = this.delivered = undefined;
    for (const effect of world.effects.splice(firstEffect)) {
      if (!UNDONE.has(effect.effect) || standing?.has(effect)) world.effects.push(effect);
    }
    Object.assign(pool, purseOf(offered), { items: new Map(offered.items) });
  }

  take(id: ItemId, count: number): void {
    if (count <= 0) return;
    addCount(this.pool.items, id, -count);
    if (this.delivered) addCount(this.delivered.items, id, -count);
    reportItem("take", this.player, id, count, { entity: this.npc.id });
  }

  /** How many of an item are still on offer and claimed by tasks. */
  deliveredCount(id: ItemId): number {
    return Math.min(this.delivered?.items.get(id) ?? 0, this.pool.items.get(id) ?? 0);
  }

  takeDelivered(): void {
    const { delivered, pool } = this;
    if (!delivered) return;
    for (const id of [...delivered.items.keys()]) this.take(id, this.deliveredCount(id));
    for (const coin of COINS) {
      delivered[coin] = Math.min(delivered[coin], pool[coin]);
      pool[coin] -= delivered[coin];
    }
    reportCoins("take", this.player, delivered, { entity: this.npc.id });
    this.delivered = undefined;
  }

  private takeCoins(): void {
    reportCoins("take", this.player, this.pool, { entity: this.npc.id });
    Object.assign(this.pool, emptyPurse());
  }

  private returnItem(id: ItemId, count: number): void {
    this.player.inventory.restore(id, count, this.former?.get(id));
    reportItem("return", this.player, id, count, { entity: this.npc.id });
  }

  private giftsTo(to: Player): Goods | undefined {
    const isNoted = this.rules !== "questhost" || to.zone.world.config.gifts_are_returns;
    if (to !== this.player || !isNoted) return undefined;
    this.gifts ??= noGoods();
    return this.gifts;
  }

  private offsetGifts(gifts: Goods): void {
    const { pool } = this;
    for (const [id, count] of gifts.items) this.take(id, Math.min(count, pool.items.get(id) ?? 0));
    const repaid = emptyPurse();
    for (const coin of COINS) {
      repaid[coin] = Math.min(gifts[coin], pool[coin]);
      pool[coin] -= repaid[coin];
    }
    reportCoins("take", this.player, repaid, { entity: this.npc.id });
    this.gifts = undefined;
  }

  /** To EQEmu, a script that gave any coin has settled all the coins, and one that gave an offered item all the items. */
  private yieldToGifts(gifts: Goods): void {
    const { items } = this.pool;
    if ([...gifts.items.keys()].some((id) => items.has(id))) for (const [id, count] of [...items]) this.take(id, count);
    if (hasCoins(gifts)) this.takeCoins();
    this.gifts = undefined;
  }

  private want({ items }: Goods): void {
    this.wanted ??= new Map();
    for (const [id, count] of items) {
      if (this.pool.items.has(id)) this.wanted.set(id, Math.max(count, this.wanted.get(id) ?? 0));
    }
  }

  private useHeld(id: ItemId, needed: number): number {
    const used = Math.min(needed, this.npc.heldParts?.get(id) ?? 0);
    if (used > 0) this.hold(id, -used);
    return used;
  }

  private keepParts(wanted: Map<ItemId, number>): void {
    for (const [id, count] of wanted) {
      const kept = Math.min(this.pool.items.get(id) ?? 0, count - (this.npc.heldParts?.get(id) ?? 0));
      this.take(id, kept);
      if (kept > 0) this.hold(id, kept);
    }
  }

  private hold(id: ItemId, change: number): void {
    this.npc.heldParts ??= new Map();
    const { heldParts } = this.npc;
    addCount(heldParts, id, change);
    this.onUndo(() => addCount(heldParts, id, -change));
  }
}
