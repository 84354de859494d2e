import { describe, expect, test } from "vitest";
import { aria, both, guard, hit, kill, say, scene, spy, wait } from "./support.ts";

const bram = { event: "join", player: "Bram" };

describe("a fight", () => {
  const watched = () =>
    scene({
      "Guard.js": spy(
        "ATTACK name",
        "HATE_LIST hate_state name",
        "AGGRO name",
        "COMBAT combat_state",
        "TARGET_CHANGE target?.GetName()",
      ),
    });

  test("begins and ends with its events in EQEmu's order", () => {
    const world = watched();
    expect(world.tell(hit(5))).toEqual([
      "ATTACK Aria",
      "HATE_LIST 1 Aria",
      "AGGRO Aria",
      "COMBAT 1",
      "TARGET_CHANGE Aria",
    ]);
    expect(world.tell(bram, hit(9, { player: "Bram" }))).toEqual(["HATE_LIST 1 Bram", "TARGET_CHANGE Bram"]);
    expect(world.tell({ event: "leave", player: "Bram" })).toEqual(["HATE_LIST 0 Bram", "TARGET_CHANGE Aria"]);
    expect(world.tell({ event: "feign", ...aria })).toEqual([
      "HATE_LIST 0 Aria",
      "TARGET_CHANGE undefined",
      "COMBAT 0",
    ]);
  });

  test("raises ATTACK again only after twelve quiet seconds", () => {
    const world = watched();
    world.tell(hit(1));
    expect(world.tell(hit(1, { t: 11_999 }), hit(1, { t: 23_998 }))).toEqual([]);
    expect(world.tell(hit(1, { t: 35_998 }))).toEqual(["ATTACK Aria"]);
  });

  test("keeps hate and damage for scripts to read and change", () => {
    const world = scene();
    world.tell(hit(5), bram, hit(9, { player: "Bram" }));
    const code =
      "$npc.SetHate($client, 50); print($npc.GetHateList().map((e) => [e.GetEnt(), e.GetHate(), e.GetDamage()]).join(), $npc.GetTarget().GetName(), $npc.GetHateDamageTop().GetName())";
    expect(world.run(code)).toContain("Aria,50,5,Bram,9,9 Aria Bram");
  });

  test("that a handler calls off at once leaves no combat state behind", () => {
    const world = scene({ "Guard.js": `function EVENT_AGGRO() { $npc.WipeHateList(); } ${spy("SAY")}` });
    expect(world.tell(hit(1), say("Hail"))).toEqual(["Guard: WipeHateList()", "SAY"]);
  });

  test("goes on against a player who plays dead if a handler says so", () => {
    const world = scene({ "Guard.js": `function EVENT_FEIGN_DEATH() { return 1; } ${spy("AGGRO_SAY")}` });
    expect(world.tell(hit(1), { event: "feign", ...aria }, say("Hail"))).toEqual(["AGGRO_SAY"]);
  });

  test.each([
    [0, 90],
    [3, 97],
    [-1, 100],
  ])("EVENT_DAMAGE_TAKEN returning %i leaves %i", (result, hp) => {
    const world = scene({ "Guard.js": `function EVENT_DAMAGE_TAKEN() { return ${result}; }` });
    world.tell(hit(10));
    expect(world.run("$npc.GetHP()")).toEqual([String(hp)]);
  });
});

describe("HP thresholds", () => {
  const armed = (more = "") =>
    scene({
      "Guard.js": `function EVENT_SPAWN() { quest.setnexthpevent(50); } function EVENT_HP() { print($hpevent, $inchpevent, $hpratio); ${more} }`,
    });

  test("fire strictly below and above, once each", () => {
    const world = armed("if ($hpevent > 0) quest.setnextinchpevent(60);");
    const heal = (amount) => ({ event: "heal", ...guard, amount });
    expect([hit(50), hit(1), hit(1), heal(12), heal(1), heal(1)].map((line) => world.tell(line))).toEqual([
      [],
      ["50 -1 49"],
      [],
      [],
      ["-1 60 61"],
      [],
    ]);
  });

  test("fire one for each change, however many one blow passes", () => {
    const world = armed("quest.setnexthpevent($hpevent - 10);");
    expect([hit(85), hit(1)].map((line) => world.tell(line))).toEqual([["50 -1 15"], ["40 -1 14"]]);
  });

  test("do not fire on a killing blow", () => {
    expect(armed().tell(hit(100))).toEqual(["Guard dies."]);
  });
});

