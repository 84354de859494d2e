import type { HandInRules } from "../../../protocol/config/hand-in-rules.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import type { EventValues } from "../../events/define.ts";
import type { EVENT_ITEM } from "../../events/goods.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import { addCount, type Purse, purseOf } from "./goods.ts";
import { Item } from "./item.ts";

export interface Offered extends Purse {
  readonly items: ReadonlyMap<ItemId, number>;
  /** How the items lie in the trade window, if the game has said. */
  readonly window?: readonly Slot[] | undefined;
}

type Values = Required<EventValues<typeof EVENT_ITEM.exports>>;
export type Slot = readonly [id: ItemId, count: number];

export const WINDOW_SLOTS = 4;
const EMPTY: Slot = [0, 0];

function fillWindow({ items }: Offered, { zone }: Player): Slot[] {
  const { config, lookup } = zone.world;
  // The old helpers count slots, so players laid their items out singly wherever those fitted.
  const isSpread =
    config.hand_in_rules === "eqemu_legacy" && [...items.values()].reduce((sum, each) => sum + each, 0) <= WINDOW_SLOTS;
  const slots: Slot[] = [];
  for (const [id, count] of items) {
    const isStack = !isSpread && lookup.itemType(id).stackable;
    for (let left = count; left > 0 && slots.length < WINDOW_SLOTS; left -= isStack ? count : 1) {
      slots.push([id, isStack ? count : 1]);
    }
  }
  return slots;
}

/** EQEmu counts slots, and the empty ones under 0. Today's rules need no slots, so a line without them counts items. */
function itemCounts(offered: Offered, slots: readonly Slot[], rules: HandInRules): Map<ItemId, number> {
  if (rules === "questhost") return offered.items as Map<ItemId, number>;
  const countsSlots = rules === "eqemu_legacy" || offered.window !== undefined;
  const counts = new Map(countsSlots ? [] : offered.items);
  if (countsSlots) for (const [id] of slots) addCount(counts, id, 1);
  addCount(counts, EMPTY[0], WINDOW_SLOTS - slots.length);
  return counts;
}

/** The exported variables of a hand-in. The objects among them are made only for a script that reads them. */
export class Offer implements Values {
  readonly item1: ItemId;
  readonly item2: ItemId;
  readonly item3: ItemId;
  readonly item4: ItemId;
  readonly item1_charges: number;
  readonly item2_charges: number;
  readonly item3_charges: number;
  readonly item4_charges: number;
  readonly item1_attuned: number = 0;
  readonly item2_attuned: number = 0;
  readonly item3_attuned: number = 0;
  readonly item4_attuned: number = 0;
  readonly platinum: number;
  readonly gold: number;
  readonly silver: number;
  readonly copper: number;
  readonly itemcount: Map<ItemId, number>;
  private readonly slots: readonly Slot[];
  private instances: Item[] | undefined = undefined;

  constructor(
    offered: Offered,
    private readonly giver: Player,
    private readonly receiver: Npc,
  ) {
    this.slots = offered.window ?? fillWindow(offered, giver);
    const [first = EMPTY, second = EMPTY, third = EMPTY, fourth = EMPTY] = this.slots;
    [this.item1, this.item1_charges] = first;
    [this.item2, this.item2_charges] = second;
    [this.item3, this.item3_charges] = third;
    [this.item4, this.item4_charges] = fourth;
    this.platinum = offered.platinum;
    this.gold = offered.gold;
    this.silver = offered.silver;
    this.copper = offered.copper;
    this.itemcount = itemCounts(offered, this.slots, giver.zone.world.config.hand_in_rules);
  }

  /** How many of an item lie in the four slots. */
  countInWindow(item: ItemId): number {
    return this.slots.reduce((sum, [id, count]) => sum + (id === item ? count : 0), 0);
  }

  get item1_inst(): Item | null {
    return this.instance(0);
  }

  get item2_inst(): Item | null {
    return this.instance(1);
  }

  get item3_inst(): Item | null {
    return this.instance(2);
  }

  get item4_inst(): Item | null {
    return this.instance(3);
  }

  get trade(): Values["trade"] {
    const { item1_inst: item1, item2_inst: item2, item3_inst: item3, item4_inst: item4 } = this;
    return { item1, item2, item3, item4, ...purseOf(this), self: this.receiver, other: this.giver };
  }

  private instance(slot: number): Item | null {
    this.instances ??= this.slots.map(([id, count]) => new Item(this.giver.zone, id, count, this.giver));
    return this.instances[slot] ?? null;
  }
}
