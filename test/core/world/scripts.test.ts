import { describe, expect, test } from "vitest";
import { aria, both, guard, kill, say, scene, spy, told, wait } from "./support.ts";

describe("an encounter", () => {
  const loaded = (source, more = {}) =>
    scene({ "zone.yaml": "encounters: [siege]", "encounters/siege.js": source, ...more });
  const onLoad = (body) => `function EVENT_ENCOUNTER_LOAD() { ${body} }`;

  test("runs after the NPC's own scripts, its id before the wildcard, and the first result is the event's", () => {
    const world = loaded(
      onLoad(
        'quest.register_npc_event("EVENT_SAY", -1, () => { print("any"); return 3; }); quest.register_npc_event("EVENT_SAY", 1, ({ text }) => { quest.say(text + $name); return 2; }); quest.register_npc_event("EVENT_SAY", 2, () => print("other"));',
      ),
      { "Guard.js": spy("SAY") },
    );
    const { effects, result } = world.play(say("Hail "));
    expect([effects.map(told), result]).toEqual([["SAY", 'Guard says, "Hail Aria"', "any"], 2]);
  });

  test("gives the NPC the timers that its handlers set, and keeps its own", () => {
    const world = loaded(
      `${onLoad('quest.settimer("own", 3); quest.register_npc_event("EVENT_SPAWN", 1, () => quest.settimer("npc", 2)); quest.register_npc_event("EVENT_TIMER", 1, () => print($mname, $timer));')} ${spy("TIMER timer")}`,
    );
    expect(world.tell(wait("3s"), kill(), wait("6s"))).toEqual(["Guard npc", "TIMER own", "Guard dies.", "TIMER own"]);
  });

  test("keeps what it registers from inside an NPC's event, and replaces what it registers again", () => {
    const world = loaded(
      onLoad(
        'quest.register_npc_event("EVENT_DEATH", 1, () => { for (const n of [1, 2]) quest.register_player_event("EVENT_SAY", () => print(n)); });',
      ),
    );
    expect(world.tell(kill(), say("Hail", { npc: undefined }))).toEqual(["Guard dies.", "2"]);
  });

  test("is loaded once, with data, and starts afresh after being unloaded", () => {
    const world = scene({
      "encounters/siege.js": `let loads = 0; ${onLoad('print(++loads, $data); quest.register_npc_event("EVENT_SAY", 1, () => { quest.unload_encounter("siege", "bye"); print("still here"); });')} ${spy("ENCOUNTER_UNLOAD data")}`,
    });
    expect(world.run('quest.load_encounter("siege", "a"), quest.load_encounter("siege", "b"), 0')).toEqual([
      "1 a",
      "0",
    ]);
    expect(world.tell(say("Hail"), say("Hail"))).toEqual(["still here", "ENCOUNTER_UNLOAD bye"]);
    expect(world.run('quest.load_encounter("siege", "c"), 0')).toEqual(["1 c", "0"]);
  });

  test("registers again when it is reloaded", () => {
    const source = (text) => onLoad(`quest.register_npc_event("EVENT_SAY", 1, () => print("${text}"));`);
    const world = loaded(source("old"));
    expect(world.reload("encounters/siege.js", source("new")).effects).toEqual([]);
    expect(world.tell(say("Hail"))).toEqual(["new"]);
  });

  test("ends when zone.yaml no longer lists it", () => {
    expect(loaded(spy("ENCOUNTER_UNLOAD")).reload("zone.yaml", "").effects.map(told)).toEqual(["ENCOUNTER_UNLOAD"]);
  });

  test("that has been deleted is missed aloud by an instance that starts later", () => {
    const world = loaded("");
    world.reload("encounters/siege.js", null);
    expect(world.tell({ event: "boot", zone: "harbor", instance: 2 })).toEqual([
      expect.stringContaining('no encounter "siege"'),
    ]);
  });

  test("handles items and spells", () => {
    const world = loaded(
      onLoad(
        'quest.register_item_event("EVENT_ITEM_CLICK", 7, ({ itemid }) => print(itemid)); quest.register_spell_event("event_spell_effect", 9, ({ target }) => print(target.GetName()));',
      ),
    );
    expect(
      world.tell(
        { event: "use", ...aria, item: 7 },
        { event: "use", ...aria, item: 8 },
        { event: "cast", ...both, spell_id: 9 },
        { event: "cast", ...aria, spell_id: 9 },
      ),
    ).toEqual(["7", "Guard", "Aria"]);
  });

  test.each([
    ['quest.load_encounter("seige")', 'Did you mean "siege"?'],
    ['quest.register_npc_event("say", 1, print)', 'Did you mean "EVENT_SAY"?'],
    ['quest.register_npc_event("EVENT_CONNECT", 1, print)', "never to npc scripts"],
  ])("%s says what is wrong", (code, advice) => {
    expect(loaded("").run(code)).toEqual([expect.stringContaining(advice)]);
  });

  test("can be loaded by script_init, before anything spawns", () => {
    const world = scene({
      "script_init.js": 'quest.load_encounter("siege");',
      "zone.yaml": "spawns: [{ npc: Rat }]",
      "encounters/siege.js": onLoad('quest.register_npc_event("EVENT_SPAWN", -1, () => print($mname));'),
    });
    expect(world.opening).toEqual(["Rat appears.", "Rat", "Guard appears.", "Guard"]);
  });
});

