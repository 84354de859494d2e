import { expect, test } from "vitest";
import { perlWorld } from "../support.ts";

test.each([
  ["$slayer = $killer_id;", 0],
  ["my $slayer = $killer_id; return $slayer;", 0],
  ["return ($killer_id);", 0],
  ["$slayer = $killer_id + 0;", 7],
  ["$slayer = $killer_id; $slayer = 3; return $slayer;", 3],
])("an event's text is no result, and a number is: %s", (body, result) => {
  const world = perlWorld(`sub EVENT_DEATH { ${body} }`);
  expect(world.play({ event: "EVENT_DEATH", npc: "Guard", killer_id: 7 }).result).toBe(result);
});
