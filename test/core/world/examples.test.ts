// One case for each example on the events page of EQEmu's manual: the same event and API, in a quest of our own.

import { expect, test } from "vitest";
import { aria, both, guard, hit, kill, move, say, scene, trade, wait } from "./support.ts";

const tally = (key, text) => `const key = $client.CharacterID() + "-${key}";
  quest.set_data(key, Number(quest.get_data(key)) + 1);
  $client.Message(1, \`${text} \${quest.get_data(key)}\`);`;

const commands = (variable) => `
  const needs = { tide: 0, flood: 200 };
  const usable = Object.keys(needs).filter((name) => $status >= needs[name]);
  if ($${variable} === "help") { $client.Message(15, usable.join()); return usable.length; }
  if (!usable.includes($${variable})) return 0;
  $client.Message(14, \`\${$${variable}}: \${$args}\`);
  return 1;`;

const box = (listens) => `quest.set_proximity($x - 5, $x + 5, $y - 5, $y + 5, $z - 5, $z + 5, ${listens});`;
const far = { aria: { x: 100 } };
const pet = { event: "spawn", npc: "Gull", owner: "Aria" };
const dismissPet = "if ($client.GetPetID()) $entity_list.GetMobByID($client.GetPetID()).Kill();";
const ROUND = "grids: { 1: { type: one_way, waypoints: [{ x: 0 }, { x: 20 }, { x: 40 }] } }";
const raw = (name, more = {}) => ({ event: `EVENT_${name}`, ...aria, ...more });
const twice = (line) => [line, line];
const augment = { event: "augment", ...aria, item: 7, augment: 8 };

