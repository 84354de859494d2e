import { describe, expect, test } from "vitest";
import { testWorld } from "../support/world.ts";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const COMPONENTS = `import * as c from "questhost/components"; import { add_timer } from "questhost/timers";
  const spawn = () => $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0));
  const kind = (statics = {}) => Object.assign(class Noisy extends c.Component {
    constructor(n) { super(); this.n = n; print("new", n); }
    attach() { print("attach", this.n); } detach() { print("detach", this.n); } destroy() { print("destroy", this.n); }
    inherit(other) { print(this.n, "inherits", other.n); } inherit_args(n) { print(this.n, "gets", n); }
    absorb(other) { return other.n === this.n + 1; }
  }, statics);`;
const run = (body, seconds = 0) => printed(COMPONENTS, body, seconds);

describe("a second component", () => {
  test.each([
    [undefined, ["new 2", "2 inherits 1", "detach 1", "destroy 1", "attach 2", "added 2", "2 [2]"]],
    ["unique", ["new 2", "1 inherits 2", "destroy 2", "1 [1]"]],
    ["unique_passargs", ["1 gets 2", "1 [1]"]],
    ["selective", ["new 2", "destroy 2", "1 [1]"]],
    ["allowed", ["new 2", "attach 2", "added 2", "2 [1, 2]"]],
  ])("in the mode %s", (mode, expected) => {
    const body = `const Type = kind({ dupe_mode: ${JSON.stringify(mode)} });
      quest.register_signal(npc, c.COMPONENT_ADDED, (_, added) => print("added", added.n));
      c.add_component(npc, Type, 1);
      print(c.add_component(npc, Type, 2).n, c.get_components(npc, Type).map(({ n }) => n));`;
    expect(run(body)).toEqual(["new 1", "attach 1", "added 1", ...expected]);
  });

  test("that no selective one absorbs is added", () => {
    const body = `const Type = kind({ dupe_mode: "selective" }); for (const n of [1, 5, 6]) c.add_component(npc, Type, n);
      print(c.get_components(npc).map(({ n }) => n)); c.get_component(npc, Type);`;
    expect(run(body).slice(-2)).toEqual(["[1, 5]", expect.stringContaining("Use get_components.")]);
  });

  test("with sources is one instance, which lasts until its last source goes", () => {
    const body = `class Lit extends kind({ dupe_mode: "sources" }) {
        source_added(source, n) { print("+", source, n); } source_removed(source) { print("-", source); } }
      c.add_component_from(npc, "lamp", Lit, 1); c.add_component_from(npc, "lamp", Lit, 2); c.add_component_from(npc, "sun", Lit, 3);
      for (const source of ["lamp", "moon", "sun"]) c.remove_component_source(npc, source, Lit);
      c.add_component(npc, Lit, 4);`;
    expect(run(body)).toEqual([
      ...["new 1", "attach 1", "+ lamp 1", "+ sun 3", "- lamp", "- sun", "detach 1", "destroy 1"],
      expect.stringContaining("Lit needs a source"),
    ]);
  });

  test("that is incompatible is refused with a notice, and the first stays", () => {
    const body = `let fits = true; const Type = kind({ accepts: () => fits });
      c.add_component(npc, Type, 1); fits = false; print(c.add_component(npc, Type, 2), c.get_component(npc, Type).n);`;
    expect(run(body).slice(2)).toEqual(["Noisy does not accept Ferryman, and was not added.", "null 1"]);
  });

  test("of a subclass is a duplicate only through dupe_type", () => {
    const body = `class Hat extends c.Component {} class Cap extends Hat {} class Crown extends Hat { static dupe_type = Hat; }
      const worn = () => print(c.get_components(npc, Hat).map((each) => each.constructor.name).join());
      const cap = c.add_component(npc, Cap);
      print(c.get_component(npc, Hat) === cap, c.get_exact_component(npc, Hat), c.ensure_component(npc, Cap) === cap);
      c.add_component(npc, Hat); worn(); c.add_component(npc, Crown); worn();`;
    expect(run(body)).toEqual(["true null true", "Cap,Hat", "Crown"]);
  });
});

