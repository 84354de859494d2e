import { expect, test } from "vitest";
import { sageWorld } from "./console.ts";

const printing = (...events) =>
  events.map((event) => `export function EVENT_${event}() { print("${event}"); }`).join("\n");

const FILES = {
  "world.yaml": "spells: { 7: { cast_time: 2s, duration: 13s, effects: [31] } }",
  "global/global_npc.js": printing("CAST_BEGIN", "CAST"),
  "global/global_player.js": printing("CAST_ON"),
  "global/spells/7.js": printing("SPELL_EFFECT_CLIENT", "SPELL_EFFECT_BUFF_TIC_CLIENT", "SPELL_FADE"),
};
const STATE = "[$client.FindBuff(7), $client.IsMezzed(), $client.BuffCount()].join()";

test("a described spell is cast, lands, ticks and fades on the clock", () => {
  const world = sageWorld(FILES);
  expect(world.run("[$npc.CastSpell(7, $userid), $npc.CastSpell(7, $userid)].join()")).toBe("CAST_BEGIN | true,false");
  expect(world.calls()).toEqual([["CastSpell", "Sage", 7, expect.any(Number)]]);
  world.take();
  world.advance(20_000);
  expect(world.of("print").map(({ t, text }) => `${t} ${text}`)).toEqual([
    "2000 CAST_ON",
    "2000 SPELL_EFFECT_CLIENT",
    "2000 CAST",
    "8000 SPELL_EFFECT_BUFF_TIC_CLIENT",
    "14000 SPELL_EFFECT_BUFF_TIC_CLIENT",
    "15000 SPELL_FADE",
  ]);
  expect(world.run(STATE)).toBe("false,false,0");
});

test("a buff can be seen and taken off, and a stun stops a cast", () => {
  const world = sageWorld(FILES);
  expect(world.run(`quest.selfcast(7); ${STATE}`)).toMatch(/true,true,1$/);
  expect(world.run(`$client.BuffFadeByEffect(31); ${STATE}`)).toBe("SPELL_FADE | false,false,0");
  expect(world.run("$npc.CastSpell(7, $userid); $npc.Stun(500); $npc.IsStunned()")).toMatch(/true$/);
  world.advance(3000);
  expect(world.run(`${STATE} + $npc.IsStunned()`)).toBe("false,false,0false");
});

test("a spell for a target that is missing does not land on its caster", () => {
  const world = sageWorld(FILES);
  expect(world.run("[$npc.SpellFinished(7, $npc.GetHateTop()), $npc.FindBuff(7)].join()")).toBe("false,false");
  expect(world.run("[$npc.SpellFinished(7), $npc.FindBuff(7)].join()")).toBe("true,true");
});

test("a player's buff goes along to another zone, and fades there on time", () => {
  const world = sageWorld(FILES);
  world.run("quest.selfcast(7)");
  world.play({ event: "travel", player: "Aria", to: "hills" });
  world.advance(20_000);
  expect(world.of("print").at(-1)).toMatchObject({ t: 13_000, zone: "hills", text: "SPELL_FADE" });
});

test("a spell that only the game knows is asked about, until the log settles it", () => {
  const world = sageWorld();
  expect(world.run("$client.FindBuff(9)")).toBe("false");
  expect(world.run("quest.selfcast(9); $client.FindBuff(9)")).toMatch(/only the game knows/);
  world.play({ event: "cast", player: "Aria", spell_id: 9, duration: "1m" });
  expect(world.run("$client.FindBuff(9)")).toBe("true");
  world.play({ event: "fade", player: "Aria", spell_id: 9 });
  expect(world.run("$client.FindBuff(9)")).toBe("false");
});

test("a script cannot make a zone keep more spells than it may have entities", () => {
  const world = sageWorld({ "world.yaml": "limits: { entities: 50 }" });
  expect(world.run("for (let id = 1; ; id++) quest.getspell(id)")).toMatch(/limits\.entities/);
});
