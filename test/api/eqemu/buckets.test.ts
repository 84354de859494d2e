import { expect, test } from "vitest";
import { js, perl } from "./support.ts";

test("a nested bucket keeps every digit of its numbers", () => {
  const world =
    perl(`quest::set_data("k", q({"id":9007199254740993,"f":[1.0,null,{"a":"\\""}]})); quest::say(quest::get_data("k.id"));
    quest::set_data("k.n", 1); quest::say(quest::get_data("k"));`);
  expect(world.hail()).toEqual(["9007199254740993", '{"id":9007199254740993,"f":[1.0,null,{"a":"\\""}],"n":"1"}']);
});

test("a missing nested key has no expiry", () => {
  expect(
    js(
      'quest.set_data("k.a", 1); print(quest.get_data_expires("k.a"), "/", quest.get_data_expires("k.b") === "");',
    ).hail(),
  ).toEqual(["0 / true"]);
});

function instanceWithBucket() {
  const world = js("eval(text);", {
    "zones/dunes/Gull.js": `export function EVENT_SPAWN({ zone }) {
      zone.SetBucket("k", "old"); zone.SetBucket("n.a", "old"); print(zone.GetBucketExpires("k"), zone.GetBucketRemaining("k"));
    }`,
  });
  world.hail('quest.CreateInstance("dunes", 0, 60)');
  world.spawn("Gull", { zone: "dunes:1" });
  expect(world.take()).toEqual(["0 0"]);
  world.run = (code) => world.say("Tolla", code, { player: "Wren", zone: "harbor" });
  world.keys = () => world.engine.world.store.list("zone:dunes:1").map(({ key }) => key);
  return world;
}

test("an instance's buckets are deleted with it", () => {
  const world = instanceWithBucket();
  expect(world.keys()).toEqual(["k", "n"]);
  world.run("quest.DestroyInstance(1)");
  expect(world.keys()).toEqual([]);
});

test("an instance's buckets last as long as it does", () => {
  const world = instanceWithBucket();
  world.run("quest.UpdateInstanceTimer(1, 120)");
  world.advance(119_000);
  expect(world.keys()).toEqual(["k", "n"]);
  world.advance(2000);
  expect(world.keys()).toEqual([]);
});
