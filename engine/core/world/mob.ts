import type { Data } from "../../base/fields/index.ts";
import type { Task } from "../../base/scheduler.ts";
import type { SpeechEffect } from "../../protocol/effects.ts";
import { EVENT_TARGET_CHANGE } from "../events/combat.ts";
import { grantAccess } from "../modules/access.ts";
import { Entity } from "./entity.ts";
import type { Cast } from "./magic/casting.ts";
import type { Npc } from "./npc.ts";
import { crossBorders } from "./places/borders.ts";
import type { Player } from "./player.ts";
import type { Position } from "./position.ts";
import type { Zone } from "./zone.ts";

export type { Position } from "./position.ts";

const PERCENT = 100;

/** What a mob starts with. */
export interface Build {
  readonly name: string;
  readonly level: number;
  readonly hp: number;
  readonly race: number;
  readonly class: number;
  readonly gender: number;
}

export type SpeechStyle = Pick<SpeechEffect, "color" | "journal">;

/** The tallies of one fight, for the events of a death. */
export interface Fight {
  readonly startedAt: number;
  damage: number;
  healing: number;
}

/** An NPC, a player or a corpse. */
export abstract class Mob extends Entity {
  readonly id: number;
  readonly name: string;
  level: number;
  hp: number;
  maxHp: number;
  race: number;
  classId: number;
  gender: number;
  bodyType: number = 1;
  /** What `TempName` has made it go by. */
  alias: string | undefined = undefined;
  /** Set while its death's events run, and for an NPC from then on. */
  isDying: boolean = false;
  fight: Fight | undefined = undefined;
  hatedBy: Set<Npc> | undefined = undefined;
  /** The spell that it is casting, where the host carries it out. */
  cast: Cast | undefined = undefined;
  buffWatch: Task | undefined = undefined;
  /** Access codes that scripts have given it. */
  grantedAccess: Set<string> | undefined = undefined;
  /** The script that gave each. */
  accessHolders: Map<string, string> | undefined = undefined;
  pet: Npc | undefined = undefined;
  /** It may have left: read `target`. */
  lastTarget: Mob | undefined = undefined;
  protected place: Position;
  private ownExtras: Record<string, Data> | undefined = undefined;

  constructor(
    readonly zone: Zone,
    build: Build,
    position: Position,
  ) {
    super();
    this.id = zone.nextId();
    this.name = build.name;
    this.level = build.level;
    this.hp = this.maxHp = build.hp;
    this.race = build.race;
    this.classId = build.class;
    this.gender = build.gender;
    this.place = position;
  }

  get asPlayer(): Player | undefined {
    return undefined;
  }

  get position(): Position {
    return this.place;
  }

  get cleanName(): string {
    return (this.alias ?? this.name).replaceAll("_", " ").replace(/[#\d]/g, "").trim() || this.name;
  }

  get hpRatio(): number {
    return (this.hp * PERCENT) / this.maxHp;
  }

  /** Whether it can still fight, walk and be hated. */
  get isAlive(): boolean {
    return this.leftAt === undefined && !this.isDying;
  }

  get target(): Mob | undefined {
    return this.lastTarget?.leftAt === undefined ? this.lastTarget : undefined;
  }

  /** Further plain data for this stay in the zone, by the name of what keeps it. */
  get extras(): Record<string, Data> {
    this.ownExtras ??= {};
    return this.ownExtras;
  }

  override actorWith(): Mob {
    return this;
  }

  /** The one way to move anyone: it raises the events of the proximities and areas that are left and entered. */
  moveTo(position: Position): void {
    const from = this.place;
    this.place = position;
    if (this.isAlive) crossBorders(this, from, position);
  }

  /** Moves it without any event. */
  putAt(position: Position): void {
    this.place = position;
  }

  override leave(): void {
    super.leave();
    if (this.grantedAccess) grantAccess(this, this.grantedAccess, false);
  }

  setTarget(target: Mob | undefined): void {
    if (target === this.lastTarget) return;
    this.lastTarget = target;
    if (this.isAlive) this.zone.raiseIfHeard(EVENT_TARGET_CHANGE, this, target, { target: target ?? null });
  }

  speak(effect: SpeechEffect["effect"], text: string, language: number = 0, style?: SpeechStyle): void {
    const { zone, name: from } = this;
    const said: SpeechEffect = { t: zone.world.now, zone: zone.name, effect, from, text };
    if (language) said.language = language;
    if (style?.color !== undefined) said.color = style.color;
    if (style?.journal !== undefined) said.journal = style.journal;
    if (this.asNpc) said.entity = this.id;
    zone.emit(zone.links.attach(said, zone.runner.frame, this.asNpc?.id));
  }
}
