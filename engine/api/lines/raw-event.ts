import { type Field, field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { EVENT_ITEM, EVENT_TRADE } from "../../core/events/goods.ts";
import type { EventDefinition } from "../../core/events/index.ts";
import { GameEvent } from "../../core/game/events.ts";
import type { Entity } from "../../core/world/entity.ts";
import { addCount, COINS, noGoods } from "../../core/world/goods/goods.ts";
import { handIn } from "../../core/world/goods/hand-in.ts";
import { Item } from "../../core/world/goods/item.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import { findDoor } from "../../core/world/places/door.ts";
import type { Player } from "../../core/world/player.ts";
import { spellOf } from "../../core/world/spell.ts";
import type { Zone } from "../../core/world/zone.ts";
import { idField } from "../../protocol/config/common.ts";
import { type ItemId, isItem, itemField } from "../../protocol/item-id.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import type { NameResolver } from "./name-resolver.ts";

type Values = Record<string, unknown>;

interface Scene {
  readonly resolver: NameResolver;
  readonly zone: Zone;
  readonly player: Player | undefined;
  readonly npc: Npc | undefined;
}

/** A line names these by number, an item by its id, and all other objects by name. */
const NUMBERED: ReadonlySet<string | undefined> = new Set(["Spell", "Door", "GroundObject"]);

/** An object and its id are one fact, so a line that gives either gives both. */
const IDS_OF: Readonly<Record<string, readonly string[]>> = {
  item: ["itemid", "item_id", "looted_id", "picked_up_id", "foraged_item", "fished_item"],
  spell: ["spell_id", "killer_spell"],
  door: ["doorid"],
  object: ["objectid"],
  augment: ["augment_id"],
  blocking_spell: ["blocking_spell_id"],
  cast_spell: ["cast_spell_id"],
};

/** Lua has a flag where Perl has a number. */
const STATES = ["combat_state", "hate_state"];
const TRADE_SLOTS = [1, 2, 3, 4];

const ADDRESSES = {
  npc: field.text("The NPC that receives it.").optional(),
  player: field.text("The other party; without `npc`, the receiver.").optional(),
  other: field.text("The other party, if it is not `player`.").optional(),
  item: itemField("The item whose script receives it.", 1).optional(),
  spell: idField("The spell whose script receives it.").optional(),
  encounter: field.text("The loaded encounter that receives it.").optional(),
};

function inline(type: Field): Field {
  if (type.kind !== "object") return type.optional();
  if (type.className === "Item") return itemField(type.label, 0).optional();
  return (NUMBERED.has(type.className) ? field.integer(type.label, { min: 0 }) : field.text(type.label)).optional();
}

function pairUp({ exports, receivers }: EventDefinition, values: Values): void {
  for (const [object, ids] of Object.entries(IDS_OF)) {
    const id = ids.find((name) => name in exports);
    if (id === undefined) continue;
    if (object in exports || receivers.includes(object as never)) values[object] ??= values[id] || undefined;
    values[id] ??= values[object];
  }
  const state = STATES.find((name) => name in exports);
  if (state && values[state] !== undefined) values.joined ??= values[state] !== 0;
  if (state && values.joined !== undefined) values[state] ??= Number(values.joined);
}

function findObject({ resolver, zone, player }: Scene, type: Field, given: unknown): unknown {
  const id = Number(given);
  switch (type.className) {
    case "Item":
      return player ? player.inventory.item(given as ItemId) : new Item(zone, given as ItemId, 1, undefined);
    case "Spell":
      return spellOf(zone, id);
    case "Door":
      return findDoor(zone, id);
    case "GroundObject":
      return zone.ground.find(id);
    case "Corpse":
      return resolver.corpse(zone, String(given));
    case "Encounter":
      return zone.encounters.find(String(given));
    default:
      return type.read(resolver.mob(zone, String(given)));
  }
}

function loadedEncounter({ encounters, name }: Zone, wanted: string): Entity {
  const found = encounters.find(wanted);
  if (found) return found;
  const hint = didYouMean(
    wanted,
    Array.from(encounters.byFile.values(), (each) => each.name),
  );
  throw new InputError(`No encounter ${quote(wanted)} is loaded in ${name}.${hint}`);
}

/** An item or spell is the receiver of an event that such scripts get; for any other it is only a variable. */
function receiverOf({ receivers, exports }: EventDefinition, scene: Scene, line: Values, values: Values): Entity {
  const { zone, player, npc } = scene;
  const named = (kind: "item" | "spell"): ItemId | undefined => {
    const isOnlyReceiver = receivers.length === 1 && receivers[0] === kind;
    const isMeant = receivers.includes(kind) || !(kind in exports);
    return (isOnlyReceiver ? values[kind] : isMeant ? line[kind] : undefined) as ItemId | undefined;
  };
  const [item, spell] = [named("item"), named("spell")];
  if (item) return player ? player.inventory.item(item) : new Item(zone, item, 1, undefined);
  if (spell) return spellOf(zone, Number(spell))!;
  return line.encounter === undefined ? (npc ?? player ?? zone) : loadedEncounter(zone, String(line.encounter));
}

/** EVENT_ITEM needs a ledger for `quest.handin` to draw on, so its line is a trade. */
function tradeFrom(event: typeof EVENT_ITEM, player: Player, npc: Npc, values: Values): number {
  const offered = noGoods();
  for (const slot of TRADE_SLOTS) {
    const id = (values[`item${slot}`] ?? 0) as ItemId;
    if (isItem(id)) addCount(offered.items, id, Number(values[`item${slot}_charges`] || 1));
  }
  for (const [id, count] of (values.itemcount ?? []) as Map<ItemId, number>) {
    if (isItem(id) && !offered.items.has(id)) addCount(offered.items, id, count);
  }
  for (const coin of COINS) offered[coin] = Math.max(0, Number(values[coin] ?? 0));
  return handIn(player, npc, offered, event);
}

function deliver(event: EventDefinition, scene: Scene, line: Values): number {
  const { resolver, zone, player, npc } = scene;
  if ((event === EVENT_ITEM || event === EVENT_TRADE) && player && npc)
    return tradeFrom(event as typeof EVENT_ITEM, player, npc, line);
  const values = { ...line };
  if (!(event instanceof GameEvent)) pairUp(event, values);
  const to = receiverOf(event, scene, line, values);
  for (const [name, type] of Object.entries(event.exports)) {
    const given = values[name];
    if (type.kind !== "object" || given === undefined) continue;
    values[name] = findObject(scene, type, given);
    if (values[name] === undefined) throw new InputError(`${zone.name} has no ${name} ${given}.`);
  }
  const isSpell = to.scriptKey?.kind === "spell";
  const usual: Mob | undefined = isSpell ? (npc ?? player) : to === npc ? player : npc;
  const other = line.other === undefined ? usual : resolver.mob(zone, String(line.other));
  if (isSpell && "target" in event.exports) values.target ??= other;
  const isForZone = player && to === player && !event.receivers.includes("player") && event.receivers.includes("zone");
  return isForZone ? zone.raise(event, zone, other ?? player, values) : zone.raise(event, to, other, values);
}

/** An `EVENT_*` line: the event is delivered as it stands, with its variables inline. */
export function rawEventLine(event: EventDefinition): LineDefinition {
  const exported = Object.entries(event.exports).map(([name, type]) => [name, inline(type)]);
  const variables = Object.fromEntries(exported) as Record<never, never>;
  return defineLine(event.name, {
    doc: event.doc,
    // A game's variable called `item` or `spell` keeps the type that it was declared with.
    fields: { ...variables, ...ADDRESSES, ...(event instanceof GameEvent && variables) },
    run(resolver, line) {
      const player = line.player === undefined ? undefined : resolver.player(line.player);
      const zone = resolver.zone(line, player);
      const npc = line.npc === undefined ? undefined : resolver.npc(zone, line.npc);
      return deliver(event, { resolver, zone, player, npc }, line);
    },
  });
}
