import { expect, test } from "vitest";
import { COMMON_VARIABLES, EVENTS, EVENTS_BY_NAME } from "../../../engine/core/events/index.ts";
import { aria, both, guard, hit, say, scene, spy } from "./support.ts";

/** The events on the events page of EQEmu's manual, each with the variables that the page gives it. */
const ON_THE_PAGE =
  `AGGRO, AGGRO_SAY data text langid, ATTACK, AUGMENT_ITEM, AUGMENT_INSERT, AUGMENT_REMOVE, BOT_COMMAND
  bot_command args, CAST spell_id, CAST_BEGIN spell_id, CAST_ON spell_id, CLICKDOOR doorid version, CLICK_OBJECT
  objectid clicker_id, COMBAT combat_state, COMBINE_FAILURE recipe_id recipe_name, COMBINE_SUCCESS recipe_id
  recipe_name, COMMAND command args, CONNECT, DEATH client npc killer_id killer_damage killer_spell killer_skill
  charid class faction h hpratio mlevel mname mobid name race status uguild_id ulevel userid x y z zonehour
  zoneid zoneln zonemin zonesn zonetime zoneweather, DEATH_COMPLETE killer_id killer_damage killer_spell
  killer_skill, DEATH_ZONE killer_id killer_damage killer_spell killer_skill killer_npc_id, DESTROY_ITEM,
  DISCONNECT, DISCOVER_ITEM itemid, DROP_ITEM quantity itemname itemid spell_id slotid, DUEL_LOSE, DUEL_WIN,
  ENTER, ENTER_AREA, ENTERZONE, ENVIRONMENTAL_DAMAGE env_damage env_damage_type env_final_damage, EQUIP_ITEM,
  EXIT, FEIGN_DEATH, FISH_FAILURE, FISH_START, FISH_SUCCESS fished_item, FORAGE_FAILURE, FORAGE_SUCCESS
  foraged_item, GROUP_CHANGE, HATE_LIST hate_state, HP hpevent inchpevent, ITEM, ITEM_CLICK itemid itemname
  slotid spell_id, ITEM_CLICK_CAST itemid itemname slotid spell_id, ITEM_ENTER_ZONE, ITEM_TICK, KILLED_MERIT,
  LEAVE_AREA, LEVEL_UP, LOOT looted_id looted_charges corpse, NPC_SLAY killed, PLAYER_PICKUP picked_up_id
  picked_up_entity_id, POPUPRESPONSE popupid, PROXIMITY_SAY, RESPAWN option resurrect, SAY client npc charid
  class data faction h hpratio instanceid instanceversion langid mlevel mname mobid name race status text
  uguild_id uguildrank ulevel userid x y z zonehour zoneid zoneln zonemin zonesn zonetime zoneweather,
  SCALE_CALC itemid itemname, SIGNAL signal, SLAY, SPAWN, SPAWN_ZONE spawned_entity_id spawned_npc_id,
  SPELL_EFFECT_CLIENT caster_id, SPELL_EFFECT_NPC caster_id, SPELL_EFFECT_BUFF_TIC_CLIENT caster_id,
  SPELL_EFFECT_BUFF_TIC_NPC caster_id, SPELL_EFFECT_TRANSLOCATE_COMPLETE, SPELL_FADE, TARGET_CHANGE,
  TASKACCEPTED, TASK_COMPLETE donecount activity_id task_id, TASK_FAIL task_id, TASK_STAGE_COMPLETE activity_id
  task_id, TASK_UPDATE donecount activity_id task_id, TIMER timer, TRADE, UNAUGMENT_ITEM, UNEQUIP_ITEM,
  USE_SKILL skill_id skill_level, WAYPOINT_ARRIVE wp, WAYPOINT_DEPART wp, WEAPON_PROC, ZONE target_zone_id`
    .split(",")
    .map((entry) => entry.trim().split(/\s+/))
    .map(([name, ...variables]) => [`EVENT_${name}`, variables]);

/** On the page, but exported by no version of EQEmu. */
const MISTAKEN = ["killer_npc_id"];

const SCRIPTS = {
  npc: "Guard",
  player: "player",
  zone: "zone",
  item: "items/7",
  spell: "spells/9",
  encounter: "encounters/siege",
};
const ADDRESSES = {
  npc: both,
  player: aria,
  zone: {},
  item: { ...aria, item: 7 },
  spell: { ...both, spell: 9 },
  encounter: { encounter: "siege" },
};

/** What a line gives for an object, and its name as the script then sees it. */
const OBJECTS = {
  Item: [7, "item 7"],
  Spell: [9, "spell 9"],
  Door: [3, "door 3"],
  GroundObject: [3, "object 3"],
  Corpse: ["Rat", "Rat's_corpse"],
  Encounter: ["siege", "siege"],
  Client: ["Aria", "Aria"],
  Mob: ["Guard", "Guard"],
  NPC: ["Guard", "Guard"],
};

function sampleOf({ kind, className, type }, index) {
  if (kind === "object") return OBJECTS[className];
  if (kind === "data") return type === "string[]" ? [["a"], ["a"]] : undefined;
  const value = { number: index + 11, text: `text ${index}`, boolean: true }[kind];
  return [value, value];
}