describe("death", () => {
  test("raises its events in order, with the NPC already off the zone's lists", () => {
    const world = scene({
      "Guard.js": spy(
        "DEATH name killer_damage",
        "HATE_LIST hate_state",
        "KILLED_MERIT name",
        "DEATH_COMPLETE name damage_received entity_list.IsMobSpawnedByNpcTypeID(1)",
      ),
      "zone_controller.js": spy("DEATH_ZONE killed_npc_id mname"),
      "zone.js": spy("DEATH_ZONE killed_npc_id killer.GetName()"),
    });
    world.tell(hit(30));
    expect(world.tell(hit(75))).toEqual([
      "DEATH Aria 75",
      "Guard dies.",
      "HATE_LIST 0",
      "KILLED_MERIT Aria",
      "DEATH_COMPLETE Aria 105 false",
      "DEATH_ZONE 1 zone_controller",
      "DEATH_ZONE 1 Aria",
    ]);
    expect(() => world.tell(say("Hail"))).toThrow('no NPC called "Guard"');
  });

  test("is cancelled by a result, which the line returns", () => {
    const world = scene({ "Guard.js": "let lives = 2; function EVENT_DEATH() { return --lives; }" });
    expect(world.play(kill())).toEqual({ effects: [], result: 1 });
    expect(world.run("$npc.GetHP()")).toEqual(["0"]);
    expect(world.tell(hit(1))).toEqual(["Guard dies."]);
  });

  test.each([
    [1, "Guard vanishes."],
    [0, "Guard dies."],
  ])("with a depop in a handler that returns %i happens once", (result, end) => {
    expect(
      scene({ "Guard.js": `function EVENT_DEATH() { quest.depop(); $npc.Kill(); return ${result}; }` }).tell(kill()),
    ).toEqual(["Guard: Kill()", end]);
  });

  test("credits the group that did most damage, pets included, wherever the last blow came from", () => {
    const world = scene({
      "Guard.js": spy("KILLED_MERIT name"),
      "world.yaml": "npc_types: { 1: { name: Guard, exp: 10, faction_hits: { 3: -2 } } }",
    });
    world.tell(
      bram,
      { event: "join", player: "Cleo" },
      { event: "join", player: "Dara", zone: "isle" },
      { event: "group", players: ["Bram", "Cleo", "Dara"] },
    );
    world.tell(
      { event: "spawn", zone: "harbor", npc: "Gull", owner: "Cleo" },
      hit(30, { player: "Bram" }),
      hit(30, { player: undefined, by: "Gull" }),
    );
    const credit = (name) => [
      `KILLED_MERIT ${name}`,
      `${name} gains 5 experience.`,
      `${name} loses 2 with faction 3, and has -2.`,
    ];
    expect(world.tell(kill())).toEqual(["Guard dies.", ...credit("Bram"), ...credit("Cleo")]);
  });

  test("of a player ends the fight, and leaves the boxes that they were in", () => {
    const world = scene({
      "Guard.js": `function EVENT_SPAWN() { quest.set_proximity(-5, 5, -5, 5); } ${spy("SLAY name", "COMBAT combat_state", "EXIT", "ENTER")}`,
      "player.js": spy("DEATH other.GetName()", "DEATH_COMPLETE corpse.IsPlayerCorpse()"),
    });
    expect(world.tell({ event: "damage", ...aria, by: "Guard", amount: 100 })).toEqual([
      "COMBAT 1",
      "DEATH Guard",
      "Aria is slain by Guard.",
      "SLAY Aria",
      "DEATH_COMPLETE true",
      "COMBAT 0",
      "EXIT",
    ]);
    expect(world.tell({ event: "move", ...aria, x: 1 })).toEqual(["ENTER"]);
  });
});

describe("loot", () => {
  const YAML =
    "{ corpse_decay: 1m, npc_types: { 1: { name: Guard, gold: 2, loot: [{ item: 7, count: 2 }, { item: 8 }, { item: 9, chance: 0 }] } } }";
  const loot = { event: "loot", ...both };

  test("can be taken once, unless a handler keeps it on the corpse", () => {
    const world = scene({
      "world.yaml": YAML,
      "items/8.js": "let tries = 0; function EVENT_LOOT() { return Number(++tries === 1); }",
    });
    world.tell(kill());
    expect([loot, loot, loot].map((line) => world.tell(line))).toEqual([
      ["Aria receives 2 gold.", "Aria receives 2 × item 7."],
      ["Aria receives item 8."],
      [],
    ]);
  });

  test("is gone with the corpse", () => {
    const world = scene({ "world.yaml": YAML });
    world.tell(kill(), wait("1m"));
    expect(() => world.tell(loot)).toThrow('no corpse of "Guard"');
  });
});
