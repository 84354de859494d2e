import { STATUSES, type State, type Status } from "../../guest/ui/protocol.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import type { Entity } from "../world/entity.ts";
import { Item } from "../world/goods/item.ts";
import { Mob } from "../world/mob.ts";
import { contains } from "../world/places/box-index.ts";
import { Door } from "../world/places/door.ts";
import { GroundObject } from "../world/places/ground-object.ts";
import type { Player } from "../world/player.ts";
import { distance, type Point } from "../world/position.ts";

export interface Verdict {
  readonly status: Status;
  /** Why it is no more than that, to follow a colon. */
  readonly why: string;
}

export interface Viewing {
  readonly player: Player;
  readonly source: Entity;
  readonly reach: number;
  /** What the `inventory` state wants carried, if not the source. */
  readonly item: ItemId | undefined;
}

export const ALLOWED: Verdict = { status: "interactive", why: "" };
/** How far each status holds, in reaches. */
const RINGS: readonly (readonly [Status, number])[] = [
  ["interactive", 1],
  ["update", 2],
  ["disabled", 5],
];

export function lowest(first: Verdict, second: Verdict): Verdict {
  return STATUSES.indexOf(second.status) < STATUSES.indexOf(first.status) ? second : first;
}

function closedUnless(isAllowed: boolean, why: string): Verdict {
  return isAllowed ? ALLOWED : { status: "closed", why };
}

/** A zone or an encounter is nowhere in particular. */
function placeOf(source: Entity): Point | undefined {
  if (source instanceof Door) return source.state;
  return source instanceof Mob || source instanceof GroundObject ? source.position : undefined;
}

function byCondition({ name, isDying, isFeigning }: Player): Verdict {
  if (isDying) return { status: "disabled", why: `${name} is dying` };
  return isFeigning ? { status: "update", why: `${name} is playing dead` } : ALLOWED;
}

function byCarrying({ player, source, item }: Viewing): Verdict {
  const id = item ?? (source instanceof Item && source.owner === player ? source.itemId : undefined);
  const name = id === undefined ? source.name : player.zone.world.lookup.itemType(id).name;
  return closedUnless(id !== undefined && player.inventory.count(id) > 0, `${player.name} does not carry ${name}`);
}

function byDistance(viewing: Viewing): Verdict {
  const { player, source, reach } = viewing;
  if (source instanceof Item) return byCarrying({ ...viewing, item: undefined });
  const away = distance(player.position, placeOf(source) ?? player.position);
  const [status] = RINGS.find(([, reaches]) => away <= reaches * reach) ?? ["closed"];
  return { status, why: `${player.name} is ${Math.ceil(away)} away from ${source.name}, and its reach is ${reach}` };
}

function isInside({ player, source }: Viewing): boolean {
  const box = source instanceof Mob ? source.asNpc?.proximity?.box : undefined;
  return box !== undefined && contains(box, player.position);
}

export function judge(state: State, viewing: Viewing): Verdict {
  const { player, source } = viewing;
  const { name, character } = player;
  switch (state) {
    case "default":
      return character.isGm ? byCondition(player) : judge("physical", viewing);
    case "physical":
      return lowest(byCondition(player), byDistance(viewing));
    case "inventory":
      return lowest(byCondition(player), byCarrying(viewing));
    case "not_contained":
      return lowest(
        judge("default", viewing),
        closedUnless(!isInside(viewing), `${name} is inside the proximity of ${source.name}`),
      );
    case "contained":
      return lowest(
        byCondition(player),
        closedUnless(isInside(viewing), `${name} is outside the proximity of ${source.name}`),
      );
    case "admin":
      return closedUnless(character.isGm || character.status > 0, `${name} is not staff`);
    case "always":
      return ALLOWED;
    case "never":
      return closedUnless(false, 'its state is "never"');
  }
}
