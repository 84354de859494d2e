import { expect, test } from "vitest";
import { describeInBrowser, shows } from "../../cli/studio/support.ts";
import { diskWorld, eventually } from "../../support/cli.ts";
import { GALLERY_WORLD } from "./gallery.ts";
import { clerk } from "./support.ts";

const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

describeInBrowser("script windows in the browser", ({ openStudio }) => {
  async function open(files = {}) {
    const studio = await openStudio(diskWorld({ ...GALLERY_WORLD, ...files }));
    const { page } = studio;
    const dialog = page.getByRole("dialog").first();
    await studio.type("/hail clerk");
    await dialog.waitFor();
    return {
      ...studio,
      dialog,
      modal: page.getByRole("alertdialog"),
      tab: (name) => dialog.getByRole("tab", { name }).click(),
      async press(...keys) {
        for (const key of keys) await page.keyboard.press(key);
      },
      isFocused: (locator) =>
        eventually(async () => expect(await locator.evaluate((each) => each === document.activeElement)).toBe(true)),
    };
  }

  test("the displays show their data and follow it, and keep up with a view-only window", async () => {
    const { page, dialog, click, type, button } = await open();
    await eventually(async () =>
      expect(await dialog.getByAltText("A float").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0),
    );
    await click("Stoke");
    await click("Stoke");
    await shows(dialog, /Reading:\s+90 kPa/);
    expect(await dialog.getByRole("progressbar", { name: "Pressure" }).getAttribute("class")).toContain("color--bad");
    await dialog.locator(".ScriptTooltip").hover();
    await shows(page.locator(".Tooltip"), "Moored");
    await type("/move 30 5");
    await shows(dialog, "View only");
    expect(await button("Stoke").isDisabled()).toBe(true);
  });

  test("every input works by keyboard alone, and a vetoed one goes back", async () => {
    const { page, dialog, press, isFocused } = await open();
    const boat = dialog.getByRole("textbox", { name: "Boat" });
    await isFocused(dialog);
    await press("Tab", "Tab", "Tab", "ArrowRight", "Tab");
    await page.keyboard.type("Tern");
    await press("Tab", "ArrowUp", "Tab", "Space", "Tab", "End", "Tab", "Tab");
    await page.keyboard.type("f80");
    await press("Enter");
    await shows(dialog, "Tern / 4 / true / Lighthouse / #ff8800");

    await boat.fill("Wreck");
    await press("Enter");
    await eventually(async () => expect(await boat.inputValue()).toBe("Tern"));
    await isFocused(boat);
    await dialog.getByRole("spinbutton").fill("99");
    await press("Enter");
    await dialog.getByRole("combobox", { name: "Port" }).click();
    await page.locator(".Dropdown__menu--entry", { hasText: "Grotto" }).click();
    await dialog.locator("[type=color]").fill("#112233");
    await shows(dialog, "Tern / 9 / true / Grotto / #112233");
  });

  test("each modal takes the focus, keeps it, is answered by keys, and hands it back", async () => {
    const { page, chat, modal, tab, click, button, press, isFocused } = await open();
    await tab("Modals");
    const answers = [
      ["input", ["Tab", "Tab", "Tab", "X", "Enter"], /input (Gull)?X/],
      ["choice", ["ArrowDown", "Enter"], "choice Lighthouse"],
      ["bento", ["ArrowLeft", "Space"], "bento 3"],
      ["yes_no", ["Shift+Tab", "Enter"], "yes_no false"],
      ["input", ["Escape"], "input null"],
      ["message", ["Enter"], ""],
    ];
    for (const [kind, keys, said] of answers) {
      await click(kind);
      await modal.waitFor();
      await press(...keys);
      await modal.waitFor({ state: "detached" });
      await shows(chat, said);
      await isFocused(button(kind));
    }
    expect(await page.getByRole("dialog").count()).toBe(1);
  });

  test("a window moves by pointer and by keys, stays in sight, and closes with Escape", async () => {
    const { page, dialog, press, tab, click, input, isFocused } = await open();
    const start = await dialog.boundingBox();
    const offset = async () => {
      const { x, y } = await dialog.boundingBox();
      return [x - start.x, y - start.y];
    };
    await press("Tab", "ArrowRight", "ArrowDown");
    expect(await offset()).toEqual([20, 20]);
    await page.mouse.move(start.x + 100, start.y + 35);
    await page.mouse.down();
    await page.mouse.move(start.x + 150, start.y + 40);
    await eventually(async () => expect(await offset()).toEqual([70, 25]));
    await page.mouse.move(0, 0);
    await page.mouse.up();
    await eventually(async () => expect(await offset()).toEqual([-10, -10]));

    await tab("Modals");
    await tab("Open");
    await click("note");
    const note = page.getByRole("dialog", { name: "Note 1" });
    await isFocused(note);
    await press("Escape");
    await note.waitFor({ state: "detached" });
    await press("Escape");
    await dialog.waitFor({ state: "detached" });
    await isFocused(input);
  });

  test("markup stays text in every place, and the focus outlives its control", async () => {
    const source = clerk(
      `ui_data: () => ({ isGone }), ui_act(_a, _p, ui) { isGone = true; if (_a === "ask") modal.bento(ui, M, [{ label: M }], { title: M }); },
      view: (d) => <Window title={M}><Section title={M}>{M}</Section><Tabs><Tabs.Tab label={M} /></Tabs>
        <LabeledList><LabeledList.Item label={M}><Dropdown value={M} options={[M]} /><Input value={M} /></LabeledList.Item></LabeledList>
        <AnimatedNumber value={1} prefix={M} />{!d.isGone && <Button key="once" content="Once" onClick={act("go")} />}
        <Button content="Ask" tooltip={M} onClick={act("ask")} /></Window>,`,
      `const M = ${JSON.stringify(MARKUP)}; let isGone = false;`,
    );
    const { page, dialog, modal, click, button, isFocused } = await open({ "zones/harbor/Clerk.tsx": source });
    await click("Once");
    await isFocused(dialog);
    await button("Ask").hover();
    await shows(page.locator(".Tooltip"), MARKUP);
    await click("Ask");
    await modal.waitFor();
    expect((await dialog.textContent()).split(MARKUP).length - 1).toBe(10);
    expect(await page.locator(":is(.ScriptWindows, #tgui-root) :is(img, b)").count()).toBe(0);
  });
});
