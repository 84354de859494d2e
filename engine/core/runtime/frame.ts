import { ScriptError } from "../../sandbox/values.ts";
import type { EventDefinition } from "../events/define.ts";
import type { Entity } from "../world/entity.ts";
import type { Mob, Position } from "../world/mob.ts";
import type { Npc } from "../world/npc.ts";
import type { Player } from "../world/player.ts";
import { standingWith } from "../world/players/faction.ts";
import type { Zone } from "../world/zone.ts";
import type { Activity } from "./activity.ts";
import type { Script } from "./script.ts";

/** One event as one script gets it. Whatever the handler leaves for later runs in the same frame. */
export class Frame {
  readonly zone: Zone;
  /** Who timers and callbacks belong to. */
  readonly owner: Entity;
  /** The NPC or player that it acts for: its receiver, an item's owner or a spell's target. */
  readonly actor: Mob | undefined;
  readonly npc: Npc | undefined;
  readonly client: Player | undefined;
  /** Who `name`, `ulevel` and the like describe: a player script's own player, or else the other party. */
  readonly party: Mob | undefined;
  // Exported variables keep the values that they had when the event began.
  readonly position: Position | undefined;
  readonly npcLevel: number | undefined;
  readonly npcHpRatio: number | undefined;
  readonly npcTarget: Mob | undefined;
  readonly standing: number | undefined;
  readonly partyLevel: number | undefined;
  /** When the event began. An upgrade carries it over to the frame that takes this one's place. */
  startedAt: number;
  /** In the frame of a component or the like: what was started here, and ends with it. */
  scope: Set<Activity> | undefined = undefined;
  /** Tells it from every other frame of the zone. 0 until a script has asked. */
  number: number = 0;

  /** A script's top level runs with no event. */
  constructor(
    readonly script: Script,
    readonly event: EventDefinition | undefined,
    readonly self: Entity,
    readonly other: Mob | undefined,
    readonly values: Readonly<Record<string, unknown>>,
  ) {
    this.zone = self.zone;
    this.startedAt = self.zone.world.now;
    this.owner = self.ownerWith(other);
    this.actor = self.actorWith(other);
    this.npc = this.actor?.asNpc;
    this.party = this.actor?.asPlayer ?? other;
    this.client = this.party?.asPlayer;
    this.npcHpRatio = this.npc?.hpRatio;
    this.npcTarget = this.npc?.target;
    this.standing = this.npc && this.client && standingWith(this.client, this.npc.factionId, this.npc);
    this.position = this.npc?.position;
    this.npcLevel = this.npc?.level;
    this.partyLevel = this.party?.level;
  }

  /** What a forwarded `quest.*` command is on. */
  get name(): string {
    return this.self.name;
  }

  /** What the transcript and the profile call the code that is running. */
  get label(): string {
    return this.event?.name ?? "the script's top level";
  }

  /** The NPC or player whose script this is. */
  get mob(): Mob {
    if (this.actor) return this.actor;
    throw new ScriptError(`it needs an NPC or a player to act for, and ${this.label} of this script has none.`);
  }

  requireNpc(): Npc {
    if (this.npc) return this.npc;
    throw new ScriptError(`it needs an NPC to act for, and ${this.label} of this script has none.`);
  }

  requireClient(): Player {
    const { client } = this;
    if (!client) throw new ScriptError(`it needs a player, and ${this.label} has none here.`);
    if (client.isRetired) throw new ScriptError(client.absence);
    return client;
  }
}
