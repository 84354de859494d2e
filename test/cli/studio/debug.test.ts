import { expect, test } from "vitest";
import { diskWorld, eventually } from "../../support/cli.ts";
import { describeInBrowser, sampleWorld, shows } from "./support.ts";

const CLERK = "zones/pier/Clerk.js";
const clerk = (words) => `export function EVENT_SPAWN() {
  quest.settimer("bell", 60);
}
export function EVENT_SAY({ client }) {
  quest.say(${words});
  client.SummonItem(7);
}`;
const pier = () => diskWorld({ "zones/pier/zone.yaml": "spawns: [{ npc: Clerk, x: 20 }]", [CLERK]: clerk('"First."') });

describeInBrowser("debugging in the studio", ({ openStudio }) => {
  test("a save shows at once, and its mistakes have code frames until they are mended", async () => {
    const world = pier();
    const { page, chat, click, inspect, marker } = await openStudio(world);
    await click("Target Clerk");
    await click("Skip 10s");
    world.write(CLERK, clerk('"Second."'));
    await shows(page.getByRole("status"), `Reloaded ${CLERK}`);
    await click("Hail");
    await shows(chat, "Clerk says Second.");
    await shows(await inspect("Timers"), /bell\s+50s/);

    const problems = await inspect("Problems");
    world.write(CLERK, clerk('"Third." +'));
    await shows(problems, /Clerk.js:5:\d+\s+syntax error/);
    await shows(problems.locator(".at-fault"), 'quest.say("Third." +);');
    await shows(chat, `Kept the old version of ${CLERK}`);

    world.write(CLERK, clerk("quest.greting()"));
    await shows(problems, "unknown-function");
    await click("Hail");
    await click("Hail");
    await shows(problems, /Clerk.js:5:\d+\s+runtime error\s+2 times/);
    expect(await problems.innerText()).not.toContain("syntax");

    world.write(CLERK, clerk('"Fourth."'));
    await shows(problems, "No problems.");
    await click("Rerun");
    await shows(chat.locator(".added"), "Fourth.");
    world.write("zones/pier/zone.yaml", "spawns: [{ npc: Clerk, x: 20 }]\ndoors: { 1: { name: hatch, y: 9 } }");
    await marker("hatch").waitFor();
  });

  test("scrubbing shows the world as it was, on the scripts of that time, and the play can go on from there", async () => {
    const world = pier();
    const { page, chat, inventory, click, button } = await openStudio(world);
    await click("Target Clerk");
    await click("Skip 10s");
    await click("Hail");
    await click("Skip 10s");
    world.write(CLERK, clerk('"Second."'));
    await shows(chat, "Reloaded");
    await click("Hail");
    await click("Skip 10s");
    await shows(page.getByRole("timer"), "00:30.000");

    const { x, y, width, height } = await page.getByRole("slider").boundingBox();
    await page.mouse.move(x + width - 6, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 6, y + height / 2, { steps: 5 });
    await shows(inventory, "No items.");
    await page.mouse.move(x + width * 0.52, y + height / 2, { steps: 5 });
    await page.mouse.up();
    await shows(page.getByRole("timer"), "00:15.");
    await shows(page.getByRole("table"), /bell\s+44\.\d+s/);
    await shows(inventory, /Item 7\s+×1/);
    expect(await chat.innerText()).toMatch(/First\.(?![\s\S]*Second)/);
    expect(await button("Hail").isDisabled()).toBe(true);

    await click("Back to now");
    await shows(inventory, /Item 7\s+×2/);
    await click("One action back");
    await shows(inventory, /Item 7\s+×1/);
    await shows(page.getByRole("timer"), "00:20.000");
    await chat.getByTitle("Show the world at 00:00.000").first().click();
    await shows(inventory, "No items.");

    await click("Play on from here");
    await click("Hail");
    await shows(inventory, /Item 7\s+×1/);
    expect(await chat.innerText()).not.toContain("First.");
    const { stdout } = await world.run(["replay", "play.jsonl"]);
    expect(stdout.match(/^.*Clerk says.*/gm)).toEqual(['00:00.000  pier  Clerk says, "Second."']);
  });

  test("the quest graphs are drawn, follow the target, and change with a save", async () => {
    const world = sampleWorld();
    const { page, click } = await openStudio(world, ["--zone", "harbor"]);
    const drawn = (kind) => page.locator(`.node[data-kind="${kind}"] text`).allTextContents();
    await page.getByRole("tab", { name: "Quests" }).click();
    await page.getByLabel("Quest", { exact: true }).selectOption("Lamplighter");
    await eventually(async () => expect(new Set(await drawn("npc"))).toEqual(new Set(["Lamplighter"])));
    await click("Spawn Netmender");
    await eventually(async () => expect(await drawn("item")).toContain("Mended net"));
    expect(await page.locator("figcaption").textContent()).toMatch(/Cork float, 3 silver leads to Mended net/);

    const file = "zones/harbor/Netmender.ts";
    world.write(file, world.read(file).replace("quest.exp(500)", "quest.exp(750)"));
    await eventually(async () => expect(await drawn("exp")).toEqual(["750 experience"]));
  });

  test("the inspector shows listeners, blackboards and fuel, and the map an AI's path", async () => {
    const world = sampleWorld();
    world.write(
      "zones/customs/player.js",
      'export function EVENT_ENTERZONE({ client }) { quest.register_signal(client, "bumped", () => {}); }',
    );
    const { page, type, inspect } = await openStudio(world, ["--zone", "customs"]);
    await type("/move -25 20");
    await type("/skip 1");
    await shows(await inspect("Listeners"), /Aria\s+bumped\s+Aria\s+player.js/);
    await shows(await inspect("Blackboards"), /on, patrol[\s\S]*post\s+0[\s\S]*suspect\s+null/);
    expect(await page.locator("path.errand").getAttribute("d")).toMatch(/^M.*L/);
    const fuel = await inspect("Fuel");
    await shows(fuel, /Watchman.ts\s+EVENT_SPAWN\s+1\s+[1-9][\d,]*\s+[1-9][\d,]*\s+\d+\.\d\d%/);
    await page.getByLabel("Filter the rows").fill("weather witch");
    await eventually(async () => expect(await fuel.innerText()).toMatch(/^(?![\s\S]*Watchman)[\s\S]*Weather_Witch/));
  });
});
