import { expect, test } from "vitest";
import { harbor, lua, perl } from "./support.ts";

function staffed(world) {
  world.join("Pim", { status: 100, guild: 4 });
  world.join("Osk", { status: 100, zone: "dunes" });
  world.take();
  world.say("Tolla", "hail", { player: "Wren", zone: "harbor" });
  return world;
}

test("gmsay reaches the world, a guild and a status as told", () => {
  const world = staffed(
    perl(`quest::gmsay("far", 15, 1); quest::gmsay("all", 15, 0, 0, 0); quest::gmsay("top", 15, 0, 0, 250);
    quest::gmsay("guild", 15, 1, 4); quest::gmsay("plain");`),
  );
  expect(world.messages().sort()).toEqual([
    "Osk: far",
    "Pim: all",
    "Pim: far",
    "Pim: guild",
    "Pim: plain",
    "Wren: all",
  ]);
  expect(world.of("message").find(({ text }) => text === "plain").color).toBe(7);
});

test("a world-wide message or signal keeps to its range of status", () => {
  const world = staffed(
    perl('quest::worldwidemessage(15, "low", 0, 50); quest::worldwidesignalclient(3, 80);', {
      "player.pl": 'sub EVENT_SIGNAL { $client->Message(15, "signal"); }',
    }),
  );
  expect(world.messages()).toEqual(["Wren: low", "Pim: signal"]);
});

test("me and echo are centred on the script's owner", () => {
  const world = perl('quest::me("Bell."); quest::echo(15, "Again.");', {}, { wren: { x: 100 } });
  world.join("Osk", { x: -150 });
  world.hail();
  expect(world.messages()).toEqual(["Wren: Bell.", "Osk: Bell.", "Wren: Again.", "Osk: Again."]);
});

test("say's speak mode chooses the kind of speech, and its color is passed on", () => {
  const world = perl('quest::say("a", 0, 15, 2); quest::say("b", 0, 15, 4, 0); quest::say("c", 0, 13, 0);');
  world.hail();
  expect(world.effects).toMatchObject([
    { effect: "shout", color: 15 },
    { effect: "emote", journal: 0 },
    { effect: "message", text: "c", color: 13 },
  ]);
  const options = lua('e.self:QuestSay(e.other, "a", { speak_mode = 2, language = 3 })');
  options.hail();
  expect(options.effects).toMatchObject([{ effect: "shout", language: 3 }]);
});

test("a popup's own button labels reach the game", () => {
  const world = perl('$client->Popup2("T", "x", 1, 2, 1, 0, "Go", "Stay");');
  world.hail();
  expect(world.of("popup")).toMatchObject([{ labels: ["Go", "Stay"], negative_id: 2 }]);
});

test("a timer belongs to the mob that settimer names", () => {
  const world = harbor({
    "Tolla.pl": 'sub EVENT_SAY { quest::settimer("nap", 2, $client); } sub EVENT_TIMER { quest::say("mine"); }',
    "player.pl": 'sub EVENT_TIMER { $client->Message(15, "yours"); }',
  });
  world.hail();
  world.advance(3000);
  expect(world.texts()).toEqual(["yours"]);
});

test("Perl's stoptimer has no owner, so a second argument is only surplus", () => {
  const world = perl(
    'quest::settimer("t", 5); quest::stoptimer("t", 5); quest::say(quest::hastimer("t") ? "on" : "off");',
  );
  expect(world.hail()).toEqual(["off"]);
});
