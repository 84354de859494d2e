import { copyFileSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diskWorld } from "../../support/cli.ts";
import { describeWith, findProgram } from "../../support/programs.ts";
import { Game, HEIGHT, MOD, WIDTH } from "./luanti/game.ts";
import { listening } from "./support.ts";

const QUESTS = join(MOD, "quests");
const [WHEAT, FLOUR, REWARD] = ["farming:wheat", "farming:flour", "default:mese_crystal"];
const [LEFT, RIGHT] = [1, 3];
/** Places in the dialog, in its own units. */
const [SECOND_PHRASE, FIRST_ITEM, HAND_OVER, LEAVE] = [
  [6, 4.7],
  [0.9, 7.5],
  [10, 7.5],
  [10, 8.5],
];
// The engine fits 15 units into nine tenths of the window's height.
const PIXELS_A_UNIT = Math.floor((0.9 * HEIGHT) / 15);
const [DIALOG_LEFT, DIALOG_TOP] = [0.03 * WIDTH, (HEIGHT - 9.35 * PIXELS_A_UNIT) / 2];
const [MILLER_X, BAKER_X] = [-2, 2];
const SLOW_MACHINE_MS = 1_200_000;

test("the example's quests pass their checks and scenarios", async () => {
  const world = diskWorld();
  cpSync(QUESTS, world.root, { recursive: true });
  for (const command of ["check", "test"]) {
    expect(await world.run([command])).toMatchObject({ status: 0 });
  }
});

/** What a player does with the mouse. */
function playerOf(game) {
  const press = (button, seconds) => game.input("mousedown", button, "sleep", seconds, "mouseup", button);
  const click =
    ([x, y]) =>
    async (seconds) => {
      const pixels = [DIALOG_LEFT + x * PIXELS_A_UNIT, DIALOG_TOP + y * PIXELS_A_UNIT].map(Math.round);
      await game.input("mousemove", ...pixels, "sleep", seconds / 2);
      await press(LEFT, seconds / 2);
    };
  const talkTo = (x) =>
    game.until(
      "the dialog opens",
      () => game.status.is_talking,
      async (seconds) => {
        await game.order("stand", x, 0, 0);
        await press(RIGHT, seconds);
      },
    );
  return {
    click,
    talkTo,
    leave: () => game.until("the dialog closes", () => !game.status.is_talking, click(LEAVE)),
    dig: async (seconds) => {
      await game.order("set_node", "farming:wheat_8", 0, 1, 2);
      await game.order("stand", 0, 0, 0.6);
      await press(LEFT, 2 * seconds);
    },
    /** It must be the first kind of item in the inventory. */
    handOver: (item, isDone) =>
      game.until(`${item} is handed over`, isDone, (seconds) =>
        click(game.shows("style[item_1;") ? HAND_OVER : FIRST_ITEM)(seconds),
      ),
  };
}

const PROGRAMS = { luanti: "minetest", xvfb: "Xvfb", xdotool: "xdotool" };
const missing = Object.values(PROGRAMS).find((name) => !findProgram(name));

describeWith(missing ?? PROGRAMS.luanti, "the Luanti mod", () => {
  test("a player finishes the quest and is paid once, though the host and then the game are killed", {
    timeout: SLOW_MACHINE_MS,
    retry: 1,
  }, async () => {
    const folder = diskWorld();
    cpSync(QUESTS, folder.path("quests"), { recursive: true });
    const flags = ["--world", "quests", "--db", "quests.db", "--watch", "--ask-timeout", "600s"];
    let host = await listening(folder, flags);
    const { port } = new URL(host.url);
    const url = `http://127.0.0.1:${port}`;
    const paths = Object.entries(PROGRAMS).map(([role, name]) => [role, findProgram(name)]);
    const game = new Game(folder, Object.fromEntries(paths));
    const player = playerOf(game);
    const isInStep = () => /^Connected.* waiting: 0/.test(game.status.link);

    await game.start(url);
    await game.order("build");
    await game.until("the field is there", () => game.status.is_built);
    for (const [name, x] of Object.entries({ Miller: MILLER_X, Baker: BAKER_X })) {
      await game.order("stand", x, 2.5, 0);
      await game.order("command", "npc", `add ${name}`);
    }
    await game.until("the mod connects", isInStep);

    const miller = "quests/zones/overworld/Miller.js";
    await player.talkTo(MILLER_X);
    await game.until("the Miller greets", () => game.shows("phrase_2;work"));
    folder.write(miller, folder.read(miller).replace("Good!", "Splendid!"));
    await game.until("the script is reloaded", () => host.running.stderr.includes("Reloaded"));
    await game.until("the Miller gives work", () => game.hasHeard("Splendid!"), player.click(SECOND_PHRASE));
    await player.leave();
    await game.until("the wheat is cut", () => game.hasHeard("3 of 3"), player.dig);

    await game.order("set_node", "air", 0, 1, 2);
    // What ripe wheat drops is a matter of chance.
    for (const slot of [1, 2, 3]) await game.order("set_slot", slot, slot === 1 ? `${WHEAT} 5` : "");
    await player.talkTo(MILLER_X);
    await player.handOver(WHEAT, () => game.count(WHEAT) < 5);
    await game.until("the Miller has ground it", () => game.count(FLOUR) === 1 && game.count(WHEAT) === 2);
    await player.leave();

    // The player's file as it is before the last trade, as a crash could leave it.
    const [saved, older] = [folder.path("world/players.sqlite"), folder.path("older.sqlite")];
    await game.until("the player is saved", () => {
      copyFileSync(saved, older);
      const copy = readFileSync(older);
      return copy.includes(FLOUR) && !existsSync(`${saved}-journal`) && copy.equals(readFileSync(saved));
    });

    await game.order("deafen", true);
    await player.talkTo(BAKER_X);
    const { questions } = game.status;
    await player.handOver(FLOUR, () => game.count(FLOUR) === 0);
    await game.until("the trade is under way", () => game.status.questions > questions);
    host.running.child.kill("SIGKILL");
    await host.running.exited;
    await game.until("the mod misses its host", () => game.status.link.startsWith("No host"));
    expect([game.count(FLOUR), game.count(REWARD)]).toEqual([0, 0]);

    await game.order("deafen", false);
    host = await listening(folder, [...flags, "--listen", port]);
    await game.until("the reward comes", () => game.count(REWARD) > 0 && isInStep());
    const paid = { "": 0, [WHEAT]: 2, "farming:bread": 1, [REWARD]: 1 };
    expect(game.status.items).toEqual(paid);

    await game.kill();
    if (existsSync(`${saved}-journal`)) folder.remove("world/players.sqlite-journal");
    copyFileSync(older, saved);
    await game.start(url);
    await game.until("the mod connects again", isInStep);
    await player.talkTo(BAKER_X);
    await game.until("the Baker remembers", () => game.hasHeard("thanks to you") && game.count(REWARD) > 0);
    expect(game.status.items).toEqual(paid);

    const { lines } = await host.poll("after=0&wait=0");
    const all = (kind) => lines.filter(({ effect }) => effect === kind);
    expect(all("give").filter(({ item }) => item === REWARD)).toHaveLength(1);
    expect([all("spawn").length, all("error")]).toEqual([2, []]);
  });
});
