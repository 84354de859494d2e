import { expect, test } from "vitest";
import { perlWorld } from "../support.ts";

test("a timer sees the last speaker's name, but not the player", () => {
  const world = perlWorld(`
    sub EVENT_SAY { quest::settimer("bye", 1); }
    sub EVENT_TIMER { quest::stoptimer($timer); quest::say("Bye, $name." . ($client ? "" : " Gone.")); }`);
  world.say("Guard");
  world.say("Guard", "Hail", { player: "Bram" });
  world.advance(1000);
  expect(world.texts()).toEqual(["Bye, Bram. Gone."]);
});

test("a script may change an exported variable, until the next event sets it", () => {
  const world = perlWorld(`sub shout { quest::say($text); }\nsub EVENT_SAY { $text = uc $text; shout(); }`);
  world.say("Guard", "one");
  world.say("Guard", "two");
  expect(world.texts()).toEqual(["ONE", "TWO"]);
});

const REMEMBERING = (ending) => `sub EVENT_SAY {
  quest::setglobal("stage", 2, 5, "F") if $text eq "start";
  quest::say("[$stage]");
  ${ending}
}`;

test.each([
  ["stays for the next player", "", "[2]"],
  ["does not if the script clears it", "$stage = undef;", "[]"],
])("a quest global read as a scalar %s", (_title, ending, forBram) => {
  const world = perlWorld(REMEMBERING(ending));
  world.say("Guard", "start");
  world.say("Guard");
  world.say("Guard", "Hail", { player: "Bram" });
  expect(world.texts()).toEqual(["[]", "[2]", forBram]);
});

test.each([
  ["return 1;", 1],
  ["$deaths = 3;", 3],
  ["cancel();", 2],
  ['"1";', 0],
  ["$ulevel > 0;", 0],
  ['quest::say("Alas");', 0],
])("a handler that ends on %s gives %d", (ending, result) => {
  const world = perlWorld(`sub cancel { 2 }\nsub EVENT_DEATH { ${ending} }`);
  world.join();
  expect(world.play({ event: "EVENT_DEATH", npc: "Guard", player: "Aria" }).result).toBe(result);
  expect(world.errors()).toEqual([]);
});

test("settimer counts seconds, and signal's second argument is a delay", () => {
  const world = perlWorld(`
    sub EVENT_SPAWN { quest::settimer(1, 2); }
    sub EVENT_TIMER { quest::stoptimer(1); quest::signal(1001, 500); quest::signalwith(1001, 7); }
    sub EVENT_SIGNAL { quest::say("signal $signal"); }`);
  world.advance(2499);
  expect(world.take()).toEqual(["signal 7"]);
  world.advance(1);
  expect(world.take()).toEqual(["signal 0"]);
});

test("plugins read the event, call each other and share their package's variables", () => {
  const world = perlWorld(`sub EVENT_SAY { $plugin::mood = "glad"; plugin::Greet(); plugin::Greet(); }`, {
    "plugins/count.pl": "sub Count { $visits++; }\nreturn 1;",
    "plugins/talk.pl": `sub Greet { my $who = plugin::val('$name'); Count(); quest::say("$who $visits $mood"); }`,
  });
  world.say("Guard");
  expect(world.texts()).toEqual(["Aria 1 glad", "Aria 2 glad"]);
});

test("what was not converted throws when it is reached, and the rest of the file works", () => {
  const world = perlWorld(`
    my $database = Redis->connect("cache");
    sub EVENT_SAY { quest::say("Hello."); unlink("x") if $text eq "delete"; }`);
  expect(world.take()).toEqual([expect.stringContaining("not converted from Perl (the Perl module Redis)")]);
  world.say("Guard");
  world.say("Guard", "delete");
  expect(world.texts()).toEqual(["Hello.", "Hello.", expect.stringMatching(/^error: .*\(file access\)/)]);
});

test("writing through an undefined reference makes the hash", () => {
  const world = perlWorld(`sub EVENT_SPAWN { my %all; my $one = $all{x}; $one->{n} = 1; quest::say($one->{n}); }`);
  expect(world.texts()).toEqual(["1"]);
});

test("a top level that fails leaves the handlers working, as in Perl", () => {
  const world = perlWorld(
    `my $home = $npc->GetX();\nif ($text) { plugin::Missing(); }\nsub EVENT_SAY { quest::say("Hello."); }`,
  );
  world.take();
  world.say("Guard");
  expect(world.texts()).toEqual(["Hello."]);
});

test("without parentheses, a name is called only if the API has it", () => {
  const world = perlWorld("sub EVENT_SPAWN { quest::nothing; quest::depop; }");
  expect(world.of("depop", "error")).toMatchObject([{ effect: "depop" }]);
});
