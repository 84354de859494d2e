// The further functions of doors, ground objects, corpses and loot.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { corpse, door, groundObject, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { COINS } from "../../core/world/goods/goods.ts";
import { type Bearer, lootOf } from "../../core/world/goods/loot.ts";
import type { Door } from "../../core/world/places/door.ts";
import { DEFAULT_DECAY } from "../../core/world/places/ground-object.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import { coded, type Makers, table } from "../rows.ts";
import { setKnown, settings } from "../settings.ts";

const AXES = ["x", "y", "z"] as const;
const DESTINATION = [...AXES.map((axis) => [axis.toUpperCase(), axis] as const), ["Heading", "h"] as const];
const IF_DESCRIBED = "Known without asking if zone.yaml gives the door a `to`.";

function destinationName({ state: { to }, zone }: Door): string | undefined {
  return to && (to.zone ?? zone.shortName);
}

function lootIds({ loot }: Bearer): ItemId[] {
  return [...(loot?.items.keys() ?? [])];
}

/** A slot is a place in `GetLootList`. */
function lootSlots<Self extends Bearer>({ model }: Makers<Self>): ApiFunction[] {
  return [
    model(
      "GetItemIDBySlot(slot) integer - The item at a place in its loot, or 0.",
      (self, slot: number) => lootIds(self)[slot] ?? 0,
    ),
    model(
      "GetFirstSlotByItemID(item_id) integer - An item's place in its loot; 0 also if it is not there.",
      (self, id: number) => Math.max(0, lootIds(self).indexOf(id)),
    ),
  ];
}