/** Event, script, its handler's body, the lines, all their effects, and anything else that the case needs. */
const EXAMPLES = [
  [
    "AGGRO",
    "Guard",
    "quest.say(`Not so fast, ${$name}.`)",
    twice({ event: "aggro", ...both }),
    ['Guard says, "Not so fast, Aria."'],
  ],
  [
    "AGGRO_SAY",
    "Guard",
    'if (/truce/i.test($text)) quest.say("Too late.")',
    [say("Truce?"), hit(1), say("Truce?")],
    ['Guard says, "Too late."'],
  ],
  ["ATTACK", "Guard", "quest.say(`That hurt, ${$name}.`)", twice(hit(1)), ['Guard says, "That hurt, Aria."']],
  [
    "AUGMENT_ITEM",
    "items/7",
    '$client.Message(15, "The hilt takes the gem.")',
    [augment],
    ["to Aria: The hilt takes the gem."],
  ],
  [
    "AUGMENT_INSERT",
    "items/8",
    "$owner.Message(15, `Set into ${$item.GetID()}.`)",
    [augment],
    ["to Aria: Set into 7."],
  ],
  [
    "AUGMENT_REMOVE",
    "items/8",
    '$owner.Message(15, "It pops out.")',
    [augment, { event: "augment", ...aria, item: 7 }],
    ["to Aria: It pops out."],
  ],
  [
    "BOT_COMMAND",
    "player",
    commands("bot_command"),
    [say("^help"), say("^flood"), say("^tide out now")],
    ["to Aria: tide", "to Aria: tide: out now"],
  ],
  [
    "CAST",
    "player",
    'quest.me("The air smells of rain.")',
    [{ event: "cast", ...aria, spell_id: 9 }],
    ["to Aria: The air smells of rain."],
  ],
  [
    "CAST_BEGIN",
    "player",
    'if ($spell_id === 9) $client.Emote("starts to hum.")',
    [8, 9].map((spell_id) => ({ event: "cast", ...aria, spell_id })),
    ["Aria starts to hum."],
  ],
  [
    "CAST_ON",
    "Guard",
    'if ($spell.GetID() !== 9) return; if ($npc.GetBodyType() === 3) $npc.Kill(); else $client.Message(13, "He is not undead.")',
    [
      { event: "cast", ...both, spell_id: 9 },
      { event: "spawn", npc: "Guard", as: "ghost", body_type: 3 },
      { event: "cast", ...aria, npc: "ghost", spell_id: 9 },
    ],
    ["to Aria: He is not undead.", "Guard appears.", "Guard dies.", "Guard: Kill()"],
  ],
  [
    "CLICKDOOR",
    "player",
    `if ($doorid !== 2) return 0; const id = quest.GetInstanceID("vault", 3);
      if (id > 0) quest.MovePCInstance(77, id, 1, 2, 3); else $client.Message(13, "You have no vault."); return 1;`,
    [{ event: "door", ...aria, door: 2 }, say("rent"), { event: "door", ...aria, door: 2 }],
    ["to Aria: You have no vault.", expect.stringContaining("AssignToInstance"), "Aria is taken to vault:1 (1, 2, 3)."],
    {
      files: {
        "zones/vault/zone.yaml": "id: 77",
        "Guard.js": 'function EVENT_SAY() { quest.AssignToInstance(quest.CreateInstance("vault", 3, 600)); }',
      },
      only: /^(?!.*CreateInstance)/,
    },
  ],
  [
    "CLICK_OBJECT",
    "player",
    'if ($objectid === 4) $client.Message(1, $race === "Dwarf" ? "Like home." : "Too hot.")',
    [
      { event: "object", ...aria, object: 4 },
      { event: "update", ...aria, race: "dwarf" },
      { event: "object", ...aria, object: 4 },
    ],
    ["to Aria: Too hot.", "to Aria: Like home."],
  ],
  [
    "COMBAT",
    "Guard",
    'quest.say($combat_state === 1 ? "To arms!" : "Stand down.")',
    [hit(1), { event: "calm", ...guard }],
    ['Guard says, "To arms!"', 'Guard says, "Stand down."'],
  ],
  [
    "COMBINE_FAILURE",
    "player",
    "if ($recipe_id === 5) $client.Message(15, `The ${$recipe_name} burns.`)",
    [raw("COMBINE_FAILURE", { recipe_id: 5, recipe_name: "pie" })],
    ["to Aria: The pie burns."],
  ],
  [
    "COMBINE_SUCCESS",
    "player",
    "if ($recipe_id === 5) $client.Message(15, `A fine ${$recipe_name}.`)",
    [raw("COMBINE_SUCCESS", { recipe_id: 5, recipe_name: "pie" })],
    ["to Aria: A fine pie."],
  ],
  [
    "COMMAND",
    "player",
    commands("command"),
    [say("#flood"), { event: "update", ...aria, status: 255 }, say("#help"), say("#flood the docks")],
    ["to Aria: tide,flood", "to Aria: flood: the docks"],
  ],
  [
    "CONNECT",
    "global/global_player",
    "for (const [ability, age] of [[11, 100], [12, 900]]) if ($client.GetAccountAge() >= age) $client.GrantAlternateAdvancementAbility(ability, 1);",
    [{ event: "join", player: "Bram" }],
    ["Bram: GrantAlternateAdvancementAbility(11,1)"],
    { files: { "world.yaml": "answers: [{ name: GetAccountAge, value: 500 }]" } },
  ],
  [
    "DEATH_COMPLETE",
    "Guard",
    "print($entity_list.GetMobByID(quest.spawn2(2, 0, 0, $x, $y, $z, $h)).GetX())",
    [kill()],
    ["Guard dies.", "2 appears.", "12"],
    { guard: { x: 12 } },
  ],
  [
    "DISCOVER_ITEM",
    "player",
    "quest.shout2(`${$name} found a ${quest.varlink($itemid)}!`)",
    [raw("DISCOVER_ITEM", { itemid: 7 })],
    [expect.stringMatching(/^Aria shouts, "Aria found a .*Pearl.*!"$/)],
    { files: { "world.yaml": "items: { 7: { name: Pearl } }" } },
  ],
  ["DUEL_LOSE", "player", tally("lost", "Lost:"), twice(raw("DUEL_LOSE")), ["to Aria: Lost: 1", "to Aria: Lost: 2"]],
  ["DUEL_WIN", "player", tally("won", "Won:"), twice(raw("DUEL_WIN")), ["to Aria: Won: 1", "to Aria: Won: 2"]],
  [
    "ENTER",
    "Guard",
    'quest.pvp("on"); print($client.GetPVP())',
    [move(6), move(5), move(0)],
    [expect.stringContaining("pvp("), "true"],
    { ...far, spawn: box(0) },
  ],
  [
    "ENTERZONE",
    "player",
    "$client.ClearCompassMark()",
    [{ event: "join", player: "Bram" }],
    ["Bram: ClearCompassMark()"],
  ],
  [
    "ENTERZONE",
    "player",
    'if (quest.GetInstanceID("vault", 3) > 0) $client.MarkCompassLoc(1, 2, 3)',
    [{ event: "join", player: "Bram" }, say("rent"), { event: "leave", ...aria }, { event: "join", ...aria }],
    ["Aria: MarkCompassLoc(1,2,3)"],
    {
      files: { "Guard.js": 'function EVENT_SAY() { quest.AssignToInstance(quest.CreateInstance("vault", 3, 600)); }' },
      only: /Compass|error/,
    },
  ],
  [
    "EXIT",
    "Guard",
    'quest.pvp("off"); print($client.GetPVP())',
    [move(0), move(5), move(6)],
    [expect.stringContaining("pvp("), "false"],
    { ...far, spawn: box(0) },
  ],
  [
    "FEIGN_DEATH",
    "player",
    dismissPet,
    [pet, hit(1), { event: "feign", ...aria }],
    ["Gull appears.", "Gull dies.", "Gull: Kill()"],
  ],
  [
    "FISH_FAILURE",
    "player",
    tally("missed", "Missed:"),
    twice(raw("FISH_FAILURE")),
    ["to Aria: Missed: 1", "to Aria: Missed: 2"],
  ],
  ["FISH_START", "player", '$client.Message(1, "The float bobs.")', [raw("FISH_START")], ["to Aria: The float bobs."]],
  [
    "FISH_SUCCESS",
    "player",
    tally("fish", "${$fished_item} makes"),
    twice(raw("FISH_SUCCESS", { fished_item: 7 })),
    ["to Aria: 7 makes 1", "to Aria: 7 makes 2"],
  ],
  [
    "FORAGE_FAILURE",
    "player",
    tally("weeds", "Weeds:"),
    twice(raw("FORAGE_FAILURE")),
    ["to Aria: Weeds: 1", "to Aria: Weeds: 2"],
  ],
  [
    "FORAGE_SUCCESS",
    "player",
    tally("roots", "${$item.GetID()} makes"),
    twice(raw("FORAGE_SUCCESS", { foraged_item: 7 })),
    ["to Aria: 7 makes 1", "to Aria: 7 makes 2"],
  ],
  [
    "HATE_LIST",
    "Guard",
    'quest.say($hate_state === 1 ? "You again." : "Good riddance.")',
    [hit(1), hit(1), { event: "leave", ...aria }],
    ['Guard says, "You again."', 'Guard says, "Good riddance."'],
  ],
  [
    "HP",
    "Guard",
    "if ($hpevent === 40) quest.depop()",
    [hit(60), say("Still here?"), hit(1)],
    ["Guard vanishes."],
    { spawn: "quest.setnexthpevent(40)" },
  ],
  [
    "ITEM",
    "Guard",
    'if ($client.GetCarriedMoney() >= 2000 && quest.handin({ 7: 1, 8: 1 }) && $client.TakeMoneyFromPP(2000)) { quest.say("Sold."); quest.summonitem(9); quest.exp(50); } quest.return_items();',
    [trade({ 7: 1, 8: 1, 6: 1 })],
    [
      "Aria gives up item 7.",
      "Aria gives up item 8.",
      "Aria gives up 2 platinum.",
      'Guard says, "Sold."',
      "Aria receives item 9.",
      "Aria gains 50 experience.",
      "Aria gets back item 6.",
    ],
    { aria: { platinum: 3 } },
  ],
  [
    "ITEM_CLICK",
    "global/items/mask",
    "if ($itemid === 7) quest.playerrace(12); print($client.GetRaceName())",
    [{ event: "use", ...aria, item: 7 }],
    [expect.stringContaining("(12)"), "Gnome"],
    { files: { "world.yaml": "items: { 7: { name: Mask, script: mask } }" } },
  ],
  [
    "KILLED_MERIT",
    "Guard",
    "quest.set_data(`${$charid}-slew`, $npc.GetCleanName()); $client.Message(15, `Credit for ${quest.get_data(`${$charid}-slew`)}.`)",
    [{ event: "join", player: "Bram" }, { event: "group", players: ["Aria", "Bram"] }, kill()],
    ["Guard dies.", "to Aria: Credit for Guard.", "to Bram: Credit for Guard."],
  ],
  [
    "LEVEL_UP",
    "player",
    "$client.Message(15, `Level ${$ulevel} at last.`)",
    [{ event: "exp", ...aria, amount: 1000 }],
    ["Aria gains 1000 experience.", "Aria is now level 2.", "to Aria: Level 2 at last."],
  ],
  [
    "LOOT",
    "player",
    'if ($looted_id === 7 && $corpse_name === "Guard") $client.Message(15, "It is still warm.")',
    [kill(), { event: "loot", ...both }],
    ["Guard dies.", "to Aria: It is still warm.", "Aria receives item 7."],
    { files: { "Guard.js": "function EVENT_SPAWN() { quest.addloot(7); }" } },
  ],
  [
    "NPC_SLAY",
    "Guard",
    "quest.say(`One ${$killed} fewer.`)",
    [
      { event: "spawn", npc: "a_rat", npc_id: 5 },
      { event: "kill", npc: "a_rat", by: "Guard" },
    ],
    ["a_rat appears.", "a_rat dies.", 'Guard says, "One 5 fewer."'],
  ],
  [
    "PLAYER_PICKUP",
    "player",
    "if ($picked_up_id === 7) quest.signalwith(1, 3)",
    [{ event: "pickup", ...aria, item: 7 }],
    ["Item 7 is gone from the ground.", "Aria receives item 7.", 'Guard shouts, "Thief! (3)"'],
    {
      files: {
        "Guard.js":
          "function EVENT_SPAWN() { quest.creategroundobject(7, 1, 1, 0); } function EVENT_SIGNAL() { quest.shout(`Thief! (${$signal})`); }",
      },
    },
  ],
  [
    "POPUPRESPONSE",
    "player",
    "if ($popupid === 5) quest.movepc(77, 4, 5, 6)",
    [say("Hail"), { event: "popup", ...aria }],
    ["popup to Aria: Ferry: Go to the isle?", "Aria is taken to isle (4, 5, 6)."],
    {
      files: {
        "zones/isle/zone.yaml": "id: 77",
        "Guard.js": 'function EVENT_SAY() { quest.popup("Ferry", "Go to the isle?", 5, 1, 0); }',
      },
    },
  ],
  [
    "PROXIMITY_SAY",
    "Guard",
    "if (/hail/i.test($text)) quest.say(`I heard that, ${$name}.`)",
    [say("Hail", { npc: undefined }), move(0), say("Hail", { npc: undefined })],
    ['Guard says, "I heard that, Aria."'],
    { ...far, spawn: `${box(1)} quest.enable_proximity_say();` },
  ],
  [
    "SAY",
    "Guard",
    "if (/hail/i.test($text)) quest.say(`Move along, ${$name}.`)",
    [say("Hm"), say("HAIL")],
    ['Guard says, "Move along, Aria."'],
  ],
  [
    "SAY",
    "Guard",
    'if ($langid === 10 && /hail/i.test($text)) quest.say("Not here.", 10)',
    [say("Hail"), say("Hail", { langid: 10 })],
    ['Guard says, "Not here."'],
    { last: { language: 10 } },
  ],
  [
    "SCALE_CALC",
    "items/7",
    "$questitem.SetScale([11, 12, 13, 14].filter((tongue) => $client.GetLanguageSkill(tongue) === 100).length / 4)",
    [
      { event: "profile", ...aria, languages: { 11: 100, 12: 99 } },
      { event: "equip", ...aria, item: 7, slot: "charm" },
    ],
    ["item 7: SetScale(0.25)"],
  ],
  [
    "SIGNAL",
    "Guard",
    'if ($signal === 2) { count = 0; quest.stoptimer("wake"); } else if (++count === 1) quest.settimer("wake", 60);',
    [1, 2, 1, 1]
      .map((signal, index) => ({ event: "EVENT_SIGNAL", t: index * 1000, ...guard, signal }))
      .concat(wait("61s"), say("Asleep?"), wait("62s"), wait("162s")),
    ["2 appears.", "Guard vanishes.", "Guard appears."],
    {
      guard: { respawn: "100s" },
      more: "let count = 0; function EVENT_TIMER() { if (count < 2) return; quest.spawn2(2, 0, 0, $x, $y, $z, 0); quest.depop_withtimer(); }",
    },
  ],
  [
    "SLAY",
    "Guard",
    "quest.say(`Sleep well, ${$name}.`)",
    [{ event: "kill", ...aria, by: "Guard" }],
    ["Aria is slain by Guard.", 'Guard says, "Sleep well, Aria."'],
  ],
  [
    "SPAWN",
    "Raider",
    'quest.SetRunning(1); quest.shout("Plunder!"); const prey = $entity_list.GetRandomClient($x, $y, $z, 50); if (prey) quest.attack(prey.GetName()); print(String($npc.GetHateTop()))',
    [{ event: "spawn", npc: "Raider", x: 30 }],
    ["Raider appears.", "Raider: SetRunning(true)", 'Raider shouts, "Plunder!"', 'Raider: attack("Aria")', "Aria"],
  ],
  [
    "TASK_STAGE_COMPLETE",
    "player",
    'if ($task_id === 4) $client.Message(15, "The cellar is quiet.")',
    [
      { event: "task", ...aria, task: 4 },
      { event: "task", ...aria, task: 4, activity: 0 },
    ],
    ["Aria has accepted task 4.", "Aria has done 1 of activity 0 in task 4.", "to Aria: The cellar is quiet."],
  ],
  [
    "TIMER",
    "Guard",
    'if ($timer === "relief") { quest.stoptimer("relief"); quest.depop(); }',
    [wait("1h")],
    ["Guard vanishes."],
    { spawn: 'quest.settimer("relief", 600)', last: { t: 600_000 } },
  ],
  [
    "USE_SKILL",
    "player",
    "if ($skill_id === 10 && $skill_level >= 50) $client.Message(15, `Bash at ${$skill_level}.`)",
    [49, 50].map((skill_level) => raw("USE_SKILL", { skill_id: 10, skill_level })),
    ["to Aria: Bash at 50."],
  ],
  [
    "WAYPOINT_ARRIVE",
    "Guard",
    "if ($wp === 2) quest.say(`All quiet at ${$x}.`)",
    [wait("1m")],
    ['Guard says, "All quiet at 40."'],
    { guard: { grid: 1 }, files: { "zone.yaml": ROUND } },
  ],
  [
    "WAYPOINT_DEPART",
    "Guard",
    'if ($wp === 0) quest.say("Off I go.")',
    [wait("1m")],
    ['Guard says, "Off I go."'],
    { guard: { grid: 1 }, files: { "zone.yaml": ROUND } },
  ],
  [
    "ZONE",
    "player",
    `if ($target_zone_id === 77) { ${dismissPet} }`,
    [pet, { event: "travel", ...aria, to: "isle" }],
    ["Gull appears.", "Gull dies.", "Gull: Kill()", "Aria is taken to isle."],
    { files: { "zones/isle/zone.yaml": "id: 77" } },
  ],
];

test.each(EXAMPLES)("EVENT_%s in %s", (event, file, body, lines, effects, needs = {}) => {
  const { files, spawn, more = "", only = /./, last = {}, guard, aria } = needs;
  const source = `${more}\n${spawn ? `function EVENT_SPAWN() { ${spawn} }` : ""}\nfunction EVENT_${event}() { ${body} }`;
  const world = scene({ ...files, [`${file}.js`]: source }, { guard, aria });
  expect(world.tell(...lines).filter((text) => only.test(text))).toEqual(effects);
  expect(world.errors()).toEqual([]);
  expect(world.effects.at(-1)).toMatchObject(last);
});
