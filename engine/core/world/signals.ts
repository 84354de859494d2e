import { Task } from "../../base/scheduler.ts";
import { HOST } from "../../protocol/shares.ts";
import { WORLD_FILE } from "../config/world-config.ts";
import { EVENT_SIGNAL } from "../events/host.ts";
import type { Npc } from "./npc.ts";
import type { Zone } from "./zone.ts";

/** A signal on its way to every NPC of a type, or to one NPC that is waiting out `signal_interval`. */
export class QueuedSignal extends Task {
  private readonly values: { signal: number };

  constructor(
    readonly zone: Zone,
    readonly to: number | Npc,
    readonly value: number,
    /** The file of the script that sent it. */
    private readonly sender: string,
  ) {
    super();
    this.values = { signal: value };
  }

  run(): void {
    this.zone.releaseTimer(this.sender);
    const { cascade } = this.zone.world.scheduler;
    cascade.sender = this.sender;
    this.arrive();
    cascade.sender = HOST;
  }

  cancel(): void {
    this.zone.world.scheduler.cancel(this);
    this.zone.releaseTimer(this.sender);
  }

  arrive(): void {
    const { zone, to } = this;
    if (typeof to !== "number") {
      this.deliver(to);
      return;
    }
    const receivers = zone.entities.byType.get(to);
    if (receivers) for (const npc of [...receivers]) this.offer(npc);
    else zone.dispatcher.traceUndelivered(EVENT_SIGNAL, `NPC type ${to}`, "no NPC of that type is in the zone");
  }

  private offer(npc: Npc): void {
    const { now, config } = this.zone.world;
    const delay = Math.max(0, npc.nextSignalAt - now);
    npc.nextSignalAt = now + delay + config.signal_interval;
    if (delay === 0) this.deliver(npc);
    else if (this.zone.hasRoomForTimer(this.sender)) sendSignal(this.zone, npc, this.value, delay, this.sender);
    else this.zone.note("notice", `A signal to ${npc.name} was dropped: the zone is at limits.timers.`, WORLD_FILE);
  }

  private deliver(npc: Npc): void {
    if (npc.leftAt === undefined) this.zone.raise(EVENT_SIGNAL, npc, undefined, this.values);
  }
}

export function sendSignal(zone: Zone, to: number | Npc, value: number, delay: number, sender?: string): void {
  const signal = new QueuedSignal(zone, to, value, zone.holdTimer(sender));
  zone.world.scheduler.schedule(signal, Math.round(delay));
  zone.world.watcher?.scheduled(signal);
}

/** For a signal from another zone, which has already waited its turn. */
export function deliverSignal(zone: Zone, type: number, value: number): void {
  new QueuedSignal(zone, type, value, zone.world.scheduler.cascade.sender).arrive();
}
