// A world with one of everything, and the settings in which a hostile call is made.

import { PREAMBLE } from "./hostile.ts";

const MODULE = "scripts/hostile.js";
const calling = (body) => `import { held, pending } from "scripts/hostile"; ${body}`;

export const FILES = {
  "world.yaml": `
    limits: { fuel: 400000, strikes: 1000000, cascade: 200, effects: 200, nesting: 8 }
    npc_types: { 1001: { name: Caller }, 1002: { name: Target } }
    items: { 1001: { name: Rope } }
    spells: { 1: { cast_time: 1s, duration: 7s }, 2: { duration: 1s } }`,
  "zones/harbor/zone.yaml": `
    id: 1
    spawns: [{ id: 1, npc: Walker, npc_id: 10001, grid: 1, respawn: 1s }]
    grids: { 1: { waypoints: [{ x: 0, pause: 1s }, { x: 10 }] } }
    doors: { 1: {} }
    objects: { 1: { item: 1001 } }`,
  [MODULE]: `${PREAMBLE}
    let code = "";
    const pending = () => eval(code);
    function gather() {
      const client = $entity_list.GetClientByName("Aria");
      const npc = $entity_list.GetNPCByNPCTypeID(1002);
      Object.assign(held, { Entity: npc, Mob: Math.random() < 0.5 ? npc : client, NPC: npc, Client: client });
      Object.assign(held, { Zone: $zone, EntityList: $entity_list, Group: client.GetGroup(), Raid: client.GetRaid() });
      Object.assign(held, { Bot: $entity_list.GetBotList()[0], Merc: client.GetMerc() ?? held.Merc, ItemData: quest.getitem(1001) });
      Object.assign(held, { StatBonuses: npc.GetItemBonuses(), Packet: quest.packet(1, 64), Database: quest.database() });
      held.Statement = held.Database.prepare("SELECT 1");
      held.Buff ??= (npc.ApplySpellBuff(2), npc.GetBuffs()[0]);
      held.Inventory = client.GetInventory();
      held.Door ??= $entity_list.GetDoorsList()[0];
      held.GroundObject ??= $entity_list.GetObjectList()[0];
      held.Corpse ??= $entity_list.GetCorpseList()[0];
      held.Spawn ??= $entity_list.GetSpawnByID(1);
      held.HateEntry ??= npc.GetHateList()[0];
      held.Expedition ??= client.CreateExpedition("wreck", 0, 60, "Wreck", 1, 6);
    }
    export { held, pending };`,
  "zones/harbor/Caller.js": calling("export function EVENT_ITEM() { pending(); }"),
  "zones/harbor/Canary.js": "",
  "zones/harbor/encounters/storm.js": calling(`
    export function EVENT_ENCOUNTER_LOAD({ self }) { held.Encounter = self; }`),
  "global/items/1001.js": calling("export function EVENT_ITEM_CLICK({ self }) { held.Item = self; pending(); }"),
  "global/spells/10.js": calling("export function EVENT_SPELL_EFFECT_NPC({ self }) { held.Spell = self; pending(); }"),
};

const evaluate = (code, more) => ({ event: "eval", zone: "harbor", file: MODULE, code: `void (${code})`, ...more });
const spawn = (npc, npc_id) => ({ event: "spawn", zone: "harbor", npc, npc_id });
const join = (player) => ({ event: "join", zone: "harbor", player, items: { 1001: 2 }, gold: 5 });
const CLICK = { event: "EVENT_ITEM_CLICK", player: "Aria", item: 1001 };
const LANDING = { event: "EVENT_SPELL_EFFECT_NPC", zone: "harbor", npc: "Caller", spell: 10 };

export const OPENING = [
  ...[spawn("Caller", 1001), spawn("Target", 1002), spawn("Victim", 1003), join("Aria"), join("Bram"), join("Cleo")],
  evaluate("gone.NPC = $npc, gone.Client = $client", { npc: "Victim", player: "Cleo" }),
  { ...spawn("Pip", 1004), role: "bot", owner: "Aria" },
  { ...spawn("Hob", 1005), role: "merc", owner: "Aria" },
  { event: "kill", npc: "Victim" },
  { event: "leave", player: "Cleo" },
  { event: "group", players: ["Aria", "Bram"] },
  { event: "raid", players: ["Aria", "Bram"] },
  { event: "aggro", npc: "Target", player: "Bram" },
  evaluate('quest.load_encounter("storm")'),
  CLICK,
  LANDING,
];

/** Brings back whoever an earlier call has removed. */
function repairs({ world }) {
  const { entities } = world.zones.get("harbor");
  const aria = world.players.get("Aria");
  return [
    ...(entities.findNpc("Caller") ? [] : [spawn("Caller", 1001)]),
    ...(entities.firstOfType(1002) ? [] : [spawn("Target", 1002)]),
    ...(aria ? [] : [join("Aria")]),
    ...(aria && aria.zone.name !== "harbor" ? [{ event: "leave", player: "Aria" }, join("Aria")] : []),
  ];
}

const setting = (line) => (code, engine) => [
  ...repairs(engine),
  evaluate(`gather(), code = ${JSON.stringify(code)}`),
  line,
];

export const SETTINGS = {
  speech: setting(evaluate("pending()", { npc: "Caller", player: "Aria" })),
  npc: setting(evaluate("pending()", { npc: "Caller" })),
  player: setting(evaluate("pending()", { player: "Aria" })),
  zone: setting(evaluate("pending()")),
  trade: setting({ event: "trade", player: "Aria", npc: "Caller", items: { 1001: 1 } }),
  item: setting(CLICK),
  spell: setting(LANDING),
};
