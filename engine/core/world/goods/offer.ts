import type { EventValues } from "../../events/define.ts";
import type { EVENT_ITEM } from "../../events/goods.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import { type Purse, purseOf } from "./goods.ts";
import { Item } from "./item.ts";

export interface Offered extends Purse {
  readonly items: ReadonlyMap<number, number>;
}

type Values = Required<EventValues<typeof EVENT_ITEM.exports>>;
type Slot = readonly [id: number, count: number];

const WINDOW_SLOTS = 4;
const EMPTY: Slot = [0, 0];

function fillWindow({ items }: Offered, { zone }: Player): Slot[] {
  const slots: Slot[] = [];
  for (const [id, count] of items) {
    const isStack = zone.world.config.items.get(id)?.stackable ?? true;
    for (let left = count; left > 0 && slots.length < WINDOW_SLOTS; left -= isStack ? count : 1) {
      slots.push([id, isStack ? count : 1]);
    }
  }
  return slots;
}

/** The exported variables of a hand-in. The objects among them are made only for a script that reads them. */
export class Offer implements Values {
  readonly item1: number;
  readonly item2: number;
  readonly item3: number;
  readonly item4: number;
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
  readonly itemcount: Map<number, number>;
  private readonly slots: readonly Slot[];
  private instances: Item[] | undefined = undefined;

  constructor(
    offered: Offered,
    private readonly giver: Player,
    private readonly receiver: Npc,
  ) {
    this.slots = fillWindow(offered, giver);
    const [first = EMPTY, second = EMPTY, third = EMPTY, fourth = EMPTY] = this.slots;
    [this.item1, this.item1_charges] = first;
    [this.item2, this.item2_charges] = second;
    [this.item3, this.item3_charges] = third;
    [this.item4, this.item4_charges] = fourth;
    this.platinum = offered.platinum;
    this.gold = offered.gold;
    this.silver = offered.silver;
    this.copper = offered.copper;
    this.itemcount = offered.items as Map<number, number>;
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
