import { expect, test } from "vitest";
import { harbor, js, lua, perl } from "./support.ts";

const journeys = (world) =>
  world.of("travel").map(({ player, to, x, y, z, h }) => [player, to, x, y, z, h].join(" ").trim());

test.each([
  [perl, '$client->MoveZone("qeynos", 10, 20, 30, 64);', "Wren qeynos 10 20 30 64"],
  [lua, 'e.other:MoveZone("qeynos", 10, 20, 30)', "Wren qeynos 10 20 30 0"],
  [perl, '$client->MoveZone("qeynos", 0, 0, 0, 0);', "Wren qeynos"],
])("MoveZone goes to its coordinates, unless all are zero (%#)", (language, code, journey) => {
  const world = language(code);
  world.hail();
  expect(journeys(world)).toEqual([journey]);
});

test("MovePC leads out of an instance in Perl, and stays in it in JavaScript", () => {
  const destination = (files) => {
    const world = harbor(files);
    world.spawn("Gull", { zone: "qeynos:3" });
    world.say("Gull", "hail", { player: "Osk" });
    return world.of("travel")[0].to;
  };
  expect(destination({ "qeynos/Gull.pl": "sub EVENT_SAY { $client->MovePC(1, 1, 2, 3, 0); }" })).toBe("qeynos");
  expect(destination({ "zones/qeynos/Gull.js": "function EVENT_SAY() { $client.MovePC(1, 1, 2, 3); }" })).toBe(
    "qeynos:3",
  );
});

test("movegrp takes the player's group of a raid, and no other", () => {
  const world = perl("quest::movegrp(2, 10, 20, 30);");
  const others = ["A", "B", "C", "D", "E", "F"];
  for (const name of others) world.join(name);
  world.play({ event: "raid", players: ["Wren", ...others] });
  world.hail();
  expect(world.of("travel").map(({ player }) => player)).toEqual(["Wren", "A", "B", "C", "D", "E"]);
});

test("SetBindPoint binds to the place that it names, or with zone -1 to where they stand", () => {
  const show = 'quest::say($client->GetBindZoneID() . " " . $client->GetBindX());';
  const world = perl(
    `$client->SetBindPoint(2, 0, 10, 20, 30); ${show} $client->SetBindPoint(-1, 0, 9); ${show}`,
    {},
    { wren: { x: 5 } },
  );
  expect(world.hail()).toEqual(["2 10", "0 5"]);
  expect(world.of("call")[0].args).toEqual([2, 0, 10, 20, 30]);
});

test("Perl's settime is for every zone, also one that starts later, unless it says otherwise", () => {
  const gull = { "dunes/Gull.pl": "sub EVENT_SPAWN { quest::say($zonehour); }" };
  const hourInDunes = (code) => {
    const world = perl(code, gull);
    world.hail();
    return world.spawn("Gull", { zone: "dunes" }).effects.at(-1).text;
  };
  expect(hourInDunes("quest::settime(17, 0);")).toBe("17");
  expect(hourInDunes("quest::settime(17, 0, 0);")).toBe(hourInDunes(""));
});

test("GetInstanceTimer is in milliseconds for Lua", () => {
  const world = perl('quest::CreateInstance("dunes", 0, 60);', {
    "dunes/Gull.lua": "function event_spawn(e) e.self:Say(tostring(eq.get_instance_timer())) end",
  });
  world.hail();
  world.spawn("Gull", { zone: "dunes:1" });
  expect(world.texts()).toEqual(["60000"]);
});

test("assigning a group that the player does not have assigns nobody", () => {
  const world = js(
    'quest.AssignGroupToInstance(quest.CreateInstance("dunes", 0, 60)); print(quest.GetInstanceID("dunes", 0));',
  );
  expect(world.hail()).toEqual(["0"]);
});