test("an item's script acts for its owner, and its timers end with the last of the stack", () => {
  const world = scene(
    {
      "items/7.js":
        'function EVENT_ITEM_CLICK() { quest.settimer("glow", 1); } function EVENT_TIMER() { quest.emote(`glows: ${$questitem.GetCharges()}`); $client.RemoveItem(7); }',
    },
    { aria: { items: { 7: 2 } } },
  );
  expect(world.tell({ event: "use", ...aria, item: 7 }, wait("1m"))).toEqual([
    "Aria glows: 2",
    "Aria gives up item 7.",
    "Aria glows: 1",
    "Aria gives up item 7.",
  ]);
});

test("equipping takes off what was there, and tells the item and the player", () => {
  const world = scene({
    "items/default.js": spy("EQUIP_ITEM self.GetID() slot_id", "UNEQUIP_ITEM self.GetID()"),
    "player.js": spy("EQUIP_ITEM_CLIENT item_id"),
  });
  expect(world.tell(...[7, 8].map((item) => ({ event: "equip", ...aria, item, slot: "Primary" })))).toEqual([
    "EQUIP_ITEM 7 13",
    "EQUIP_ITEM_CLIENT 7",
    "UNEQUIP_ITEM 7",
    "EQUIP_ITEM 8 13",
    "EQUIP_ITEM_CLIENT 8",
  ]);
});

test("a spell's script acts for its target", () => {
  const world = scene({
    "spells/9.js": "function EVENT_SPELL_EFFECT_NPC() { quest.say(`Spell ${$spell.GetID()}!`); return 1; }",
  });
  expect(world.play({ event: "cast", ...both, spell_id: 9 })).toMatchObject({
    result: 1,
    effects: [{ from: "Guard", text: "Spell 9!" }],
  });
});

test("the zone controller hears of spawns and depops before the zone's script, unseen by the game", () => {
  const events = (who) =>
    `function EVENT_SPAWN_ZONE() { print("${who} +", $spawned_npc_id); } function EVENT_DESPAWN_ZONE() { print("${who} -", $despawned_npc_id); }`;
  const world = scene({ "zone_controller.js": `${events("controller")} ${spy("SIGNAL")}`, "zone.js": events("zone") });
  expect(world.opening).toEqual(["Guard appears.", "controller + 1", "zone + 1"]);
  expect(world.run("void quest.signal(10)").at(-1)).toBe("SIGNAL");
  expect(world.tell({ event: "depop", ...guard })).toEqual(["controller - 1", "zone - 1", "Guard vanishes."]);
});

test("an entity hears of changes to its own timers and variables", () => {
  const world = scene({
    "Guard.js": spy(
      "TIMER_START duration",
      "TIMER_PAUSE",
      "TIMER_RESUME",
      "TIMER_STOP timer",
      "ENTITY_VARIABLE_SET",
      "ENTITY_VARIABLE_UPDATE old_value",
      "ENTITY_VARIABLE_DELETE variable_value",
    ),
  });
  expect(
    world.run(
      'quest.settimer("a", 2), quest.pausetimer("a"), quest.resumetimer("a"), quest.stoptimer("a"), quest.stoptimer("a"), 0',
    ),
  ).toEqual(["TIMER_START 2000", "TIMER_PAUSE", "TIMER_RESUME", "TIMER_STOP a", "0"]);
  expect(
    world.run('$npc.SetEntityVariable("a", 1), $npc.SetEntityVariable("a", 2), $npc.ClearEntityVariables(), 0'),
  ).toEqual(["ENTITY_VARIABLE_SET", "ENTITY_VARIABLE_UPDATE 1", "ENTITY_VARIABLE_DELETE 2", "0"]);
});
