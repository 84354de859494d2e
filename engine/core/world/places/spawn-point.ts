import { isDeepStrictEqual } from "node:util";
import { Alarm, type Task } from "../../../base/scheduler.ts";
import type { SpawnConfig } from "../../../protocol/config/zone-config.ts";
import { preloadGroups } from "../../config/game-data/preload.ts";
import { WORLD_FILE } from "../../config/world-config.ts";
import { spawnPoint } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { ScriptObject } from "../../runtime/script-object.ts";
import type { Npc, NpcType } from "../npc.ts";
import { positionOf } from "../position.ts";
import { sendSignal } from "../signals.ts";
import { depop, spawn } from "../spawning.ts";
import { TICK } from "../timers.ts";
import type { Zone } from "../zone.ts";
import { entriesOf, pickFromGroup, typeIdOf } from "./spawn-group.ts";

/** The least time before a point tries again, when nobody of its group may appear. */
const RETRY_AFTER = 5000;
/** What a condition of the game data does to its points as it changes. From `signal` up, it signals their NPCs. */
const ON_CHANGE = { nothing: 0, depop: 1, repop: 2, repopIfReady: 3, signal: 10 } as const;

/** A place where an NPC appears, and comes back after its respawn time. */
export class SpawnPoint extends ScriptObject {
  readonly name: string;
  readonly timer: Task = new Alarm(this, "fill");
  npc: Npc | undefined = undefined;
  isEnabled: boolean;

  /** `loggedType` is set for a point that a log line made rather than zone.yaml. */
  constructor(
    readonly zone: Zone,
    readonly id: number,
    public config: SpawnConfig,
    readonly loggedType?: NpcType,
  ) {
    super();
    this.name = `spawn point ${id}`;
    this.isEnabled = config.enabled;
  }

  get apiClass(): ApiClass<Subject> {
    return spawnPoint;
  }

  override get isLasting(): boolean {
    return true;
  }

  /** Whether it takes its NPC from a spawn group of the game data. */
  get isGrouped(): boolean {
    return !this.loggedType && this.config.npc === undefined && this.config.npc_id === undefined;
  }

  /** For a group: who is there now, or else its first. */
  get type(): NpcType {
    const { zone, config } = this;
    const { lookup } = zone.world;
    if (!this.isGrouped) return this.loggedType ?? lookup.resolveNpcType(config.npc, config.npc_id, zone);
    return this.npc?.type ?? lookup.npcType(entriesOf(this).map(typeIdOf)[0] ?? 0);
  }

  get isAllowed(): boolean {
    const { condition, condition_value } = this.config;
    return this.isEnabled && (condition === undefined || this.zone.spawnPoints.condition(condition) >= condition_value);
  }

  fill(): void {
    const { zone } = this;
    if (this.npc || !this.isAllowed) return;
    if (!zone.entities.hasRoom) {
      zone.note("notice", `${this.type.name} did not spawn: the zone is at limits.entities.`, WORLD_FILE);
      return;
    }
    const type = this.pick();
    if (type) this.force(type);
    else if (zone.world.config.simulate.respawning && entriesOf(this).length > 0)
      this.fillAfter(Math.max(RETRY_AFTER, this.config.respawn ?? 0));
  }

  /** Spawns now, whatever its timer and condition say. */
  force(type: NpcType = this.pick() ?? this.type): Npc {
    const { config, zone } = this;
    zone.world.scheduler.cancel(this.timer);
    return spawn(zone, type, positionOf(config), { label: config.as, grid: config.grid, point: this });
  }

  fillAfter(milliseconds: number): void {
    if (!this.npc) this.zone.world.scheduler.schedule(this.timer, Math.round(milliseconds));
  }

  /** Its NPC has gone. */
  vacate(npc: Npc, willRespawn: boolean): void {
    if (this.npc !== npc) return;
    this.npc = undefined;
    const { respawn, variance } = this.config;
    if (!willRespawn || respawn === undefined) return;
    const shift = variance === 0 ? 0 : (this.zone.random.next() - 1 / 2) * variance;
    const delay = Math.max(TICK, respawn + shift);
    if (this.zone.world.config.simulate.respawning) this.fillAfter(delay);
    else this.zone.forwardLasting("Respawn", npc, [this.id, Math.round(delay)]);
  }

