import type { Data, Fields } from "../../base/fields/index.ts";
import type { ScriptKey, ZoneKey } from "../../compiler/lookup.ts";
import type { ZoneConfig } from "../../protocol/config/zone-config.ts";
import type { Effect } from "../../protocol/effects.ts";
import { zone } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { EventDefinition, EventValues } from "../events/define.ts";
import { Jobs } from "../modules/jobs.ts";
import { Dispatcher } from "../runtime/dispatcher.ts";
import { LoadedScripts } from "../runtime/loaded-scripts.ts";
import { Quotas } from "../runtime/quotas.ts";
import { Runner } from "../runtime/runner.ts";
import { Windows } from "../windows/windows.ts";
import { parseAddress } from "./content-lookup.ts";
import type { Loop } from "./delays.ts";
import { Encounters } from "./encounters.ts";
import { Entity } from "./entity.ts";
import { EntityList } from "./entity-list.ts";
import { SayLinks, withoutMarks } from "./links.ts";
import type { Mob } from "./mob.ts";
import type { Npc } from "./npc.ts";
import { Borders } from "./places/borders.ts";
import type { Door } from "./places/door.ts";
import { Ground } from "./places/ground-object.ts";
import { SpawnPoints } from "./places/spawn-point.ts";
import { Random } from "./random.ts";
import type { Spell } from "./spell.ts";
import { IdleWatch } from "./unloading.ts";
import type { World } from "./world.ts";

const NO_VALUES: EventValues = {};
const MERE_OUTPUT: ReadonlySet<string> = new Set(["say", "shout", "emote", "message", "print"]);

/** One zone: its entities, its random stream and its sandbox. It is also the entity that zone scripts act for. */
export class Zone extends Entity {
  readonly id: number = 0;
  readonly zone: Zone = this;
  readonly entities: EntityList = new EntityList(this);
  readonly quotas: Quotas = new Quotas(this);
  readonly random: Random;
  readonly runner: Runner;
  readonly dispatcher: Dispatcher;
  readonly loaded: LoadedScripts;
  readonly loops: Map<number, Loop> = new Map();
  readonly jobs: Jobs = new Jobs(this);
  readonly windows: Windows = new Windows(this);
  readonly encounters: Encounters = new Encounters(this);
  readonly borders: Borders = new Borders();
  readonly spawnPoints: SpawnPoints = new SpawnPoints(this);
  readonly ground: Ground = new Ground(this);
  readonly links: SayLinks = new SayLinks();
  readonly idleWatch: IdleWatch = new IdleWatch(this);
  /** By door id. */
  readonly doors: Map<number, Door> = new Map();
  readonly spells: Map<number, Spell> = new Map();
  /** Its folder's name. An instance's `name` adds its id: `harbor:7`. */
  readonly shortName: string;
  readonly instanceId: number;
  readonly version: number;
  readonly startedAt: number;
  /** The zone.yaml and game data that its doors, areas and spawn points were last made from. */
  syncedConfig: ZoneConfig | undefined = undefined;
  controller: Npc | undefined = undefined;
  /** 0 clear, 1 rain, 2 snow. */
  weather: number = 0;
  /** Game minutes by which scripts have moved its time of day. */
  clockShift: number;
  lastHiddenId: number = 0;
  lastLoopId: number = 0;
  lastEntityId: number;
  private timerCount: number = 0;
  private heldText: number = 0;

  constructor(
    readonly world: World,
    readonly name: string,
  ) {
    super();
    ({ shortName: this.shortName, instanceId: this.instanceId } = parseAddress(name));
    this.version = world.lookup.versionOf(name);
    this.startedAt = world.now;
    this.clockShift = world.clockShift;
    const remains = world.unloaded.get(name);
    this.random = remains?.random ?? new Random(world.seed, name);
    this.lastEntityId = remains?.lastEntityId ?? 0;
    this.runner = new Runner(this);
    this.loaded = new LoadedScripts(this);
    this.dispatcher = new Dispatcher(this);
  }

  get apiClass(): ApiClass<Subject> {
    return zone;
  }

  get scriptKey(): ScriptKey {
    return { kind: "zone" };
  }

  get config(): ZoneConfig {
    return this.syncedConfig ?? this.world.lookup.zoneConfig(this.shortName);
  }

  get zoneId(): number {
    return this.world.lookup.zoneId(this.shortName);
  }

