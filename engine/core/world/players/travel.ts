import { SECOND } from "../../../base/input/duration.ts";
import { Task } from "../../../base/scheduler.ts";
import { EVENT_ITEM_ENTER_ZONE, EVENT_SCALE_CALC } from "../../events/items.ts";
import { EVENT_CONNECT, EVENT_DISCONNECT, EVENT_ENTERZONE, EVENT_ZONE } from "../../events/lifecycle.ts";
import { forgetEverywhere } from "../combat/hate.ts";
import { parseAddress } from "../content-lookup.ts";
import { watchBuffs } from "../magic/buffs.ts";
import { crossBorders } from "../places/borders.ts";
import { Player } from "../player.ts";
import type { Position } from "../position.ts";
import { depop } from "../spawning.ts";
import type { Zone } from "../zone.ts";
import type { Character } from "./character.ts";
import { formParty } from "./parties.ts";
import { watchDeadlines } from "./tasks.ts";

function connect(player: Player): void {
  const { zone, character } = player;
  const now = Math.floor((zone.world.epoch + zone.world.now) / SECOND);
  const { lastLogin } = character;
  character.lastLogin = now;
  const values = {
    last_login: lastLogin,
    seconds_since_last_login: lastLogin && now - lastLogin,
    is_first_login: lastLogin === 0,
  };
  zone.raise(EVENT_CONNECT, player, undefined, values);
}

function wakeItems({ zone, inventory }: Player): void {
  for (const itemid of [...inventory.slots.values()]) {
    for (const event of [EVENT_ITEM_ENTER_ZONE, EVENT_SCALE_CALC]) {
      const item = inventory.count(itemid) > 0 ? inventory.item(itemid) : undefined;
      if (item) zone.raiseIfHeard(event, item, undefined, { itemid, itemname: item.name });
    }
  }
}

/** Puts a character into a zone, with no event yet. */
export function admit(zone: Zone, character: Character, position: Position | undefined): Player {
  const player = new Player(zone, character, position ?? zone.config.safe_point);
  character.bind ??= { zone: zone.name, position: player.position };
  zone.world.characters.set(character.name.toLowerCase(), character);
  zone.entities.addPlayer(player);
  zone.world.watcher?.entityChanged(player);
  return player;
}

/** Raises the events of a player who has just been admitted. */
export function welcome(player: Player, isLogin: boolean): void {
  const { zone } = player;
  const scope = zone.runner.openScope();
  if (isLogin) connect(player);
  zone.raise(EVENT_ENTERZONE, player, undefined, { player });
  zone.raise(EVENT_ENTERZONE, zone, player, { player });
  wakeItems(player);
  watchDeadlines(player);
  if (player.character.extras.buffs) watchBuffs(player);
  if (!player.isPlaced) player.moveTo(player.position);
  zone.runner.closeScope(scope);
}

export function arrive(zone: Zone, character: Character, position: Position | undefined): void {
  zone.world.players.get(character.name)?.leave();
  welcome(admit(zone, character, position), false);
}

/** Without an address, the player is logging out. */
function askToLeave(player: Player, address: string | undefined): number {
  const { zone } = player;
  const { world } = zone;
  const target = address === undefined ? undefined : parseAddress(address);
  return zone.raise(EVENT_ZONE, player, undefined, {
    from_zone_id: zone.zoneId,
    from_instance_id: zone.instanceId,
    from_instance_version: zone.version,
    target_zone_id: target ? world.lookup.zoneId(target.shortName) : 0,
    target_instance_id: target?.instanceId ?? 0,
    target_instance_version: address === undefined ? 0 : world.lookup.versionOf(address),
  });
}

function takeLeave(player: Player): void {
  const { runner } = player.zone;
  const scope = runner.openScope();
  // No handler can now hate, hurt or move them.
  player.isDying = true;
  if (player.isPlaced) crossBorders(player, player.position, undefined);
  forgetEverywhere(player);
  if (player.pet) depop(player.pet);
  player.leave();
  runner.closeScope(scope);
}

export function logOut(player: Player): void {
  askToLeave(player, undefined);
  player.zone.raise(EVENT_DISCONNECT, player);
  formParty("group", [player]);
  formParty("raid", [player]);
  takeLeave(player);
  player.zone.world.router.keep?.(player.character);
}

/** Takes a player to another zone now, unless EVENT_ZONE objects, and returns its result. No script may be running. */
export function travel(player: Player, address: string, position: Position | undefined): number {
  const { zone, character } = player;
  const verdict = askToLeave(player, address);
  if (verdict !== 0) return verdict;
  takeLeave(player);
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "travel", player: player.name, to: address, ...position });
  const version = zone.world.lookup.versionOf(address);
  zone.world.router.send({
    kind: "arrive",
    zone: address,
    version,
    character: JSON.parse(JSON.stringify(character)),
    position,
  });
  return 0;
}

export class Departure extends Task {
  constructor(
    readonly player: Player,
    readonly address: string,
    readonly position: Position | undefined,
  ) {
    super();
  }

  get zone(): Zone {
    return this.player.zone;
  }

  run(): void {
    travel(this.player, this.address, this.position);
  }
}

function teleport(player: Player, position: Position): void {
  const { zone, name, position: before } = player;
  zone.world.trade?.onUndo(() => player.putAt(before));
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "travel", player: name, to: zone.name, ...position });
  player.moveTo(position);
}

/** Within the zone they move at once. To another they go when the running event is over; the last order counts. */
export function orderTravel(player: Player, address: string, position: Position | undefined): void {
  const { zone } = player;
  const { scheduler, trade, lookup } = zone.world;
  if (player.leftAt !== undefined) return;
  if (address === zone.name) {
    teleport(player, position ?? zone.config.safe_point);
    return;
  }
  // A mistake in the other zone's YAML must show while the player is still here.
  lookup.zoneConfig(parseAddress(address).shortName);
  if (player.departure) scheduler.cancel(player.departure);
  const departure = new Departure(player, address, position);
  player.departure = departure;
  scheduler.schedule(departure, 0);
  trade?.onUndo(() => scheduler.cancel(departure));
}
