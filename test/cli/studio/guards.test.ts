import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer, request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { diskWorld } from "../../support/cli.ts";
import { connect, describeInBrowser, shows, startStudio } from "./support.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><script>self.hasRun = true</script></svg>';
const UPGRADE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": Buffer.alloc(16).toString("base64"),
};

/** Sends the path exactly as it is written, to the studio's own port. */
function get({ hostname, port }, path, headers = {}, method = "GET") {
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, headers, method, agent: false })
      .on("error", reject)
      .on("upgrade", (response, socket) => resolve({ status: response.statusCode, closed: socket.destroy() }))
      .on("response", async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") }),
      )
      .end();
  });
}

async function ownServer(respond) {
  const server = createServer(respond).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return server.address().port;
}

test("every path needs the token, the studio's own Host, and no Origin but its own", async () => {
  const { url } = await startStudio(diskWorld({ "images/a.svg": SVG }));
  const { search, origin, port } = url;
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect((await startStudio(diskWorld())).url.search).not.toBe(search);

  for (const path of ["/", "/studio.js", "/fa-solid-900.woff2", "/images/a.svg", "/socket"]) {
    const [base, fine] = path === "/socket" ? [{ ...UPGRADE, origin }, 101] : [{}, 200];
    const status = async (query, headers) => (await get(url, path + query, { ...base, ...headers })).status;
    expect(await status(search)).toBe(fine);
    expect(await status(search, { host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(fine);
    for (const query of ["", "?token=", search.slice(0, -1), `${search}x`]) expect(await status(query)).toBe(401);
    for (const foreign of ["http://other.test", "null", "", `${origin}0`, `https://${url.host}`, "http://127.0.0.1"]) {
      expect(await status(search, { origin: foreign })).toBe(403);
    }
    for (const host of [
      `other.test:${port}`,
      `127.0.0.1.other.test:${port}`,
      "127.0.0.1",
      `${url.host}; script-src *`,
    ]) {
      expect(await status(search, { host, origin: `http://${host}` })).toBe(403);
    }
  }
  expect((await get(url, `/socket${search}`, UPGRADE)).status).toBe(403);
  expect((await get(url, `/${search}`, { ...UPGRADE, origin })).status).toBe(404);
  expect((await get(url, `/${search}`, {}, "POST")).status).toBe(405);
  expect((await get(url, "/")).body).not.toContain(url.searchParams.get("token"));
});

test("it serves its own assets and the world's images, and nothing else", async () => {
  const outside = diskWorld({ "far.png": "secret", "world/world.yaml": "# secret" });
  for (const file of [
    "images/.hidden/a.png",
    "images/notes.txt",
    "private.png",
    "zones/a/b.png",
    "images/folder.png/a",
  ]) {
    outside.write(`world/${file}`, "secret");
  }
  outside.write("world/images/deep/sea map.PNG", "an image");
  symlinkSync(outside.path("far.png"), outside.path("world/images/out.png"));
  symlinkSync(outside.root, outside.path("world/images/up"));
  symlinkSync(outside.path("world/world.yaml"), outside.path("world/images/text.png"));
  const { url } = await startStudio(outside, ["--world", "world"]);

  expect(await get(url, `/images/deep/sea%20map.PNG${url.search}`)).toMatchObject({
    body: "an image",
    headers: { "content-type": "image/png", "x-content-type-options": "nosniff" },
  });
  const inWorld = [
    "world.yaml",
    "../far.png",
    "images/../../far.png",
    "images/%2e%2e/%2e%2e/far.png",
    "images/..%2f..%2ffar.png",
    "images/..%5c..%5cfar.png",
    outside.path("far.png"),
    "images/out.png",
    "images/up/far.png",
    "images/text.png",
    "images/.hidden/a.png",
    "images/notes.txt",
    "images/folder.png",
    "images/a%00.png",
    "images/%zz.png",
    "private.png",
    "zones/a/b.png",
  ];
  const others = ["/world.yaml", "/../quickjs.wasm", "/../../../package.json", "/constructor", "//"];
  for (const path of [...inWorld.map((file) => `/${file}`), ...others]) {
    expect([path, (await get(url, path + url.search)).status]).toEqual([path, 404]);
  }
});

test("a request that makes no sense is refused, and the studio goes on", async () => {
  const { url, command } = await startStudio(diskWorld());
  const client = await connect(url);
  const senseless = [
    ["constructor", {}],
    [undefined, {}],
    ["play", null],
    ["play", { line: [] }],
    ["play", { line: {} }],
    ["play", { line: { event: { toString: 1 } } }],
    ["play", { line: { event: "say", text: "Hi", npc: "Nobody" } }],
    ["play", { line: { event: "say", text: { toString: 1 } } }],
    ["link", { text: "Hi", from: "Nobody" }],
    ["scrub", { t: -1 }],
    ["clock", { speed: 0 }],
    ["skip", {}],
    ["become", { player: "Nobody" }],
    ["inspect", { listing: "__proto__", filter: "" }],
    ["branch", {}],
  ];
  for (const [name, fields] of senseless) expect((await client.ask(name, fields)).refusal).toEqual(expect.any(String));
  for (const message of ["{", "null", "x".repeat(5 * 1024 * 1024)]) {
    const { socket } = await connect(url);
    socket.send(message);
    await new Promise((resolve) => socket.on("close", resolve));
  }
  await client.tell("command", { text: '{"event":{"toString":1}}' });
  expect(client.entries.at(-1).kind).toBe("refusal");
  await client.tell("play", { line: { event: "say", text: "Still here" } });
  expect(client.chat().at(-1)).toBe('Aria says, "Still here"');
  expect(command.stderr).toBe("");
});

test("a port that cannot be used is explained", async () => {
  const port = await ownServer();
  const world = diskWorld();
  expect(await world.run(["dev", "--web", "--port", `${port}`])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another program is using that port"),
  });
  expect((await world.run(["dev", "--port", "70000"])).stderr).toContain("the highest port is 65535");
});

describeInBrowser("the studio's guards", ({ openStudio, newPage }) => {
  test("markup in names, speech, popups, data and errors stays text", async () => {
    const markup = "<img src=x onerror=self.hit=1><b>b</b>";
    const text = JSON.stringify(markup);
    const world = diskWorld({
      "world.yaml": `items: { 7: { name: ${text} } }`,
      "zones/pier/zone.yaml": `
        long_name: ${text}
        spawns: [{ npc: ${text}, npc_id: 5, x: 20 }]
        areas: { 1: { name: ${text}, min_x: -30, max_x: 30, min_y: -9, max_y: 9 } }`,
      "zones/pier/5.js": `export function EVENT_SAY({ text, client, npc }) {
        quest.say(text + " [" + text + "]");
        client.SummonItem(7);
        client.SetBucket(text, text);
        npc.SetEntityVariable(text, text);
        quest.popup(text, text);
        throw new Error(${text});
      }`,
    });
    const { page, chat, inventory, click, type, inspect } = await openStudio(world, ["--player", markup]);
    await click(`Target ${markup}`);
    await page.getByPlaceholder("Say to").waitFor();
    await type(markup);
    await shows(chat, `${markup} says ${markup} [${markup}]`);
    await shows(inventory, markup);
    await shows(page.getByRole("dialog"), markup);
    expect(await page.locator(".marker title").allTextContents()).toEqual([`Target ${markup}`, `Play as ${markup}`]);
    for (const panel of ["Stored data", "Problems"]) {
      await shows(await inspect(panel), markup);
      expect(await page.locator("img, b").count()).toBe(0);
    }
    expect(await page.evaluate(() => self.hit)).toBeUndefined();
  });

  test("the page cannot be given markup or another script, and an image cannot run one", async () => {
    const { page, url, faults } = await openStudio(diskWorld({ "images/a.svg": SVG }));
    await expect(page.evaluate(() => document.body.insertAdjacentHTML("beforeend", "<b>"))).rejects.toThrow(
      "TrustedHTML",
    );
    let requests = 0;
    const port = await ownServer((_, response) => response.end(`${requests++}`));
    await expect(
      page.evaluate((other) => fetch(other, { mode: "no-cors" }), `http://127.0.0.1:${port}/`),
    ).rejects.toThrow();
    expect(requests).toBe(0);
    await page.goto(`${url.origin}/images/a.svg${url.search}`);
    expect(await page.evaluate(() => [document.documentElement.localName, self.hasRun])).toEqual(["svg", undefined]);
    expect(faults.splice(0).join()).toContain("Content Security Policy");
    page.removeAllListeners("console");
  });

  test("without the token there is no studio, and another origin's page is refused even with it", async () => {
    const { url } = await startStudio(diskWorld({ "images/a.svg": SVG }));
    const page = await newPage();
    const opens = (search) =>
      page.evaluate(
        (address) =>
          new Promise((resolve) =>
            Object.assign(new WebSocket(address), { onmessage: () => resolve(true), onerror: () => resolve(false) }),
          ),
        `ws://${url.host}/socket${search}`,
      );
    expect((await page.goto(url.origin)).status()).toBe(401);
    await shows(page.locator("body"), "Open the whole address");
    await page.goto(url.href);
    expect([await opens(url.search), await opens("")]).toEqual([true, false]);

    const html = `<img src="${url.origin}/images/a.svg${url.search}"><iframe src="${url.href}"></iframe>`;
    const port = await ownServer((_, response) => response.setHeader("content-type", "text/html").end(html));
    await page.goto(`http://127.0.0.1:${port}/`);
    expect(await opens(url.search)).toBe(false);
    expect(await page.locator("img").evaluate((image) => image.naturalWidth)).toBe(0);
    expect(await page.frameLocator("iframe").locator("#studio").count()).toBe(0);
  });
});
