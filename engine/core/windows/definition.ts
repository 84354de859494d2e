import type { State } from "../../guest/ui/protocol.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import { Callback } from "../runtime/activity.ts";
import { Frame } from "../runtime/frame.ts";
import type { Entity } from "../world/entity.ts";
import type { Player } from "../world/player.ts";

export interface WindowSettings {
  readonly name: string;
  /** Undefined where the script has a function for it. */
  readonly state: State | undefined;
  readonly reach: number;
  readonly item: ItemId | undefined;
  /** Milliseconds between refreshes, or 0 for none. */
  readonly period: number;
}

/** A window's hooks act for its entity, with its viewer as the other party. */
export class WindowFrame extends Frame {
  constructor(
    private readonly definition: WindowDefinition,
    source: Entity,
    player: Player,
  ) {
    // In a frame of another player's, or of their item, `client` would not be the viewer.
    const holder = source.actorWith(player)?.asPlayer ?? player;
    super(definition.frame.script, undefined, holder === player ? source : player, player, {});
  }

  override get label(): string {
    return `the window "${this.definition.settings.name}"`;
  }
}

/** One `define_window` of one version of a script. Open windows outlive it, and go on with its successor. */
export class WindowDefinition extends Callback {
  /** The same for every version. */
  readonly identity: string;

  constructor(
    frame: Frame,
    fn: GuestRef,
    readonly id: number,
    readonly settings: WindowSettings,
  ) {
    super(frame, "window", fn);
    this.identity = `${frame.script.file}\n${settings.name}`;
  }

  protected override onEnd(): void {
    this.zone.windows.undefine(this);
  }
}