describe("a transfer", () => {
  const CURSE = `class Curse extends kind({ can_transfer: true }) {
    before_transfer() { print("before"); } after_transfer() { print("after", this.parent.GetID()); return this.n !== 0; } }`;

  test("runs its hooks in order, and the duplicate mode on arrival", () => {
    const body = `${CURSE} const rat = spawn(); c.add_component(rat, Curse, 2); const curse = c.add_component(npc, Curse, 1);
      quest.register_signal(npc, c.COMPONENT_REMOVING, () => print("removing"));
      print(c.transfer_component(curse, rat) === curse, c.get_component(npc, Curse));`;
    expect(run(body).slice(4)).toEqual([
      ...[
        "before",
        "detach 1",
        "removing",
        "after 2",
        "1 inherits 2",
        "detach 2",
        "destroy 2",
        "attach 1",
        "true null",
      ],
    ]);
  });

  test("that after_transfer refuses deletes the component", () => {
    const body = `${CURSE} const curse = c.add_component(npc, Curse, 0); print(c.transfer_component(curse, spawn()), curse.is_deleted);`;
    expect(run(body).slice(-2)).toEqual(["destroy 0", "null true"]);
  });

  test("of all moves only those that can, which then outlive their first parent", () => {
    const body = `class Stays extends c.Component {}
      class Moves extends c.Component { static can_transfer = true; process() { quest.say("itch"); } }
      const rat = spawn(); c.add_component(npc, Stays); c.add_component(npc, Moves); c.transfer_components(npc, rat);
      print(c.get_components(npc).length, c.get_components(rat).length); quest.depop();`;
    const world = spawnScript(COMPONENTS, body);
    world.advance(2000);
    expect(world.texts()).toEqual(["1 1", "itch", "itch"]);
    expect(world.of("say").map(({ from }) => from)).toEqual(["7", "7"]);
  });

  test("can be made as its parent dies", () => {
    const world = spawnScript(
      COMPONENTS,
      `const rat = spawn();
      class Curse extends c.Component { static can_transfer = true; process() { quest.say("itch"); }
        attach() { quest.register_signal(this.parent, c.DELETING, () => c.transfer_component(this, rat)); } }
      c.add_component(npc, Curse);`,
    );
    world.play({ event: "kill", npc: "Ferryman" });
    world.advance(1000);
    expect(world.of("say", "error")).toMatchObject([{ from: "7", text: "itch" }]);
  });

  test("of one that cannot is an error, and it stays", () => {
    const body = `const one = c.add_component(npc, kind(), 1); try { c.transfer_component(one, spawn()); } catch (e) { print(e.message, one.is_deleted); }`;
    expect(run(body).at(-1)).toBe("Noisy cannot be transferred. Give it `static can_transfer = true`. false");
  });
});

describe("elements", () => {
  const GLOW = `class Glow extends c.Element { constructor(color) { super(); this.color = color; }
    attach(target) { print("on", target.GetID()); } detach(target) { print("off", target.GetID()); } }`;

  test("share one instance, and attachments are not counted", () => {
    const body = `${GLOW} print(c.add_element(npc, Glow) === c.add_element(spawn(), Glow)); c.add_element(npc, Glow);
      c.remove_element(npc, Glow); c.remove_element(npc, Glow); print(c.has_element(npc, Glow));`;
    expect(run(body)).toEqual(["on 1", "on 2", "true", "off 1", "false"]);
  });

  test("that are bespoke have one for each set of arguments, with objects compared by identity", () => {
    const body = `${GLOW} Glow.bespoke = true; const rat = spawn(); const red = c.add_element(npc, Glow, "red");
      print(red.color, red === c.add_element(rat, Glow, "red"), red === c.add_element(npc, Glow, "blue"), c.add_element(rat, Glow, {}) === c.add_element(rat, Glow, {}));
      c.remove_element(npc, Glow); c.remove_element(npc, Glow, "red"); print(c.has_element(npc, Glow, "red"), c.has_element(npc, Glow, "blue"));`;
    expect(run(body).slice(-3)).toEqual(["red true false false", "off 1", "false true"]);
  });

  test.each([
    [false, ["on 2"]],
    [true, ["on 2", "off 2"]],
  ])("with detach_on_delete %s", (flag, expected) => {
    expect(
      run(`${GLOW} Glow.detach_on_delete = ${flag}; const rat = spawn(); c.add_element(rat, Glow); rat.Depop();`),
    ).toEqual(expected);
  });

  test("lose their listeners on the entity that they leave, and no other", () => {
    const body = `const heard = (who) => print("poked", who.GetID());
      class Ticklish extends c.Element { attach(target) { quest.register_signal(target, "poke", heard); } }
      const rat = spawn(); c.add_element(npc, Ticklish); c.add_element(rat, Ticklish); c.remove_element(npc, Ticklish);
      quest.send_signal(npc, "poke"); quest.send_signal(rat, "poke");`;
    expect(run(body)).toEqual(["poked 2"]);
  });
});

