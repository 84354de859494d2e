import type { Frame } from "../../core/runtime/frame.ts";
import type { Script } from "../../core/runtime/script.ts";
import type { ChangeWatcher } from "../../core/world/change-watcher.ts";
import { Delay } from "../../core/world/delays.ts";
import type { Entity } from "../../core/world/entity.ts";
import { Player } from "../../core/world/player.ts";
import { QueuedSignal } from "../../core/world/signals.ts";
import type { World } from "../../core/world/world.ts";
import type { Zone } from "../../core/world/zone.ts";
import type { Effect } from "../../protocol/effects.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { buildId } from "./build.ts";
import { keyIn } from "./entities.ts";
import { type Signal, STATE_KINDS, type StateKind } from "./format.ts";
import { KeptWatch } from "./kept.ts";
import { STATES } from "./states.ts";

/** These change no character by themselves. What their handlers change has effects that say so. */
const FREQUENT_LINES: ReadonlySet<unknown> = new Set(["say", "move", "wait"]);
const MERE_OUTPUT: ReadonlySet<string> = new Set(["say", "shout", "emote", "message", "print", "moved", "window"]);
const REWARDS: ReadonlySet<string> = new Set(["give", "exp", "level", "faction", "task"]);

/** What a batch may have changed, and what it has left on the clock. */
export interface Touched {
  readonly keys: Readonly<Record<StateKind, Set<string>>>;
  readonly signals: QueuedSignal[];
  readonly waits: Delay[];
}

function noKeys(): Touched["keys"] {
  return { character: new Set(), entity: new Set(), player: new Set(), zone: new Set(), kept: new Set() };
}

export function describeSignal({ zone, to, value, due }: QueuedSignal): Signal {
  return [zone.name, typeof to === "number" ? to : { entity: to.id }, value, due];
}

export function describeWait({ kind, owner, task, frame }: Delay): string {
  return `${kind} of ${owner.name} in ${keyIn(owner.zone, frame.script.file)} until ${task.due}`;
}

/** Notes what is changed from one commit to the next, so that a summary costs no more than its batch did. */
export class Changes implements ChangeWatcher {
  private keys: Touched["keys"] = noKeys();
  private started: object[] = [];
  private hasReward: boolean = false;
  private readonly entities: Set<Entity> = new Set();
  private readonly scripts: Map<Script, Zone> = new Map();
  private readonly kept: KeptWatch = new KeptWatch();

  constructor(private readonly world: World) {
    world.watcher = this;
  }

  entityChanged(entity: Entity): void {
    this.entities.add(entity);
  }

  scheduled(what: object): void {
    this.started.push(what);
  }

  ran({ script, self }: Frame): void {
    this.scripts.set(script, self.zone);
    // It may now hold a part of a multi-quest.
    if (this.world.trade) this.entities.add(self);
  }

  noteLine({ event, player, players }: LogLine): void {
    if (Array.isArray(players)) for (const each of players) this.noteCharacter(each?.player);
    if (!FREQUENT_LINES.has(event)) this.noteCharacter(player);
  }

  noteEffect(effect: Effect): void {
    if (MERE_OUTPUT.has(effect.effect)) return;
    const name = "player" in effect ? effect.player : "on" in effect ? effect.on : undefined;
    this.noteCharacter(name);
    this.hasReward ||= REWARDS.has(effect.effect);
    if (effect.effect === "travel") this.keys.player.add(effect.player);
  }

  take(): Touched {
    const { keys, started } = this;
    for (const entity of this.entities) {
      // An item or an encounter that has gone leaves nothing to correct.
      if (entity.id < 0 && entity.leftAt !== undefined) continue;
      keys.zone.add(entity.zone.name);
      if (entity instanceof Player) {
        keys.player.add(entity.name);
        keys.character.add(entity.name.toLowerCase());
      } else keys.entity.add(keyIn(entity.zone, entity.id));
    }
    for (const [script, zone] of this.scripts) for (const key of this.kept.reachedBy(script, zone)) keys.kept.add(key);
    this.entities.clear();
    this.scripts.clear();
    this.keys = noKeys();
    this.started = [];
    this.hasReward = false;
    return {
      keys,
      signals: started.filter((each): each is QueuedSignal => each instanceof QueuedSignal && each.isScheduled),
      waits: started.filter((each): each is Delay => each instanceof Delay && each.isActive),
    };
  }

  /** A `Summary` of all since the last one, as JSON. */
  summarize(): string {
    const { world, hasReward } = this;
    const { keys, signals, waits } = this.take();
    const states: string[] = [];
    for (const kind of STATE_KINDS) {
      for (const key of keys[kind]) {
        const value =
          kind === "kept" ? this.kept.news(world, key, hasReward) : JSON.stringify(STATES[kind].describe(world, key));
        if (value !== undefined) states.push(`["${kind}",${JSON.stringify(key)},${value}]`);
      }
    }
    let summary = `{"build":"${buildId()}","now":${world.now}`;
    if (states.length > 0) summary += `,"states":[${states.join()}]`;
    if (signals.length > 0) summary += `,"signals":${JSON.stringify(signals.map(describeSignal))}`;
    if (waits.length > 0) summary += `,"waits":${JSON.stringify(waits.map(describeWait))}`;
    return `${summary}}`;
  }

  private noteCharacter(name: unknown): void {
    const key = typeof name === "string" ? name.toLowerCase() : "";
    if (this.world.characters.has(key)) this.keys.character.add(key);
  }
}
