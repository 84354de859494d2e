import { expect, onTestFinished } from "vitest";
import { outline, reduceWindows, windowsOf } from "../../../engine/protocol/ui/index.ts";
import { testWorld } from "../../support/world.ts";

const NAMES = `act, AnimatedNumber, Box, Button, Checkbox, ColorInput, createElement, define_window, Divider, Dropdown, Flex, Icon,
  Image, Input, LabeledList, modal, NoticeBox, NumberInput, ProgressBar, Section, Tabs, Tooltip, useBackend, Window`;
export const IMPORTS = `import { ${NAMES.replace(/\s+/g, " ")} } from "questhost/ui";`;
export const CLERK = "Clerk.tsx";

/** A script whose `win` opens on a hail, with a button "go" and a `ui_act` that prints, unless `spec` has its own. */
export function clerk(spec = "", more = "") {
  return `${IMPORTS} const { modal: ask, Box: box } = { modal, Box }; ${more}
const win = define_window("win", { ...{
  ui_act(action, params) { print(action, JSON.stringify(params)); },
  ${/\bpages:/.test(spec) ? "" : 'view: () => <Window><Button onClick={act("go")}>Go</Button></Window>,'} },
${spec} });
export async function EVENT_SAY({ client }) { win.open(client); }`;
}

/** The spec of a window that shows `jsx`, where `d` is its data. */
export const showing = (jsx) => `view: (d, ui) => <Window title="T">${jsx}</Window>,`;

/** A test world that follows the effects as a client would. At the end, that client must agree with the host. */
export function uiWorld(files, options) {
  const world = testWorld(files, options);
  const { play } = world;
  let open = {};
  const line = (event, fields) => world.play({ event, player: "Aria", ...fields }).effects;
  onTestFinished(() => {
    for (const player of world.engine.world.players.values()) {
      const { windows } = player.zone;
      const seen = world.shown(player.name);
      expect(seen.windows.map(({ view }) => view)).toEqual(windows.viewedBy(player).map(({ view }) => view));
      expect(seen.modals.map(({ id }) => id)).toEqual(windows.modalsOf(player).map(({ id }) => id));
    }
    expect(Object.keys(open).filter((name) => !world.engine.world.players.has(name))).toEqual([]);
  });
  return Object.assign(world, {
    play(given) {
      const dispatched = play(given);
      open = dispatched.effects.reduce(reduceWindows, open);
      return dispatched;
    },
    line,
    shown: (player = "Aria") => windowsOf(open, player),
    text: (player, index = -1) => outline(world.shown(player).windows.at(index).view).join("\n"),
    statuses: (player) => world.shown(player).windows.map(({ status }) => status),
    act: (action, fields) => line("window_action", { action, ...fields }),
    edit: (field, value, fields) => line("window_edit", { field, value, ...fields }),
    answer: (answer, fields) => line("modal_answer", { answer, ...fields }),
    move: (x, player = "Aria") => line("move", { x, y: 0, player }),
    /** Runs code among the Clerk's variables, with Aria as `$client`. It cannot see imports, but has `ask` and `box`. */
    run: (code) => line("eval", { npc: "Clerk", code: `void (() => { ${code} })()` }),
    /** Prints, errors and refusals since the last call. */
    heard() {
      const kinds = world.of("print", "error", "window_refused", "say").filter(({ text }) => text !== "undefined");
      world.effects.length = 0;
      return kinds.map(({ effect, text }) => (/print|say/.test(effect) ? text : `${effect}: ${text}`));
    },
  });
}

/** Aria has hailed the Clerk. */
export function opened(spec, more, { files, aria } = {}) {
  const world = uiWorld({ [CLERK]: clerk(spec, more), ...files });
  world.spawn("Clerk", { npc_id: 1 });
  world.join("Aria", aria);
  world.say("Clerk");
  return world;
}

export const refused = (pattern) => expect.stringMatching(new RegExp(`^window_refused: .*${pattern}`));
export const failed = (pattern) => expect.stringMatching(new RegExp(`^error: .*${pattern}`));