export const FURNISHINGS: readonly LazyTable[] = [
  settings(
    door,
    `GetDisableTimer SetDisableTimer(disabled:flag) - whether the game leaves it open
    GetDoorName SetDoorName(name) - the name of its model in the game's database
    GetInvertState SetInvertState(inverted) - whether it starts open, as 1 or 0
    GetNoKeyring SetNoKeyring(no_keyring) - whether its key stays off key rings, as 1 or 0`,
  ),
  coded(door, ({ act, know }) => [
    AXES.map((axis) =>
      act(
        `Set${axis.toUpperCase()}(${axis}) - Moves it along ${axis}.`,
        (self, value: number) => void Object.assign(self.state, { [axis]: value }),
      ),
    ),
    DESTINATION.map(([name, key]) =>
      know(
        `GetDestination${name} number - The ${key} of where it leads. ${IF_DESCRIBED}`,
        (self) => self.state.to?.[key],
      ),
    ),
    know(`GetDestinationZoneName text - The zone that it leads to. ${IF_DESCRIBED}`, destinationName),
    know(`HasDestinationZone flag - Whether it leads to a zone. ${IF_DESCRIBED}`, (self) => self.state.to && true),
    know(
      `IsDestinationZoneSame flag - Whether it leads to a place in this zone. ${IF_DESCRIBED}`,
      (self) => self.state.to && destinationName(self) === self.zone.shortName,
    ),
  ]),
  table(
    door,
    `GetDestinationInstanceID integer - The instance that it leads to.
    GetClientVersionMask integer - The game clients that see it, as bits.
    GetDoorParam integer - The number that tunes how it moves.
    GetDzSwitchID integer - The expedition switch that it is.
    GetGuildID integer - The guild that may open it.
    GetTriggerDoorID integer - The door that it also works.
    GetTriggerType integer - How it works that door.
    IsDoorBlacklisted flag - Whether NPCs may not open it.
    IsLDoNDoor flag - Whether it is the way into an adventure.`,
  ),
  settings(
    groundObject,
    `GetIcon SetIcon(icon) - its icon
    GetModelName SetModelName(name) - its model
    GetSize SetSize(size:number) - its size, in percent
    GetSolidType SetSolidType(type) - whether it blocks the way
    GetTiltX SetTiltX(tilt:number) - its tilt about x
    GetTiltY SetTiltY(tilt:number) - its tilt about y
    GetType SetType(type) - what kind of thing it is, such as a forge`,
  ),
  coded(groundObject, ({ act }) => [
    DESTINATION.map(([name, key]) =>
      act(
        `Set${name}(${key}) - Sets its ${key}.`,
        (self, value: number) => void Object.assign(self, { position: { ...self.position, [key]: value } }),
      ),
    ),
    act(
      "SetLocation(x y z) - Moves it.",
      (self, x: number, y: number, z: number) => void Object.assign(self, { position: { ...self.position, x, y, z } }),
    ),
    act(
      "SetItemID(item_id) - Changes its item.",
      (self, id: number) => void Object.assign(self, { itemId: Math.max(0, id) }),
    ),
    act("StartDecay - Makes it vanish in five minutes.", (self) => {
      if (self.leftAt === undefined) self.zone.world.scheduler.schedule(self.decay, DEFAULT_DECAY);
    }),
  ]),
  table(
    groundObject,
    `ClearUser - Frees this container of whoever is using it.
    Close - Closes this container.
    DeleteItem(index) - Removes an item from this container.
    Repop - Shows it to everyone afresh.
    SetID(database_id) - Sets its id in the game's database.
    Save flag! - Has the game save it as it stands.
    VarSave integer! - Has the game save it, and gives its id in the database.`,
  ),
  coded(corpse, (makers) => [
    lootSlots(makers),
    makers.model("IsLocked flag - Whether nobody may loot it.", (self) => self.isLocked),
    makers.act("Lock - Keeps everyone from looting it.", (self) => void Object.assign(self, { isLocked: true })),
    makers.act("UnLock - Undoes `Lock`.", (self) => void Object.assign(self, { isLocked: false })),
    makers.act(
      "RemoveItem(slot) - Removes the item at a place in its loot.",
      (self, slot: number) => self.loot?.items.delete(lootIds(self)[slot] ?? 0) && undefined,
    ),
    makers.act("Bury - Removes it, for the game to keep among the buried.", (self) => self.leave()),
  ]),
  table(
    corpse,
    `AddLooter(looter:Mob) - Lets someone loot it.
    AllowMobLoot(looter:Mob slot) - Lets someone loot it, in one place of its list of looters.
    ResetLooter - Frees it of whoever is looting it.
    CanMobLoot(character_id) flag - Whether a character may loot it.
    CastRezz(spell_id caster) - Offers its owner a resurrection.
    CompleteRezz - Marks it as resurrected.
    IsRezzed flag - Whether it has been resurrected.
    GetDBID integer - Its id in the game's database.
    GetWornItem(slot) integer - The item that it wears in a slot.
    Save flag! - Has the game save it.
    Summon(player:Client by_spell:flag | check_distance:flag) flag! - Has the game drag it to a player.`,
  ),
  coded(npc, (makers) => [
    lootSlots(makers),
    COINS.map((coin) =>
      makers.act(
        `Set${coin[0]!.toUpperCase()}${coin.slice(1)}(amount) - Sets the ${coin} in its loot.`,
        (self, amount: number) => {
          lootOf(self)[coin] = Math.max(0, amount);
        },
      ),
    ),
  ]),
  table(npc, "AddLootTable(| loottable_id) - Has the game roll a loot table into its loot; by default, its own."),
  coded(quest, ({ act }) => [
    act(
      "creategroundobjectfrommodel~create_ground_object_from_model(model:text x y z h | type decay_ms) integer - Puts a fixture on the ground, and returns its entity id.",
      ({ zone }, model: string, x: number, y: number, z: number, h: number, type?: number, decay: number = 0) => {
        const made = zone.ground.assume(0, { x, y, z, h });
        zone.world.trade?.onUndo(() => made.leave());
        setKnown(made, "GetModelName", model);
        setKnown(made, "GetType", type);
        if (decay > 0) zone.world.scheduler.schedule(made.decay, decay);
        return made.id;
      },
    ),
  ]),
];