  /** Removes its NPC, and does not wait for another. */
  clear(): void {
    const { npc } = this;
    this.npc = undefined;
    this.zone.world.scheduler.cancel(this.timer);
    if (npc) depop(npc);
  }

  /** It is no longer one of the zone's. Its NPC stays. */
  retire(): void {
    this.isEnabled = false;
    this.zone.world.scheduler.cancel(this.timer);
  }

  repop(delay: number): void {
    this.clear();
    this.fillAfter(delay);
  }

  setEnabled(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    if (!isEnabled) this.clear();
    else if (!this.timer.isScheduled) this.fillAfter(0);
  }

  /** Its condition has just come to allow or forbid it. */
  react(onChange: number): void {
    const { zone, npc, config } = this;
    if (onChange === ON_CHANGE.repopIfReady && !npc && this.timer.isScheduled) return;
    if (onChange === ON_CHANGE.repop || onChange === ON_CHANGE.repopIfReady) {
      this.repop(0);
      return;
    }
    if (onChange === ON_CHANGE.depop) this.clear();
    if (npc && onChange >= ON_CHANGE.signal) sendSignal(zone, npc, onChange - ON_CHANGE.signal, 0);
    if (this.isAllowed && !this.timer.isScheduled) this.fillAfter(config.respawn ?? 0);
  }

  private pick(): NpcType | undefined {
    if (!this.isGrouped) return this.type;
    const id = pickFromGroup(this);
    return id === undefined ? undefined : this.zone.world.lookup.npcType(id);
  }
}

/** As many as EQEmu has ids for. */
const MOST_CONDITIONS = 65_536;

/** A zone's spawn points and the conditions that switch them. */
export class SpawnPoints {
  readonly byId: Map<number, SpawnPoint> = new Map();
  private readonly conditions: Map<number, number> = new Map();
  private lastId: number = 0;

  constructor(private readonly zone: Zone) {}

  freeId(): number {
    while (this.byId.has(++this.lastId));
    return this.lastId;
  }

  condition(id: number): number {
    return this.conditions.get(id) ?? this.zone.config.conditions.get(id) ?? 0;
  }

  /** Conditions that no spawn point waits for are kept only up to a number. */
  private hasRoomFor(id: number): boolean {
    return this.conditions.has(id) || this.conditions.size < MOST_CONDITIONS;
  }

  /** The points that this allows fill, and those that it forbids empty. */
  setCondition(id: number, value: number): void {
    this.zone.runner.charge(this.byId.size);
    const concerned = [...this.byId.values()].filter(({ config }) => config.condition === id);
    const before = concerned.map(({ isAllowed }) => isAllowed);
    if (concerned.length > 0 || this.hasRoomFor(id)) this.conditions.set(id, value);
    const { world, shortName } = this.zone;
    const stored = world.lookup.data?.rows("spawn_conditions", shortName).find((row) => row.number("id") === id);
    for (const [index, point] of concerned.entries()) {
      if (point.isAllowed !== before[index]) point.react(stored?.number("onchange") ?? ON_CHANGE.repop);
    }
  }
}

/** The points for this version, by id. */
function describedPoints({ config, version }: Zone): Map<number, SpawnConfig> {
  const taken = new Set(config.spawns.map(({ id }) => id));
  let lastId = 0;
  const freeId = (): number => {
    while (taken.has(++lastId));
    return lastId;
  };
  const all = config.spawns.map((each): [number, SpawnConfig] => [each.id ?? freeId(), each]);
  return new Map(all.filter(([, each]) => (each.version ?? version) === version));
}

/** A point that is new fills, one that is gone empties, and one that has changed starts again. */
export function syncSpawnPoints(zone: Zone): void {
  const { byId } = zone.spawnPoints;
  const described = describedPoints(zone);
  for (const [id, point] of byId) {
    if (isDeepStrictEqual(described.get(id), point.config)) described.delete(id);
    else if (!point.loggedType && byId.delete(id)) point.clear();
  }
  const fresh = [...described].map(([id, config]) => new SpawnPoint(zone, id, config));
  for (const point of fresh) {
    byId.set(point.id, point);
    if (!point.isGrouped) zone.world.lookup.learn(point.type);
  }
  const { data } = zone.world.lookup;
  if (data)
    preloadGroups(
      data,
      fresh.flatMap(({ config }) => config.spawn_group ?? []),
    );
  for (const point of fresh) point.fill();
}