/** Sends the event to one kind of script, and returns what was sent and the variables that its handler saw. */
function deliver(event, kind, wanted) {
  const seen = wanted.map((name) => `${name}: [event.${name}, $${name}]`).join();
  const source = `function ${event.name}(event) { print("seen " + JSON.stringify({ ${seen} })); return 5; }`;
  const world = scene({
    "encounters/siege.js": "",
    [`${SCRIPTS[kind]}.js`]: source,
    "zone.yaml": "encounters: [siege]",
  });
  world.tell({ event: "spawn", npc: "Rat" }, { event: "kill", npc: "Rat" });
  // A hand-in's variables follow from its goods.
  const given =
    "item1" in event.exports
      ? [
          ["item1", [7, 7]],
          ["gold", [2, 2]],
        ]
      : Object.entries(event.exports).map(([name, type], index) => [name, sampleOf(type, index)]);
  const samples = given.filter(([, sample]) => sample);
  const line = { ...Object.fromEntries(samples.map(([name, [sent]]) => [name, sent])), ...ADDRESSES[kind] };
  if (kind === "zone") delete line.player;
  if (kind !== "item" && event.receivers.includes("item")) delete line.item;
  const { effects, result } = world.play({ event: event.name, ...line });
  const prints = effects.filter(({ effect }) => effect === "print" || effect === "error").map(({ text }) => text);
  expect(prints).toEqual([expect.stringMatching(/^seen /)]);
  expect(result).toBe(5);
  return { sent: samples.filter(([name]) => name in line), seen: JSON.parse(prints[0].slice("seen ".length)) };
}

test("EQEmu's 148 events are defined, with EVENT_TRADE and EVENT_RELOAD", () => {
  expect(EVENTS.length).toBeGreaterThanOrEqual(150);
  expect(ON_THE_PAGE.filter(([name]) => name !== "EVENT_TRADE")).toHaveLength(81);
});

test.each(ON_THE_PAGE)("%s reaches a handler with the variables on its page", (name, variables) => {
  const event = EVENTS_BY_NAME.get(name);
  const wanted = variables.filter((each) => !MISTAKEN.includes(each));
  const { seen } = deliver(event, event.receivers[0], wanted);
  for (const variable of wanted) {
    expect(seen[variable][0], variable).not.toBeNull();
    expect(seen[variable][1], `$${variable}`).toEqual(seen[variable][0]);
  }
});

test.each(EVENTS.map((event) => [event.name, event]))(
  "a raw %s takes its variables to each of its receivers",
  (_name, event) => {
    const kinds = event.receivers.filter((kind) => kind in SCRIPTS);
    // Bots are the game's own. Their events can be sent to any NPC.
    for (const kind of kinds.length > 0 ? kinds : ["npc"]) {
      const { sent, seen } = deliver(event, kind, Object.keys(event.exports));
      for (const [name, [, shown]] of sent) expect(seen[name], `${name} for ${kind}`).toEqual([shown, shown]);
    }
  },
);

test("every field that Lua renames is a variable", () => {
  const renamed = EVENTS.flatMap(({ luaFields = {}, exports }) =>
    Object.values(luaFields).map((name) => [name, exports]),
  );
  expect(renamed.filter(([name, exports]) => !(name in exports || name in COMMON_VARIABLES))).toEqual([]);
});

test("an object and its id follow from each other, and so do a state and its flag", () => {
  const world = scene({ "Guard.js": spy("CAST_ON spell_id spell.GetID()", "COMBAT combat_state joined") });
  expect(
    world.tell(
      { event: "EVENT_CAST_ON", ...both, spell_id: 116 },
      { event: "EVENT_CAST_ON", ...both, spell: 117 },
      { event: "EVENT_COMBAT", ...guard, combat_state: 0 },
      { event: "EVENT_COMBAT", ...guard, joined: true },
    ),
  ).toEqual(["CAST_ON 116 116", "CAST_ON 117 117", "COMBAT 0 false", "COMBAT 1 true"]);
});

test("a handler may have Lua's spelling of its event", () => {
  expect(scene({ "player.js": spy("ENTER_ZONE name") }).opening).toContain("ENTER_ZONE Aria");
});

test("the common variables describe the zone, the NPC and the player as the event began", () => {
  const world = scene(
    {
      "zone.yaml": "{ id: 77, long_name: Old Harbor }",
      "Guard.js": `function EVENT_AGGRO_SAY() {
        $npc.Heal(); quest.faction(3, 900);
        print($zoneid, $zoneln, $zonesn, $zonetime, $zoneuptime, $race, $class, $status, $charid, $faction, $hpratio, $targetname);
        print(JSON.stringify($hasitem));
      }`,
    },
    {
      guard: { faction: 3 },
      aria: { race: "wood elf", class: "Shadow Knight", status: 80, items: { 7: 2 }, factions: { 3: 100 } },
    },
  );
  expect(world.tell(hit(25), { ...say("Hail"), t: "195s" }).slice(-2)).toEqual([
    "77 Old Harbor harbor 905 195 Wood Elf Shadowknight 80 1 8 75 Aria",
    '{"7":[23]}',
  ]);
});
