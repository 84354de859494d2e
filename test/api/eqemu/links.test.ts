import { expect, test } from "vitest";
import { harbor, js, perl } from "./support.ts";

const click = (world, player, text, npc) =>
  world.play({ event: "link", player, text, ...(npc && { npc }) }).effects.map((effect) => effect.text);
const linksOf = (world) => world.of("say", "message").map(({ text, links }) => [text, links]);

test("each player's link of one label keeps its own phrase", () => {
  const world = perl('quest::say($text eq "hail" ? quest::saylink("pay $name", 1, "yes") : "heard $text");');
  world.hail();
  world.hail("hail", "Osk");
  expect(click(world, "Wren", "yes")).toEqual(["heard pay Wren"]);
  expect(click(world, "Osk", "yes")).toEqual(["heard pay Osk"]);
});

test("each NPC's link of one label keeps its own phrase, also in a shared script", () => {
  const script = 'sub EVENT_SAY { quest::say($text eq "hail" ? quest::saylink("ask $mname", 1, "yes") : $text); }';
  const world = harbor({ "default.pl": script });
  world.spawn("Bram");
  world.hail();
  world.say("Bram", "hail", { player: "Wren" });
  expect(click(world, "Wren", "yes", "Tolla")).toEqual(["ask Tolla"]);
  expect(click(world, "Wren", "yes", "Bram")).toEqual(["ask Bram"]);
});

test("a link in a variable is a link each time, though another script has its label", () => {
  const script = (phrase) =>
    `my $link; sub EVENT_SPAWN { $link = quest::saylink("${phrase}", 1, "gate"); } sub EVENT_SAY { quest::say("The $link?"); }`;
  const world = harbor({ "Tolla.pl": script("open the gate"), "Bram.pl": script("shut the gate") });
  world.spawn("Bram");
  for (const _ of [1, 2]) {
    world.hail();
    expect(linksOf(world)).toEqual([["The gate?", { gate: "open the gate" }]]);
  }
});

test("a link that is spoken at once and stored too is a link again", () => {
  const world = perl('$link ||= quest::saylink("open", 1, "gate"); quest::say("The $link?");');
  world.hail();
  world.hail();
  expect(linksOf(world)).toEqual([["The gate?", { gate: "open" }]]);
});

test("one handler's links of one label are told apart, and nothing of that shows", () => {
  const world = js(`const [a, b] = ["buff", "port"].map((phrase) => quest.saylink(phrase, true, "yes"));
    quest.say("Port? " + b); quest.say("Buff? " + a); print(b);`);
  expect(world.hail()).toEqual(["Port? yes", "Buff? yes", "yes"]);
  expect(linksOf(world).map(([, links]) => links)).toEqual([{ yes: "port" }, { yes: "buff" }]);
});

test("the label of a link that was spoken is an ordinary word afterwards", () => {
  const world = js('quest.say(text === "hail" ? `Want ${quest.saylink("job", true, "work")}?` : "The work is hard.");');
  world.hail();
  world.hail("job");
  expect(linksOf(world)).toEqual([["The work is hard.", undefined]]);
});

test("two links of one label in one text each keep their phrase, in the order of the text", () => {
  const world = perl(`my ($port, $buff) = map { quest::saylink($_, 1, "yes") } qw(port buff);
    quest::say($text eq "hail" ? "Buff? $buff. Port? $port." : "heard $text");`);
  world.hail();
  expect(linksOf(world)).toEqual([["Buff? yes. Port? yes.", { yes: "buff", "yes\u2063": "port" }]]);
  expect(click(world, "Wren", "yes\u2063")).toEqual(["heard port"]);
  expect(click(world, "Wren", "yes")).toEqual(["heard buff"]);
});
