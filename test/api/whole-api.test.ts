import { expect, test } from "vitest";
import { convertPerl, luaWorld, perlWorld } from "../translators/support.ts";
import { sageWorld } from "./console.ts";

const ROWS = { event: "answer", name: "query", value: [{ id: 7, name: "Rope" }] };

test("a getter is asked until a script has set its value, and the setter tells the game", () => {
  const world = sageWorld();
  expect(world.run("$client.GetBotSpawnLimit(2)")).toContain("only the game knows");
  expect(world.run("$client.SetBotSpawnLimit(5, 2), $client.GetBotSpawnLimit(2)")).toBe("5");
  expect(world.calls()).toEqual([["SetBotSpawnLimit", "Aria", 5, 2]]);
  expect(world.run("$client.GetBotSpawnLimit(3)")).toContain("only the game knows");
});

test("MoveZoneGroup and rebind convert without a note, and work", () => {
  const source =
    'sub EVENT_SAY { quest::rebind(2, 10, 20, 30, 64); quest::say($client->GetBindX()); $client->MoveZoneGroup("qeynos"); }';
  expect(convertPerl(source).notes.filter(({ code }) => code === "source-bug")).toEqual([]);
  const world = perlWorld(source);
  world.say("Guard");
  world.advance(1);
  expect(world.texts()).toEqual(["10"]);
  expect(world.engine.world.players.get("Aria").zone.name).toBe("qeynos");
});

test("a cross-zone function changes the player in the other zone", () => {
  const world = sageWorld();
  world.join("Bram", { zone: "dunes" });
  world.run('quest.crosszonesetentityvariablebyclientname("Bram", "mood", "glad")');
  world.advance(1);
  expect(world.engine.world.players.get("Bram").variables.get("mood")).toBe("glad");
});

test("an NPC with the role of a bot is a Bot, and is found by its owner", () => {
  const world = sageWorld();
  world.spawn("Pip", { npc_id: 77, role: "bot", owner: "Aria" });
  const code =
    '$entity_list.GetBotListByClientName("Aria").map((bot) => [bot.GetBotID(), bot.IsBot(), $client.HasPet()])';
  expect(world.run(code)).toBe("[[77, true, false]]");
});

test("an item's record is asked by either language's name", () => {
  const world = luaWorld("function event_say(e) e.self:Say(tostring(Item(1001):AStr())) end");
  world.play({ event: "answer", name: "GetSTR", on: "item 1001", value: 12 });
  world.say("Guard");
  expect(world.texts()).toEqual(["12"]);
});

test("a packet reaches the game whole", () => {
  const world = luaWorld(`function event_say(e)
    local pack = Packet(Opcode.Weather, 5) pack:WriteInt16(-2) pack:WriteString("hi") e.other:QueuePacket(pack) end`);
  world.say("Guard");
  expect(world.of("call", "error")).toMatchObject([
    { args: [{ opcode: "OP_Weather", raw: false, hex: "feff686900" }] },
  ]);
});

test.each([
  [
    "DBI",
    perlWorld,
    'sub EVENT_SAY { my $db = plugin::LoadMysql(); my $q = $db->prepare("SELECT id, name FROM items WHERE id = ?"); $q->execute(7); while (my @row = $q->fetchrow_array()) { quest::say("@row"); } $db->prepare("DELETE FROM t WHERE id = ?")->execute(7); return; }',
  ],
  [
    "Perl",
    perlWorld,
    'sub EVENT_SAY { my $db = Database::new(Database::Default); my $q = $db->prepare("SELECT id, name FROM items"); $q->execute(); while (my $row = $q->fetch_hashref()) { quest::say("$row->{id} $row->{name}"); } $db->prepare("DELETE FROM t WHERE id = ?")->execute(7); return; }',
  ],
  [
    "Lua",
    luaWorld,
    'function event_say(e) local db = Database() local q = db:prepare("SELECT id, name FROM items") q:execute() local row = q:fetch() while row do e.self:Say(row[1] .. " " .. row[2]) row = q:fetch() end db:prepare("DELETE FROM t WHERE id = ?"):execute({7}) end',
  ],
])("with %s, a query is asked and any other statement is forwarded", (_, worldOf, source) => {
  const world = worldOf(source);
  world.play(ROWS);
  world.say("Guard");
  expect(world.texts()).toEqual(["7 Rope"]);
  expect(world.of("call")).toMatchObject([
    { name: "execute", on: "default", args: ["DELETE FROM t WHERE id = ?", [7]] },
  ]);
});
