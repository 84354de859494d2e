// All the modules at once, with hooks that throw, remove entities and call back into the modules at random.

import { expect, test } from "vitest";
import { listJobs } from "../../engine/core/modules/index.ts";
import { restoreSnapshot, takeSnapshot } from "../../engine/host/snapshot/index.ts";
import { testWorld } from "../support/world.ts";
import { zoneOf } from "./support.ts";

const mischief = (version) => `
import * as a from "questhost/access"; import * as ai from "questhost/ai"; import * as c from "questhost/components";
import * as e from "questhost/events"; import * as m from "questhost/movement"; import * as o from "questhost/operations";
import { add_timer } from "questhost/timers"; import * as t from "questhost/traits";
const pick = (list) => list[Math.floor(Math.random() * list.length)];
let depth = 0;
function hook() {
  print("v${version}");
  if (depth > 2 || Math.random() < 0.6) return;
  const [x, y] = [pick($entity_list.GetNPCList()), pick([...$entity_list.GetNPCList(), ...$entity_list.GetClientList()])];
  depth++;
  try { if (x) pick(ACTS)(x, y); } finally { depth--; }
}
const hooks = (names) => Object.fromEntries(names.split(" ").map((name) => [name, hook]));
const TYPES = ["highlander", "unique", "unique_passargs", "selective"].map((dupe_mode) => {
  class Part extends c.Component { static dupe_mode = dupe_mode; static can_transfer = true; }
  Object.assign(Part.prototype, hooks("attach detach destroy process inherit inherit_args absorb before_transfer after_transfer"));
  return Part;
});
class Glow extends c.Element { static detach_on_delete = true; attach() { hook(); } detach() { hook(); } }
const chase = ai.define_behavior({ name: "chase", allow_planning: true, target: (brain) => brain.blackboard.foe, ...hooks("setup perform finish") });
const cut = o.define_operation({ name: "cut", time: 0.5, loop: true, allow_movement: true, ...hooks("on_start on_success on_interrupt") });
const ACTS = [
  () => { throw new Error("mischief"); },
  (x) => Math.random() < 0.3 && x.Depop(),
  (x, y) => c.add_component(y, pick(TYPES)),
  (x, y) => c.add_component(y, pick(TYPES)),
  (x) => c.remove_component(x, pick(TYPES)),
  (x, y) => c.transfer_components(x, y),
  (x, y) => t.add_element_trait(x, "lit", y, Glow),
  (x) => t.remove_trait(x, "lit"),
  (x) => quest.register_signal(x, pick(["trait_lost", "trait_gained", "deleting", "component_removing", "ai_status"]), hook),
  (x) => add_timer(hook, 1, { override: true, target: x }),
  () => e.start_event({ end_when: 1, ...hooks("setup start tick end") }),
  () => pick(e.running_events())?.kill(),
  (x, y) => pick([m.approach, m.flee, m.path_to])(x, y, { priority: pick([5, 10]), lifetime: pick([1, undefined]), ...hooks("on_arrive on_end") }).arrival().then(hook),
  (x) => pick([m.stop_moving, m.freeze])(x),
  (x, y) => ai.start_ai(x, { blackboard: { foe: y }, subtrees: [hook, (brain) => brain.queue(chase)], idle: hook }),
  (x) => pick([(b) => b.stop(), (b) => b.turn_off(), (b) => b.turn_on(), (b) => b.pause(1)])(ai.get_ai(x) ?? ai.start_ai(x, {})),
  (x, y) => o.perform(cut, { actor: x, target: y }).then(hook),
  (x) => o.interrupt(x),
  (x, y) => y.IsClient() && a.ask(y, "Well?", 1).then(hook),
];
export function EVENT_SPAWN() { for (let n = 0; n < 12; n++) add_timer(hook, n / 10); }
export function EVENT_RELOAD() { EVENT_SPAWN(); }`;

const ROUNDS = 6;

/** Each round has newcomers, a second of mischief and a reload of one of the two scripts. */
function linesOf(round) {
  const spawns = ["Imp", "Imp", "Elf", "Elf"].map((npc, x) => ({ event: "spawn", npc, x: 3 * x, y: round }));
  const file = `zones/harbor/${round % 2 ? "Imp" : "Elf"}.js`;
  return [...spawns, { event: "wait", t: 2000 * (round + 1) }, { event: "reload", file, source: mischief(round + 1) }];
}

function open(seed) {
  const world = testWorld({ "Imp.js": mischief(0), "Elf.js": mischief(0) }, { seed });
  world.join();
  return world;
}

test.each([1, 2, 3, 4, 5, 6])(
  "seed %i: only the script's own errors, no old code after a reload, and nothing left",
  (seed) => {
    const world = open(seed);
    for (let round = 0; round < ROUNDS; round++) {
      const lines = linesOf(round);
      for (const line of lines.slice(0, -1)) world.play(line);
      const old = world
        .play(lines.at(-1))
        .effects.filter(({ effect, file }) => effect === "print" && file === lines.at(-1).file);
      expect(old.filter(({ text }) => text !== `v${round + 1}`)).toEqual([]);
    }
    expect(world.of("print").length).toBeGreaterThan(200);
    expect(world.errors().filter(({ text }) => !/^mischief$|left harbor at/.test(text))).toEqual([]);

    for (const file of ["Imp.js", "Elf.js"]) world.reload(file, "");
    world.play({ event: "leave", player: "Aria" });
    for (const { name } of [...zoneOf(world).entities.npcs]) world.play({ event: "depop", npc: name });
    world.advance(1000);
    expect([zoneOf(world).jobs.byId.size, world.engine.nextDue]).toEqual([0, undefined]);
  },
);

test("a run is the same when the tools look at it, and when it goes on from a snapshot", () => {
  const [plain, watched] = [open(7), open(7)];
  let { engine } = watched;
  for (let round = 0; round < ROUNDS; round++) {
    for (const line of linesOf(round)) {
      listJobs(engine.world.zones.get("harbor"));
      expect(engine.dispatch(line).effects).toEqual(plain.play(line).effects);
    }
    if (round === 2) engine = restoreSnapshot(takeSnapshot(engine)).engine;
  }
  engine.close();
});
