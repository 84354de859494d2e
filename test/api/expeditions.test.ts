import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { diskWorld } from "../support/cli.ts";
import { testWorld } from "../support/world.ts";
import { sageWorld } from "./console.ts";

const create = (least = 1) => `$client.CreateExpedition("wreck", 1, 3600, "The Wreck", ${least}, 6)`;

test("the manual's diver sends a player into their own instance, and not again until the lockout ends", () => {
  const world = testWorld({
    "Diver.js": /```js\n(.*?)```/s.exec(readFileSync("docs/guides/expeditions.md", "utf8"))[1],
    "zones/wreck/v1/player.js":
      "export function EVENT_ENTERZONE() { print(quest.get_expedition().GetName(), $client.GetZ()); }",
  });
  world.spawn("Diver");
  world.say("Diver", "ready");
  world.say("Diver", "dive, ready");
  expect(world.take()).toEqual(["You have no expedition that leads there.", "The Wreck -40"]);
  world.play({ event: "leave", player: "Aria" });
  world.advance(7_199_999);
  world.join("Aria", { zone: "harbor" });
  world.say("Diver", "dive");
  expect(world.take()).toEqual(["Aria has played The Wreck too recently."]);
  world.advance(1);
  world.say("Diver", "dive, ready");
  expect(world.of("print")).toMatchObject([{ zone: "wreck:2" }]);
});

test("too few players, or one who is in an expedition already, get none", () => {
  const world = sageWorld();
  expect(world.run(create(3))).toBe("The Wreck needs at least 3 players, and you have 1. | null");
  expect(world.run(`${create()}.GetLeaderName()`)).toBe("Aria");
  expect(world.run(create())).toBe("Aria is already in an expedition. | null");
  expect(world.run("$client.CreateExpedition({ instance: { zone: 'wreck' } })")).toMatch(
    /"instance.version" is missing/,
  );
});

test("a lockout reaches every member, also one who joins later, and goes into the next expedition", () => {
  const world = sageWorld();
  world.run(`${create()}.AddLockout("Kraken", 600)`);
  world.join("Bram");
  world.play({ event: "expedition", player: "Bram", with: "Aria" });
  world.run('$client.GetExpedition().AddLockoutDuration("Kraken", 60)');
  world.play({ event: "expedition", player: "Bram" });
  expect(world.run("JSON.stringify($client.GetExpeditionLockouts())", "Bram")).toBe('{"The Wreck":{"Kraken":660}}');
  expect(world.run(`${create()}.HasLockout("Kraken")`, "Bram")).toBe("true");
  world.run('$client.GetExpedition().RemoveLockout("Kraken")', "Bram");
  const has = '$client.HasExpeditionLockout("The Wreck", "Kraken")';
  expect([world.run(has), world.run(has, "Bram")]).toEqual(["true", "false"]);
});

test("a locked expedition takes no one, and one that has ended is an error to use", () => {
  const world = sageWorld({ "global/Sage.js": "let kept; export function EVENT_SAY({ text }) { print(eval(text)); }" });
  world.run(`kept = ${create()}; kept.SetLocked(true); kept.SetSecondsRemaining(10)`);
  world.join("Bram");
  expect(() => world.play({ event: "expedition", player: "Bram", with: "Aria" })).toThrow("The Wreck is locked");
  world.advance(10_000);
  expect(world.run("print(kept.valid, $client.GetExpedition()); kept.GetName()")).toMatch(
    /^false null .*expedition 1 has ended/,
  );
});

test("an instance, its version and its members outlive a restart", () => {
  const db = diskWorld().path("quests.db");
  const first = sageWorld({}, { db });
  first.run('quest.AssignToInstance(quest.CreateInstance("wreck", 2, 100))');
  first.advance(40_000);
  first.engine.close();
  const second = sageWorld(
    { "zones/wreck/v2/player.js": "export function EVENT_ENTERZONE() { print(quest.GetInstanceTimer()); }" },
    { db },
  );
  expect(second.run('[quest.GetInstanceID("wreck", 2), quest.GetInstanceID("wreck", 1)].join()')).toBe("1,0");
  second.play({ event: "leave", player: "Aria" });
  second.join("Aria", { zone: "wreck:1" });
  expect(second.texts().at(-1)).toBe("60");
});
