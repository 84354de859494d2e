// The least game that the other hosts need. It checks no input and has no limits, which only helps them.

import { Scheduler, Task } from "../../../engine/base/scheduler.ts";
import type { Line } from "./workloads.ts";

class Action extends Task {
  readonly zone = undefined;

  constructor(readonly run: () => void) {
    super();
  }
}

export interface Mob {
  id: number;
  name: string;
  type?: number;
  level?: number;
  x?: number;
  timers: Map<string, Action>;
}

export type EventName = "spawn" | "say" | "trade" | "timer" | "signal";

/** Runs a handler. `value` is the event's text, timer name or signal. */
export type Fire = (event: EventName, self: Mob, other?: Mob, value?: string | number) => void;

const COINS = ["platinum", "gold", "silver", "copper"];

export class BareWorld {
  fire: Fire = () => {};
  readonly mobs: Mob[] = [];
  self!: Mob;
  other: Mob | undefined;
  private readonly scheduler = new Scheduler();
  private readonly byName = new Map<string, Mob>();
  private readonly byType = new Map<number, Mob[]>();
  private effects: object[] = [];
  private offer: Record<string, number> = {};

  dispatch(line: Line): { effects: object[] } {
    const effects = [];
    this.effects = effects;
    if (line.t !== undefined) this.scheduler.advance(line.t as number);
    if (line.event === "say") this.raise("say", this.byName.get(line.npc), this.byName.get(line.player), line.text);
    else if (line.event === "trade") this.trade(line);
    else if (line.event !== "wait") this.arrive(line);
    return { effects };
  }

  speak(effect: string, from: Mob, text: string): void {
    this.effects.push({ t: this.scheduler.now, zone: "harbor", effect, from: from.name, text });
  }

  setTimer(name: string, period: number): void {
    const { self, scheduler } = this;
    const timer =
      self.timers.get(name) ??
      new Action(() => {
        scheduler.repeat(timer, period);
        this.raise("timer", self, undefined, name);
      });
    self.timers.set(name, timer);
    scheduler.schedule(timer, period);
  }

  stopTimer(name: string): void {
    const timer = this.self.timers.get(name);
    if (timer) this.scheduler.cancel(timer);
    this.self.timers.delete(name);
  }

  signal(type: number, value: number, delay = 0): void {
    const deliver = (): void => {
      for (const npc of this.byType.get(type)) this.raise("signal", npc, undefined, value);
    };
    this.scheduler.schedule(new Action(deliver), delay);
  }

  handIn(wanted: Record<string, number>): boolean {
    for (const key in wanted) if (!(this.offer[key] >= wanted[key])) return false;
    for (const key in wanted) this.offer[key] -= wanted[key];
    for (const key in this.offer) if (key in wanted) this.move("take", this.other, key, wanted[key]);
    return true;
  }

  move(effect: string, player: Mob, what: string | number, count: number): void {
    const goods = COINS.includes(what as string) ? { [what]: count } : { item: Number(what), count };
    this.effects.push({ t: this.scheduler.now, zone: "harbor", effect, player: player.name, ...goods });
  }

  private raise(event: EventName, self: Mob, other?: Mob, value?: string | number): void {
    this.self = self;
    this.other = other;
    this.fire(event, self, other, value);
  }

  private arrive({ npc, player, npc_id, level, x }: Line): void {
    const mob = { id: this.mobs.length, name: npc ?? player, type: npc_id, level, x, timers: new Map() };
    this.mobs.push(mob);
    this.byName.set(mob.name, mob);
    if (!npc) return;
    this.byType.set(mob.type, [...(this.byType.get(mob.type) ?? []), mob]);
    this.raise("spawn", mob);
  }

  private trade(line: Line): void {
    const player = this.byName.get(line.player);
    this.offer = line.gold ? { ...line.items, gold: line.gold } : { ...line.items };
    this.raise("trade", this.byName.get(line.npc), player);
    for (const key in this.offer) if (this.offer[key] > 0) this.move("return", player, key, this.offer[key]);
  }
}
