// A real Luanti server with the example mod, and a real client under Xvfb that is worked by mouse and keyboard.

import { execFile, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { cpSync, existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../../../engine/base/assets.ts";
import { TOKEN } from "../support.ts";

export const MOD = join(PACKAGE_ROOT, "examples", "luanti");
export const PLAYER = "Aria";
export const [WIDTH, HEIGHT] = [640, 480];
const PATIENCE_MS = 180_000;
const FIRST_RETRY_MS = 1500;

// Nothing may leave this machine.
const OFFLINE = {
  server_announce: false,
  serverlist_url: "",
  contentdb_url: "",
  update_information_url: "",
  enable_remote_media_server: false,
  enable_ipv6: false,
  ipv6_server: false,
  bind_address: "127.0.0.1",
};
const SERVER = {
  ...OFFLINE,
  name: PLAYER,
  mg_name: "singlenode",
  static_spawnpoint: "0, 1, 0",
  time_speed: 0,
  world_start_time: 10_000,
  enable_damage: false,
  enable_weather: false,
  disable_anticheat: true,
  max_block_generate_distance: 2,
  max_block_send_distance: 2,
  server_map_save_interval: 1,
  "secure.http_mods": "questhost",
  "questhost.token": TOKEN,
};
const CLIENT = {
  ...OFFLINE,
  screen_w: WIDTH,
  screen_h: HEIGHT,
  fps_max: 10,
  fps_max_unfocused: 10,
  viewing_range: 20,
  mouse_sensitivity: 0.001,
  enable_sound: false,
  enable_shaders: false,
  enable_clouds: false,
  enable_particles: false,
  enable_minimap: false,
  language: "en",
};

const settings = (values) =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}\n`)
    .join("");

async function freeUdpPort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  await once(socket.close(), "close");
  return port;
}

export class Game {
  private log = "";
  private orders = [];
  private display = "";
  server;
  client;

  /** `folder` is a `diskWorld`, and `programs` has the paths of those that it runs. */
  constructor(
    private readonly folder,
    private readonly programs,
  ) {
    cpSync(MOD, folder.path("world/worldmods/questhost"), { recursive: true });
    cpSync(join(import.meta.dirname, "probe"), folder.path("world/worldmods/probe"), { recursive: true });
    folder.write("world/world.mt", settings({ gameid: "minetest", player_backend: "sqlite3" }));
    folder.write("client.conf", settings(CLIENT));
  }

  get status() {
    return existsSync(this.folder.path("world/status.json")) ? JSON.parse(this.folder.read("world/status.json")) : {};
  }

  count = (item) => this.status.items?.[item] ?? 0;
  hasHeard = (text) => this.status.heard?.some((line) => line.includes(text));
  shows = (text) => this.status.is_talking && this.status.form.includes(text);

  /** Starts the server and the client, and waits until the player is in. */
  async start(hostUrl) {
    const { folder, programs } = this;
    this.orders = [];
    for (const file of ["world/status.json", "world/orders.json"])
      if (existsSync(folder.path(file))) folder.remove(file);
    const port = String(await freeUdpPort());
    folder.write("server.conf", settings({ ...SERVER, port, "questhost.url": hostUrl }));
    const files = (name) => ["--config", folder.path(`${name}.conf`), "--logfile", ""];
    this.server = this.run(programs.luanti, ["--server", ...files("server"), "--world", folder.path("world")]);
    if (!this.display) {
      const screen = ["-screen", "0", `${WIDTH}x${HEIGHT}x24`];
      const xvfb = this.run(programs.xvfb, ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen]);
      this.display = `:${String((await once(xvfb.stdout, "data"))[0]).trim()}`;
    }
    await this.until("the server starts", () => this.status.link);
    const address = ["--address", "127.0.0.1", "--port", port, "--name", PLAYER];
    await this.until("the player joins", () => {
      // On a slow machine a client can give up connecting.
      if (!this.client || this.client.exitCode !== null) {
        this.client = this.run(programs.luanti, [...files("client"), "--go", ...address]);
      }
      return this.status.items;
    });
  }

  async kill() {
    const running = [this.server, this.client].filter(({ exitCode }) => exitCode === null);
    await Promise.all(running.map((child) => child.kill("SIGKILL") && once(child, "exit")));
    this.client = undefined;
  }

  /** Has the probe do something, and waits until it has. */
  async order(...order) {
    const count = this.orders.push(order);
    this.folder.write("world/orders.new", JSON.stringify(this.orders));
    renameSync(this.folder.path("world/orders.new"), this.folder.path("world/orders.json"));
    await this.until(`the probe obeys ${order}`, () => this.status.obeyed >= count);
  }

  /** With no window manager, nothing else gives the client the focus that it needs. */
  async input(...words) {
    const xdotool = (args) => promisify(execFile)(this.programs.xdotool, args.map(String), { env: this.environment });
    await xdotool(["search", "--onlyvisible", "--name", "Minetest|Luanti", "windowfocus"]).catch(() => {});
    await xdotool(words);
  }

  /** A slow client misses input, so `attempt` is repeated, ever more slowly. It is told how long it may take. */
  async until(what, isDone, attempt = undefined) {
    const deadline = Date.now() + PATIENCE_MS;
    for (let pause = FIRST_RETRY_MS, next = 0; !isDone(); await sleep(50)) {
      if (Date.now() > deadline || this.server.exitCode !== null) {
        throw new Error(`Waited in vain until ${what}.\n${JSON.stringify(this.status)}\n${this.log.slice(-6000)}`);
      }
      if (!attempt || Date.now() < next) continue;
      await attempt(pause / 4000);
      next = Date.now() + pause;
      pause *= 1.3;
    }
  }

  private get environment() {
    const { PATH } = process.env;
    return { PATH, HOME: this.folder.root, DISPLAY: this.display, LIBGL_ALWAYS_SOFTWARE: "1", LP_NUM_THREADS: "0" };
  }

  private run(program, args) {
    const child = spawn(program, args, { env: this.environment, cwd: this.folder.root });
    onTestFinished(async () => {
      // Xvfb leaves its socket behind unless it may tidy up.
      if (child.kill(program === this.programs.xvfb ? "SIGTERM" : "SIGKILL")) await once(child, "exit");
    });
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        this.log += text;
      });
    }
    return child;
  }
}