describe("filters", () => {
  const calls = (body) => spawnScript(COMPONENTS, body).of("call");

  test("are sent in ascending priority, and adding again replaces", () => {
    const sent = calls(
      `c.add_filter(npc, "glow", 2, { size: 1 }); c.add_filter(npc, "blur", 1, {}); c.add_filter(npc, "glow", 0, { color: "red" });`,
    );
    expect(sent.map(({ args }) => args[0].map(({ name }) => name).join())).toEqual(["glow", "blur,glow", "glow,blur"]);
    expect(sent[2]).toMatchObject({ name: "set_filters", on: "Ferryman" });
    expect(sent[2].args[0][0]).toEqual({ name: "glow", priority: 0, params: { color: "red" } });
  });

  test("merge on modify, unless overwritten, and take a transition's values at once", () => {
    const world = spawnScript(
      COMPONENTS,
      `const show = () => print(c.get_filter(npc, "glow").params);
      c.add_filter(npc, "glow", 1, { size: 1, color: "red" }); c.modify_filter(npc, "glow", { size: 2 }); show();
      c.modify_filter(npc, "glow", { size: 3 }, true); show(); c.transition_filter(npc, "glow", { alpha: 0 }, { time: 4 }); show();`,
    );
    expect(world.texts()).toEqual(['{ size: 2, color: "red" }', "{ size: 3 }", "{ size: 3, alpha: 0 }"]);
    expect(world.of("call").at(-1)).toMatchObject({
      name: "transition_filter",
      args: [
        { name: "glow", params: { size: 3, alpha: 0 } },
        { time: 4, easing: "linear", loop: 1 },
      ],
    });
  });

  test("can be reordered and removed", () => {
    const body = `c.add_filters(npc, ["a", "b", "c"].map((name, priority) => ({ name, priority, params: {} })));
      c.change_filter_priority(npc, "a", 9); print(c.get_filter_index(npc, "a"));
      c.remove_filter(npc, ["b", "c"]); print(c.get_filter_index(npc, "a"), c.get_filter_index(npc, "b"));
      c.clear_filters(npc); print(c.get_filters(npc));`;
    expect(run(body)).toEqual(["2", "0 null", "[]"]);
  });

  test("ignore unknown names", () => {
    const body = `c.modify_filter(npc, "x", {}); c.transition_filter(npc, "x", {}, { time: 1 }); c.change_filter_priority(npc, "x", 1); c.remove_filter(npc, "x");`;
    expect(spawnScript(COMPONENTS, body).of("call", "error")).toEqual([]);
  });
});

describe("processing", () => {
  test("passes the seconds of a tick, and stops on false", () => {
    const body = `class Burn extends c.Component { static process_every = 0.5; left = 1.5;
      process(seconds) { log(seconds); this.left -= seconds; return this.left > 0; } } c.add_component(npc, Burn);`;
    expect(run(body, 5)).toEqual(["0.5: 0.5", "1: 0.5", "1.5: 0.5"]);
  });

  test("serves any object, once however often it is started", () => {
    const body = `const pot = { process: () => log("stir") }; c.start_processing(pot, 2); c.start_processing(pot, 2);
      await quest.wait(5); c.stop_processing(pot); print(c.is_processing(pot));`;
    expect(run(body, 10)).toEqual(["2: stir", "4: stir", "false"]);
  });

  test("keeps a chance per second whatever the pace", () => {
    const body = `let hits = 0; for (let n = 0; n < 4000; n++) hits += c.chance_per_second(50, 2); print(hits / 4000);`;
    expect(Number(run(body)[0])).toBeCloseTo(0.75, 1);
  });
});

