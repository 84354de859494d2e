import { expect, test } from "vitest";
import { eventually, parseJsonLines } from "../../support/cli.ts";
import { connect, describeInBrowser, sampleWorld, shows } from "./support.ts";

describeInBrowser("script windows in the studio", ({ openStudio }) => {
  async function openShop(world) {
    const studio = await openStudio(world, ["--zone", "market"]);
    await studio.marker("Chandler").dblclick();
    const shop = studio.page.getByRole("dialog", { name: "Chandlery" });
    await studio.click("Ask for credit", shop);
    await shows(shop, "20 silver");
    return { ...studio, shop };
  }

  test("a purchase, its modal and a preference are clicked through, survive a save and can be looked back on", async () => {
    const world = sampleWorld();
    const { page, shop, inventory, click, inspect } = await openShop(world);
    const question = page.getByRole("alertdialog");
    await eventually(async () =>
      expect(
        await shop
          .locator("img")
          .first()
          .evaluate((image) => image.naturalWidth),
      ).toBeGreaterThan(0),
    );
    await click("Buy Cork float", shop);
    await shows(question, "1 × Cork float, for 2 silver?");
    await shows(await inspect("Timers"), "Nothing is waiting on the clock.");
    await click("Not now", question);
    await click("Buy Tallow candle", shop);
    await click("Buy", question);
    await shows(inventory, /Tallow candle\s+×1/);
    expect(await inventory.innerText()).not.toContain("Cork float");

    await click("Preferences", shop);
    const preferences = page.getByRole("dialog", { name: "Preferences" });
    await preferences.getByRole("checkbox", { name: "Confirm purchases" }).click();
    await preferences.getByRole("checkbox", { name: "Confirm purchases", checked: false }).waitFor();
    await shows(await inspect("Stored data"), /confirm.*\s+false/i);
    await click("Close Preferences", preferences);
    await click("Buy Cork float", shop);
    await shows(inventory, /Cork float\s+×1/);
    expect(await question.count()).toBe(0);
    await click("Save as test");
    await click("Save");
    await eventually(() => expect(world.read("tests/recorded-play.test.yaml")).toContain("modal_answer"));
    expect(await world.run(["test"])).toMatchObject({ status: 0 });

    const file = "zones/market/Chandler.tsx";
    world.write(file, world.read(file).replace('title="Wares"', 'title="Fresh wares"'));
    await shows(shop, /Fresh wares[\s\S]*11 left/);
    await click("One action back");
    await click("One action back");
    await shows(page.locator(".window-layer"), /^(?![\s\S]*Fresh)[\s\S]*12 left/);
  });

  test("a forged action is refused: one that the view does not offer, and one from out of reach", async () => {
    const world = sampleWorld();
    const { url, chat, inventory, type, click, page } = await openShop(world);
    const forger = await connect(url);
    const credit = parseJsonLines(world.read("play.jsonl")).at(-1);
    const { t, ...genuine } = credit;
    expect(genuine).toMatchObject({ event: "window_action", action: "credit" });
    const refusals = () => forger.entries.filter(({ kind }) => kind === "refusal").length;
    const buy = { ...genuine, action: "buy", params: { item: 5001 } };

    for (const line of [genuine, { ...buy, params: { item: 5003 } }, { ...buy, id: 99 }])
      await forger.tell("play", { line });
    expect(refusals()).toBe(3);
    expect(forger.view.windows.modals).toEqual([]);
    await forger.tell("play", { line: buy });
    await click("Buy", page.getByRole("alertdialog"));
    await shows(inventory, /Cork float\s+×1/);

    await type("/move 900 900");
    await eventually(() => expect(forger.view.scene.things.find(({ kind }) => kind === "you").x).toBe(900));
    await forger.tell("play", { line: buy });
    expect(refusals()).toBe(4);
    expect(forger.view.windows.modals).toEqual([]);
    expect(forger.view.belongings).toMatchObject({ items: [{ id: 5001, count: 1 }], coins: { silver: 18 } });
    await eventually(async () => expect(await chat.locator(".refusal").count()).toBe(4));
  });
});
