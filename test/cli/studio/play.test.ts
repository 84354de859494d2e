import { expect, test } from "vitest";
import { diskWorld, eventually, parseJsonLines } from "../../support/cli.ts";
import { describeInBrowser, sampleWorld, shows } from "./support.ts";

const pier = (files) => diskWorld({ "zones/pier/zone.yaml": "spawns: [{ npc: Clerk, x: 20, y: 10 }]", ...files });
const logOf = (world) => parseJsonLines(world.read("play.jsonl"));

describeInBrowser("playing in the studio", ({ openStudio }) => {
  test("the sample hand-in is finished by clicking, and the play is saved as a test that passes", async () => {
    const world = sampleWorld();
    const { page, chat, inventory, click, inspect } = await openStudio(world);
    await page.getByLabel("Zone", { exact: true }).selectOption("harbor");
    await click("Spawn Netmender");
    await click("Hail");
    await click("[net]");
    await shows(chat, "Two cork floats and three silver.");

    await click("Trade");
    await click("Offer Cork float");
    await click("Offer Cork float");
    await click("Give");
    await shows(chat, /That is not what I asked for[\s\S]*gets back 2 × Cork float/);
    await shows(inventory, /Cork float\s+×2/);

    await click("Trade");
    await click("Offer Cork float");
    await click("Offer Cork float");
    await page.getByRole("spinbutton", { name: "silver" }).fill("3");
    await click("Give");
    await shows(inventory, /Mended net\s+×1/);
    expect(await inventory.innerText()).not.toContain("Cork float");
    await shows(await inspect("Stored data"), /nets_mended\s+1/);

    await click("Save as test");
    await page.getByRole("textbox", { name: "Name" }).fill("A mended net");
    await click("Save");
    await shows(chat, "a-mended-net.test.yaml");
    expect(world.read("tests/a-mended-net.test.yaml")).toMatch(/effect: give.*item: 5002/);
    expect(await world.run(["test"])).toMatchObject({ status: 0 });
    expect((await world.run(["replay", "play.jsonl"])).stdout).toContain("Aria receives Mended net");
  });

  test("the same hand-in, the map and the timeline work by keyboard alone", async () => {
    const world = sampleWorld();
    const { page, chat, inventory, button, input } = await openStudio(world, ["--zone", "harbor"]);
    const { keyboard } = page;
    const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
    const focused = (locator) => eventually(async () => expect(await hasFocus(locator)).toBe(true));
    async function reach(locator, key = "Tab") {
      await locator.waitFor();
      for (let presses = 0; presses < 40 && !(await hasFocus(locator)); presses++) await keyboard.press(key);
      expect(await hasFocus(locator)).toBe(true);
    }
    async function press(name, key) {
      await reach(button(name), key);
      await keyboard.press("Enter");
    }

    await reach(button("Spawn Dockhand"));
    await press("Spawn Netmender", "ArrowDown");
    await focused(button("Target Netmender"));
    await press("Hail");
    await keyboard.press("/");
    await focused(input);
    await press("[net]", "Shift+Tab");
    await shows(chat, "Two cork floats");

    await press("Trade", "Shift+Tab");
    await focused(page.getByLabel("Find an item"));
    await keyboard.type("cork");
    await button("Offer Mended net").waitFor({ state: "detached" });
    await press("Offer Cork float");
    await keyboard.press("Enter");
    await reach(page.getByRole("spinbutton", { name: "silver" }));
    await keyboard.type("3\n");
    await shows(inventory, "Mended net");
    await focused(button("Trade"));

    await reach(page.getByRole("application"), "F6");
    await keyboard.press("ArrowUp");
    await eventually(() => expect(logOf(world).at(-1)).toMatchObject({ event: "move", x: 0, y: 5 }));
    await keyboard.press("Enter");
    await shows(chat, "Nets so far: 1");

    await reach(page.getByRole("tab", { name: "Timers" }), "F6");
    await reach(page.getByRole("tab", { name: "Stored data" }), "ArrowRight");
    await shows(page.getByRole("table"), "nets_mended");

    await press("Skip 10s");
    await shows(page.getByRole("timer"), "00:10.000");
    await reach(page.getByRole("slider"), "Shift+Tab");
    await keyboard.press("ArrowLeft");
    await shows(page.getByRole("timer"), "00:09.000");
    await press("Back to now");
    await shows(page.getByRole("timer"), "00:10.000");
    await focused(page.getByRole("slider"));
  });

  test("a click on the map targets the very NPC, opens a door, or walks into a proximity", async () => {
    const world = diskWorld({
      "zones/pier/zone.yaml": `
        spawns: [{ npc: Gull, x: -40, y: 0 }, { npc: Gull, x: 40, y: 0 }, { npc: Guard, x: 0, y: 40, grid: 1 }]
        grids: { 1: { waypoints: [{ x: 0, y: 40 }, { x: 30, y: 40 }] } }
        doors: { 7: { name: hatch, x: 0, y: -30 } }`,
      "zones/pier/Gull.js": `
        export function EVENT_SPAWN({ x }) { if (x > 0) quest.set_proximity(20, 60, -30, 10); }
        export function EVENT_ENTER() { quest.emote("eyes you."); }
        export function EVENT_SAY({ text, x }) { quest.say(\`\${text} at \${x}. \${quest.saylink("Chips", false, "(a+b)")}\`); }`,
    });
    const { page, chat, marker, click } = await openStudio(world);
    await marker("Gull").nth(1).dblclick();
    await shows(chat, "Hail at 40.");
    await click("(a+b)");
    await shows(chat, "Chips at 40.");
    await marker("Gull").first().click();
    await shows(page.getByRole("region", { name: "Target" }), "-40, 0, 0");

    await marker("hatch").click();
    await shows(chat, "Door 7 opens.");
    const { x, y, width, height } = await page.locator("path.proximity").boundingBox();
    await page.mouse.click(x + width / 2, y + (height * 3) / 4);
    await shows(chat, "Gull eyes you.");
    expect(logOf(world).at(-1)).toMatchObject({ event: "move", player: "Aria", x: 40, y: -20 });
    expect(await page.locator("path.route").getAttribute("d")).toMatch(/^M[^L]+L[^L]+L[^L]+$/);

    // Dragging pans, and is no click.
    const before = await marker("hatch").boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2 - 50, y + (height * 3) / 4, { steps: 3 });
    await page.mouse.up();
    await eventually(async () => expect((await marker("hatch").boundingBox()).x).toBeCloseTo(before.x - 50, 0));
    await click("Hail");
    await shows(chat, "Hail at -40.");
    expect(logOf(world).filter(({ event }) => event === "move")).toHaveLength(1);
  });

  test("a popup is answered, and the prompt's commands work in the chat", async () => {
    const world = pier({
      "zones/pier/Clerk.js": `
        export function EVENT_SAY({ client }) { client.Popup2("Toll", "Pay it?", 4, 5, 1, 0); }
        export function EVENT_POPUPRESPONSE({ popupid }) { quest.say("Answer " + popupid); }`,
    });
    const { page, chat, input, click, type } = await openStudio(world);
    await input.fill("/hail cl");
    await page.getByRole("button", { name: "/hail clerk" }).waitFor();
    await input.press("Tab");
    await input.press("Enter");
    await click("No", page.getByRole("dialog", { name: "Toll" }));
    await shows(chat, "Answer 5");
    expect(await page.getByRole("dialog").count()).toBe(0);

    await type("/lok");
    await shows(chat, 'There is no command "lok". Did you mean "look"?');
    await input.press("ArrowUp");
    expect(await input.inputValue()).toBe("/lok");
    await click("Undo");
    await page.getByRole("dialog", { name: "Toll" }).waitFor();
  });

  test("the clock waits for the first page, and then runs, pauses, changes speed and skips", async () => {
    const world = pier({
      "zones/pier/Clerk.js": `
        export function EVENT_SPAWN() { quest.settimer("bell", 600); }
        export function EVENT_TIMER() { quest.shout("Ding at " + Math.round(Date.now() / 1000) % 86400); }`,
    });
    const { page, chat, click, button } = await openStudio(world, [], { running: true });
    await shows(page.getByRole("timer"), /00:(?!00)/);
    await click("Pause");
    await button("Resume").waitFor();
    await click("Next due");
    await shows(page.getByRole("timer"), "10:00.000");
    await click("Skip 1m");
    await shows(page.getByRole("table"), /Clerk\s+timer\s+bell\s+9m\s+10m/);
    await page.getByLabel("Speed").selectOption("60");
    await click("Resume");
    // At the usual speed, that would take a minute longer than the tests wait.
    await shows(page.getByRole("timer"), /^1[3-9]:|^[2-5]\d:/);
    expect(await chat.innerText()).toContain("Ding at 600");
  });

  test("a trade ends as the player leaves the zone, though the next has an NPC with the same id", async () => {
    const { page, chat, click } = await openStudio(pier({ "zones/yard/zone.yaml": "spawns: [{ npc: Dog }]" }));
    await click("Target Clerk");
    await click("Trade");
    await page.getByRole("dialog", { name: "Trade with Clerk" }).waitFor();
    await page.getByLabel("Zone", { exact: true }).selectOption("yard");
    await shows(chat, "Dog appears.");
    expect(await page.getByRole("dialog").count()).toBe(0);
  });

  test("the page says so when the studio stops", async () => {
    const { page, command, type } = await openStudio(pier());
    await type("/quit");
    await shows(page.getByRole("alert"), "The studio has stopped");
    expect(await command.exited).toMatchObject({ status: 0, stderr: "" });
  });
});