  get longName(): string {
    return this.config.long_name ?? this.shortName;
  }

  /** Where its scripts are looked for. */
  get folder(): ZoneKey {
    return { name: this.shortName, version: this.version };
  }

  /** For entities that scripts do not know by number, so that making one changes no id that they see. */
  nextHiddenId(): number {
    return --this.lastHiddenId;
  }

  nextId(): number {
    return ++this.lastEntityId;
  }

  /** Runs an event's handlers and listeners now, and returns the first result that is not zero. */
  raise<F extends Fields>(event: EventDefinition<F>, to: Entity, other?: Mob, values?: EventValues<F>): number {
    return this.dispatcher.raise(event, to, other, values ?? NO_VALUES);
  }

  /** As `raise`, for an event that few scripts handle: the trace does not explain that nothing did. */
  raiseIfHeard<F extends Fields>(event: EventDefinition<F>, to: Entity, other?: Mob, values?: EventValues<F>): number {
    return this.dispatcher.isHeard(event, to) ? this.raise(event, to, other, values) : 0;
  }

  /** Raises a `_ZONE` event: on the NPC called zone_controller, then on the zone. */
  tellControllers<F extends Fields>(event: EventDefinition<F>, other: Mob | undefined, values: EventValues<F>): number {
    const first = this.controller?.isAlive ? this.raise(event, this.controller, other, values) : 0;
    const second = this.raise(event, this, other, values);
    return first || second;
  }

  /** Past its share a handler is stopped, and mere output is dropped. A change to the world is always reported. */
  emit(effect: Effect): void {
    if ("text" in effect && effect.text) (effect as { text: string }).text = withoutMarks(effect.text);
    if (effect.entity === undefined && effect.effect !== "notice") this.attribute(effect);
    if (this.runner.countEffect() || !MERE_OUTPUT.has(effect.effect)) this.world.effects.push(effect);
  }

  /** Give `on` as an object wherever it may be an NPC, as names do not tell two of a kind apart. */
  forward(name: string, on: string | Subject, args: Data[]): void {
    if (!this.runner.countEffect()) return;
    const shown = args.map((arg) => (typeof arg === "string" ? withoutMarks(arg) : arg));
    const target = typeof on === "string" ? on : on.name;
    const call: Effect = { t: this.world.now, zone: this.name, effect: "call", name, on: target, args: shown };
    this.attribute(call, on instanceof Entity ? on.asNpc : undefined);
    this.world.effects.push(call);
  }

  /** A `call` that tells of a change, such as to an NPC, which a failed trade leaves in place. */
  forwardLasting(name: string, on: string | Subject, args: Data[]): void {
    this.forward(name, on, args);
    this.world.trade?.letStand(name);
  }

  note(effect: "print" | "notice", text: string, file: string): void {
    this.emit({ t: this.world.now, zone: this.name, effect, text, file });
  }

  hasRoomForTimer(holder: string): boolean {
    return this.quotas.allowsOne("timers", holder, this.timerCount, this.world.config.limits.timers);
  }

  /** Counts a timer, callback or queued signal against the zone's limit. Returns the holder to release it with. */
  holdTimer(holder: string = this.quotas.holder): string {
    this.quotas.check("timers", holder, this.timerCount, 1, this.world.config.limits.timers);
    this.quotas.book("timers", holder, 1);
    this.timerCount++;
    return holder;
  }

  releaseTimer(holder: string): void {
    this.quotas.book("timers", holder, -1);
    this.timerCount--;
  }

  /** Counts text that the host keeps for scripts, so that they cannot hoard outside the sandbox. Negative frees. */
  holdText(length: number, holder: string = this.quotas.holder): void {
    this.checkText(length, holder);
    this.bookText(length, holder);
  }

  checkText(length: number, holder: string): void {
    if (length > 0) this.quotas.check("text", holder, this.heldText, length, this.world.config.limits.memory);
  }

  /** As `holdText`, where it must not be refused. */
  bookText(length: number, holder: string): void {
    this.quotas.book("text", holder, length);
    this.heldText += length;
  }

  /** Names the NPC that an effect is about: by default, the one whose script is running. */
  private attribute(effect: Effect, npc: Npc | undefined = this.runner.frame?.self.asNpc): void {
    if (npc) effect.entity = npc.id;
  }
}