describe("deletion", () => {
  test("goes: pre-delete, the signal, weak references and timers, components, listeners", () => {
    const body = `const rat = spawn(); const ref = c.weak_ref(rat); const timer = add_timer(log, 9, { target: rat });
      class Tail extends c.Component { destroy() { print("destroy", timer.is_pending, this.parent.GetID()); quest.send_signal(rat, "squeak"); } }
      const tail = c.weak_ref(c.add_component(rat, Tail));
      quest.register_signal(rat, "squeak", () => print("still heard"));
      quest.register_signal(rat, c.PRE_DELETE, () => print("pre", ref.resolve() === rat));
      quest.register_signal(rat, c.DELETING, () => print("deleting", ref.resolve(), timer.is_pending, tail.resolve() !== null));
      print(c.delete_entity(rat), c.delete_entity(rat), tail.resolve(), rat.valid); quest.send_signal(rat, "squeak");`;
    expect(run(body)).toEqual([
      "pre true",
      "deleting null true true",
      "destroy false 2",
      "still heard",
      "true true null false",
    ]);
  });

  test("can be vetoed", () => {
    const body = `const rat = spawn(); quest.register_signal(rat, c.PRE_DELETE, () => 1); print(c.delete_entity(rat), rat.valid);`;
    expect(run(body)).toEqual(["false true"]);
  });

  test("of a component ends what its hooks started, but not what destroy starts", () => {
    const body = `class Bomb extends c.Component {
        async attach() { quest.start_loop(1, -1, () => log("tick")); quest.register_signal(npc, "poke", () => log("poked")); await quest.wait(3); log("late"); }
        destroy() { add_timer(() => log("boom"), 2); } }
      c.add_component(npc, Bomb); await quest.wait(1.5); c.remove_component(npc, Bomb); quest.send_signal(npc, "poke");`;
    expect(run(body, 9)).toEqual(["1: tick", "3.5: boom"]);
  });

  test("of a player who leaves goes on past a hook that fails", () => {
    const world = testWorld({
      "player.ts": `${COMPONENTS} class Bad extends c.Component { destroy() { throw new Error("oops"); } }
        export function EVENT_ENTERZONE({ client }) { c.add_component(client, Bad); c.add_component(client, kind(), 1); }`,
    });
    world.join();
    world.play({ event: "leave", player: "Aria" });
    expect(world.texts().slice(2)).toEqual(["error: oops", "detach 1", "destroy 1"]);
    expect(zoneOf(world).jobs.byId.size).toBe(0);
  });

  test("by a reload runs no old hook, and spares other scripts' components", () => {
    const give = (n) => `c.add_component($zone, kind(), ${n});`;
    const world = spawnScript(COMPONENTS, give(1), { "Cook.ts": script(COMPONENTS, give(2)) });
    world.spawn("Cook");
    world.take();
    world.reload(
      "Ferryman.ts",
      `${COMPONENTS} export function EVENT_RELOAD() { print(c.get_components($zone).map(({ n }) => n)); }`,
    );
    expect(world.texts()).toEqual(["[2]", expect.stringContaining("cancelled 1 component of harbor")]);
  });

  test("leaves no component whose attach failed", () => {
    const body = `class Bad extends c.Component { attach() { quest.start_loop(1, -1, log); throw new Error("oops"); } }
      print(c.add_component(npc, Bad), c.get_components(npc));`;
    expect(run(body, 3)).toEqual(["error: oops", "null []"]);
  });
});

describe("saving", () => {
  const TYPES = `class Purse extends c.Component { coins = [0]; attach() { print("attach", this.coins); } }
    class Scar extends c.Component { static version = 2; static dupe_mode = "sources"; place = "";
      serialize() { return this.place; } deserialize(data, version) { this.place = data + version; } }`;

  test("goes through JSON, with sources and versions", () => {
    const body = `${TYPES} c.add_component(npc, Purse).coins = [5]; c.add_component_from(npc, "duel", Scar).place = "chin";
      const rat = spawn(); c.load_components(rat, JSON.parse(JSON.stringify(c.save_components(npc))), [Purse, Scar]);
      print(c.get_component(rat, Scar).place); c.remove_component_source(rat, "duel", Scar); print(c.get_component(rat, Scar));`;
    expect(run(body)).toEqual(["attach [0]", "attach [5]", "chin2", "null"]);
  });

  test.each([
    ['{ format: 1, components: [purse, { type: "Wig", version: 1 }] }', "has a Wig, which is not among"],
    ['{ format: 1, components: [purse, { type: "Scar", version: 3 }] }', "saved as version 3"],
    ["{ format: 2 }", "a newer questhost"],
    ['""', "must be what save_components returned"],
  ])("loads nothing from %s", (saved, text) => {
    const body = `${TYPES} const purse = { type: "Purse", version: 1, data: {} }; c.load_components(npc, ${saved}, [Purse, Scar]);`;
    expect(run(body)).toEqual([expect.stringContaining(text)]);
  });

  test("names the field that is not plain data", () => {
    expect(run(`${TYPES} c.add_component(npc, Purse).coins = [npc]; c.save_components(npc);`).at(-1)).toContain(
      "Purse.coins[0] is not plain data",
    );
  });
});
