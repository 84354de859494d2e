import { expect, test } from "vitest";
import { harbor, js, perl } from "./support.ts";

function walker(code, tolla = {}) {
  const world = harbor(
    {
      "zone.yaml": "grids: { 1: { type: one_way, waypoints: [{ x: 200 }, { x: 400 }, { x: 600 }] } }",
      "Tolla.pl": `sub EVENT_SAY { ${code} } sub EVENT_WAYPOINT_ARRIVE { quest::say("at $wp"); }`,
    },
    { tolla },
  );
  world.hail();
  world.advance(60_000);
  return world.texts();
}

test("SetGrid changes the number, and starts no walk", () => {
  expect(walker("$npc->SetGrid(1); quest::say($npc->GetGrid());")).toEqual(["1"]);
  expect(walker("$npc->SetGrid(0);", { grid: 1 })).toEqual([]);
});

test("grid 0 leaves an NPC on the grid that it has", () => {
  expect(walker("quest::start(0);", { grid: 1 })).toEqual(["at 0", "at 1", "at 2"]);
});

test("the grid's number is negative while the NPC waits to be resumed", () => {
  const code =
    "quest::pause(0); quest::say($npc->GetGrid()); quest::resume(); quest::say($npc->GetGrid()); quest::stop();";
  expect(walker(code, { grid: 1 })).toEqual(["-1", "1"]);
});

test("a pause does not stop an NPC without a grid", () => {
  expect(walker("quest::moveto(20, 0, 0); quest::pause(0); quest::say($npc->GetWaypointID());")).toEqual([
    "-2",
    "at -2",
  ]);
});

test("SetCurrentWP renumbers the waypoint ahead, and does not turn the NPC", () => {
  const world = harbor(
    {
      "zone.yaml": "grids: { 1: { type: one_way, waypoints: [{ x: 20 }, { x: 40 }, { x: 60 }] } }",
      "Tolla.pl": 'sub EVENT_SPAWN { $npc->SetCurrentWP(1); } sub EVENT_WAYPOINT_ARRIVE { quest::say("$wp at $x"); }',
    },
    { tolla: { grid: 1 } },
  );
  world.advance(60_000);
  expect(world.texts()).toEqual(["1 at 20", "2 at 60"]);
});

test("GMMove sets the guard spot and the heading, and SendTo neither", () => {
  const show = 'quest::say($npc->GetGuardPointX() . " " . $npc->GetHeading());';
  const world = perl(
    `$npc->SendTo(5, 0, 0); ${show} $npc->GMMove(6, 0, 0); ${show} $npc->GMMove(7, 0, 0, 9, 0); ${show}
    $npc->SaveGuardSpot(1); ${show} $npc->SaveGuardSpot(0); ${show}`,
    {},
    { tolla: { h: 64 } },
  );
  expect(world.hail()).toEqual(["0 64", "6 0.01", "6 9", "0 9", "7 9"]);
});

test("distance and being behind are measured from what the call names", () => {
  const world = js(
    "print(npc.CalculateDistance(client), npc.BehindMob(client), npc.BehindMob(client, 0, 50), npc.BehindMob());",
    {},
    { wren: { y: 10 } },
  );
  expect(world.hail()).toEqual(["10 true false true"]);
});

test("Gate heals an NPC to a quarter of its health", () => {
  expect(js("npc.SetHP(3); npc.Gate(); print(npc.GetHP());").hail()).toEqual(["25"]);
});
