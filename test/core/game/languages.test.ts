import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Engine, loadTranslatorsFor } from "../../../engine/host/index.ts";
import { GAME } from "./sample.ts";

const SCRIPTS = {
  "player.pl": `sub told { return $crop; }
sub EVENT_HARVEST {
  quest::ring("2");
  $client->Message(0, "$crop " . told() . " " . $client->Nickname() . " " . quest::weather_at(5));
  my $id = "farm:" . $crop;
  quest::summonitem($id);
}`,
  "player.lua": `function event_harvest(e)
  eq.ring(2)
  e.self:Message(0, e.crop .. " " .. e.crop .. " " .. e.self:Nickname() .. " " .. eq.weather_at(5))
  e.self:SummonItem("farm:" .. e.crop)
end`,
};
const HARVEST = { event: "EVENT_HARVEST", player: "Aria", crop: "wheat" };
const EXPECTED = [{ name: "ring", args: [2] }, { text: "wheat wheat Aria rain" }, { item: "farm:wheat" }];

async function questsFolder(file) {
  const world = mkdtempSync(join(tmpdir(), "questhost-"));
  onTestFinished(() => rmSync(world, { recursive: true }));
  mkdirSync(join(world, "farm"));
  writeFileSync(join(world, "farm", file), SCRIPTS[file]);
  await loadTranslatorsFor(world);
  const open = () => {
    const engine = new Engine({ world });
    onTestFinished(() => engine.close());
    engine.dispatch({ event: "join", zone: "farm", player: "Aria" });
    return engine;
  };
  return { world, open };
}

test.each(Object.keys(SCRIPTS))("%s gets a game's names, though it was cached without them", async (file) => {
  const { world, open } = await questsFolder(file);
  open();
  writeFileSync(join(world, "world.yaml"), GAME);
  expect(open().dispatch(HARVEST).effects).toMatchObject(EXPECTED);
});

test.each(Object.keys(SCRIPTS))("%s is translated again when world.yaml is reloaded", async (file) => {
  const engine = (await questsFolder(file)).open();
  expect(engine.dispatch({ event: "reload", file: "world.yaml", source: GAME }).effects).toEqual([]);
  expect(engine.dispatch(HARVEST).effects).toMatchObject(EXPECTED);
});
