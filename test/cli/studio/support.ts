import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { diskWorld, eventually } from "../../support/cli.ts";
import { describeWith } from "../../support/programs.ts";

const OFF_THE_NETWORK = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const PATIENCE_MS = 60_000;

/** A copy of the sample world. */
export function sampleWorld() {
  const world = diskWorld();
  for (const name of ["world.yaml", "global", "scripts", "zones", "images"]) {
    if (existsSync(join(PACKAGE_ROOT, name))) cpSync(join(PACKAGE_ROOT, name), world.path(name), { recursive: true });
  }
  return world;
}

/** Starts the built command on a free port. Its clock is stopped unless `running`. */
export async function startStudio(world, args = [], { running = false } = {}) {
  const command = world.start(["dev", "--web", "--record", "play.jsonl", ...(running ? [] : ["--paused"]), ...args]);
  const [address] = /http:[^\s"]+/.exec(await command.waitFor("\n"));
  return { command, url: new URL(address) };
}

/** What the page does, without a browser. */
export async function connect(url) {
  const socket = new WebSocket(`ws://${url.host}/socket${url.search}`, { origin: url.origin });
  onTestFinished(() => socket.terminate());
  const awaited = new Map();
  const client = {
    socket,
    view: {},
    entries: [],
    bytes: 0,
    chat: () => client.entries.map(({ words }) => words.map(({ text }) => text).join("")),
    ask(name, fields = {}) {
      const id = awaited.size + 1;
      socket.send(JSON.stringify({ id, name, fields }));
      return new Promise((resolve) => awaited.set(id, resolve));
    },
    /** Asks, and expects no refusal. */
    async tell(name, fields) {
      const { refusal, result } = await client.ask(name, fields);
      expect(refusal).toBeUndefined();
      return result;
    },
  };
  socket
    .on("error", () => {})
    .on("message", (message) => {
      const { view, entries, isWhole, reply } = JSON.parse(message);
      client.bytes += message.length;
      Object.assign(client.view, view);
      client.entries = [...(isWhole ? [] : client.entries), ...entries];
      awaited.get(reply?.id)?.(reply);
    });
  await eventually(() => expect(client.view.place).toBeDefined());
  return client;
}

/** Waits until the text of all that `locator` finds holds `wanted`, which may be a pattern. */
export const shows = (locator, wanted) =>
  eventually(async () => expect((await locator.allInnerTexts()).join("\n")).toMatch(wanted));

/** A suite in Chromium. Its tests fail if the studio's page logs an error or asks anything of another host. */
export function describeInBrowser(title, suite) {
  describeWith("chromium", title, (executablePath) => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: OFF_THE_NETWORK });
    });
    afterAll(() => browser?.close());

    async function newPage() {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      page.setDefaultTimeout(PATIENCE_MS);
      onTestFinished(() => page.close());
      return page;
    }

    async function openStudio(world, args, options) {
      const { command, url } = await startStudio(world, args, options);
      const page = await newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => new URL(request.url()).host !== url.host && faults.push(request.url()));
      onTestFinished(() => expect(faults).toEqual([]));
      await page.goto(url.href);
      const button = (name, within = page) => within.getByRole("button", { name, exact: true }).last();
      const chat = page.getByRole("log");
      const input = page.getByRole("textbox", { name: "Say something" });
      await chat.waitFor();
      return {
        command,
        url,
        page,
        faults,
        chat,
        input,
        button,
        inventory: page.getByRole("region", { name: "Inventory" }),
        click: (name, within) => button(name, within).click(),
        marker: (name) => page.locator(".marker", { hasText: name }).locator(".body"),
        async type(text) {
          await input.fill(text);
          await input.press("Enter");
        },
        async inspect(name) {
          await page.getByRole("tab", { name }).click();
          return page.getByRole("region", { name: "Inspector" }).getByRole("tabpanel");
        },
      };
    }

    suite({ openStudio, newPage });
  });
}
