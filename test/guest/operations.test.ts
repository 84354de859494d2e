import { describe, expect, test } from "vitest";
import { testWorld } from "../support/world.ts";
import { LOG, printed, spawnScript, zoneOf } from "./support.ts";

const OPERATIONS = `import * as o from "questhost/operations"; import { add_trait, remove_trait } from "questhost/traits";
  const hooks = Object.fromEntries(["on_start", "on_success", "on_failure", "on_interrupt"].map((name) => [name, (_, reason) => log(name, reason ?? "")]));
  const op = (spec) => o.define_operation({ name: "cut", time: 4, ...spec });
  const spawn = (x = 0) => $entity_list.GetMobByID(quest.spawn2(7, 0, 0, x, 0, 0, 0));`;
const run = (body, seconds = 30) =>
  printed(OPERATIONS, `const target = spawn(); const on = { actor: npc, target }; ${body}`, seconds).map((text) =>
    text.trim(),
  );

describe("time and failure", () => {
  test.each([
    ["{ tools: { saw: 4 } }", "tool: 'saw'", [4, 10, 60]],
    ["{ tools: { saw: 0.5 } }", "tool: 'saw'", [0.5, 2, 0]],
    ["{ tools: { saw: 2.5 } }", "tool: 'saw'", [2.5, 10, 0]],
    ["{ tools: { saw: 9 } }", "tool: 'saw'", [9, 10, 99]],
    ["{ tools: { saw: 9 }, cannot_fail: true }", "tool: 'saw'", [9, 10, 0]],
    ["{ tools: { saw: 2 } }", "tool: { kind: 'saw', speed: 0.75 }, location: 'floor'", [3, 10, 20]],
    ["{}", "location: 'stasis_bed', modifiers: [0.8, 0.8]", [0.74, 2.96, 0]],
    ["{ modifier: () => 2 }", "location: 'table'", [2.5, 10, 0]],
    ["{ tools: { 5: 1, driver: 2 } }", "tool: { item: 5, kind: 'driver' }", [2, 8, 0]],
    ["{ tools: { any: 3 } }", "tool: 'spoon'", [3, 10, 20]],
    ["{}", "target: npc", [1.5, 6, 20]],
    ["{ allow_self: true }", "target: npc", [1, 4, 0]],
  ])("of %s with %s", (spec, more, expected) => {
    expect(run(`print(Object.values(o.estimate(op(${spec}), { ...on, ${more} })));`, 0)).toEqual([
      `[${expected.join(", ")}]`,
    ]);
  });

  test("a base of 4 s with a modifier of 4 takes 10 s a round and fails 60% of them", () => {
    const body = `const { successes, failures } = await o.perform(op({ tools: { hand: 4 }, loop: true, can_loop: ({ round }) => round < 150 }), on);
      log(successes + failures); print(failures / 150);`;
    const [end, share] = run(body, 2000);
    expect(end).toBe("1500: 150");
    expect(Math.abs(Number(share) - 0.6)).toBeLessThan(0.12);
  });

  test("the hooks run at the start and at the exact end", () => {
    expect(run("print(await o.perform(op({ ...hooks, time: 1.25 }), on));")).toEqual([
      ...["0: on_start", "1.25: on_success", '{ outcome: "success", reason: null, successes: 1, failures: 0 }'],
    ]);
  });
});

describe("the checks", () => {
  test("go in order: self, tool, all, any, blocked, state, custom", () => {
    const body = `let [state, custom] = [false, "Not on Sundays."];
      const cut = op({ tools: { saw: 1 }, requires_all: ["lying_down"], requires_any: ["numb", "asleep"], blocked_by: ["clothed"], state_check: () => state, check: () => custom });
      const say = (more) => print(o.why_not(cut, { ...on, tool: "saw", ...more }));
      add_trait(target, "clothed", "t"); say({ target: npc, tool: "spoon" }); say({ tool: "spoon" }); say();
      add_trait(target, "lying_down", "t"); say(); add_trait(target, "asleep", "t"); say();
      remove_trait(target, "clothed"); say(); state = true; say(); custom = true; say();`;
    expect(run(body)).toEqual([
      "It cannot be done to oneself.",
      "It needs saw.",
      "This must be true: the target is lying down.",
      "This must be true: the target is numb, or the target is asleep.",
      "This must not be true: the target is clothed.",
      "The target is in no state for it.",
      "Not on Sundays.",
      "null",
    ]);
  });

  test("let an actor with the trait be its own target", () => {
    expect(
      run(`add_trait(npc, o.SELF_OPERATION, "mirror"); print(o.why_not(op({}), { actor: npc, target: npc }));`),
    ).toEqual(["null"]);
  });

  test("hide an operation whose replacement is unlocked, however far down and even if unusable", () => {
    const body = `let isUnlocked = false; const laser = op({ name: "laser", tools: { laser: 1 }, unlocked: () => isUnlocked });
      const saw = op({ name: "saw", unlocked: () => false, replaced_by: laser }); const hack = op({ name: "hack", replaced_by: () => saw });
      const show = () => print(o.available_operations([hack, saw, laser], on).map(({ name }) => name));
      show(); isUnlocked = true; show(); print(o.why_not(hack, on));`;
    expect(run(body)).toEqual(['["hack"]', "[]", 'It is replaced by "laser".']);
  });

  test("take the best carried item, and notice when it goes", () => {
    const world = testWorld({
      "world.yaml": "items: { 1: { name: Hairpin }, 2: { name: Lockpick }, 3: { name: Key } }",
      "player.ts": `${OPERATIONS} ${LOG} export async function EVENT_SAY({ client }) {
        const pick = op({ tools: { 1: 2, 2: 1, 3: 0.1 } }); const done = o.perform(pick, { actor: client });
        print(o.current_operation(client)?.tool); client.NukeItem(2); client.NukeItem(1); print((await done).reason); }`,
    });
    world.join("Aria", { items: { 1: 1, 2: 1 } });
    world.say(undefined);
    world.advance(1000);
    world.say(undefined);
    expect(world.texts()).toEqual([
      "2",
      "The tool is not at hand.",
      "undefined",
      "It needs Key or Lockpick or Hairpin.",
    ]);
  });

  test("are listed in words", () => {
    const body = `print(o.describe_requirements(op({ tools: { hand: 2, bone_saw: 1 }, range: 5, requires_all: ["open"], requires_any: ["numb", "asleep"],
      blocked_by: ["dead"], words: { open: "the skin is open" }, also_required: ["it is night"], optional: ["a nurse helps"] })));`;
    expect(run(body)[0].split("\n")).toEqual([
      "Use one of these: bone saw; bare hands.",
      "All of these must be true: the target is within 5; the skin is open; it is night.",
      "At least one of these must be true: the target is numb; the target is asleep.",
      "These may also be true: a nurse helps.",
      "None of these may be true: the target is dead.",
    ]);
  });
});

describe("an operation under way", () => {
  test.each([
    ["npc.GMMove(1, 0, 0)", "1.1: on_interrupt The actor moved."],
    ["target.GMMove(1, 0, 0)", "1.1: on_interrupt The target moved."],
    ["target.Depop()", "1.05: on_interrupt The target has gone."],
    ['add_trait(target, "awake", "t")', "1.1: on_interrupt This must not be true: the target is awake."],
    ['o.interrupt(npc, "Ouch.")', "1.05: on_interrupt Ouch."],
  ])("is interrupted by %s, with neither outcome hook", (act, expected) => {
    const body = `const done = o.perform(op({ ...hooks, blocked_by: ["awake"] }), on); await quest.wait(1.05); ${act}; print((await done).outcome);`;
    expect(run(body)).toEqual(["0: on_start", expected, "interrupted"]);
  });

  test("keeps its actor busy, until its last hook", () => {
    const body = `const next = op({ on_success: hooks.on_success }); o.perform(op({ on_success: () => o.perform(next, on) }), on);
      await quest.wait(1); print((await o.perform(next, on)).reason, o.current_operation(npc).time_left);`;
    expect(run(body)).toEqual(["The actor is busy. 3", "8: on_success"]);
  });

  test("loops while its checks pass, starting only once", () => {
    const body = `print((await o.perform(op({ ...hooks, time: 1, loop: true, blocked_by: ["healed"],
      on_success({ round }) { log(round); if (round === 3) add_trait(target, "healed", "t"); } }), on)).outcome);`;
    expect(run(body)).toEqual(["0: on_start", "1: 1", "2: 2", "3: 3", "success"]);
  });

  test("may prepare at length, and is checked again afterwards", () => {
    const body = `const after = (act) => op({ ...hooks, async prepare() { await quest.wait(1); return act(); } });
      for (const act of [() => false, () => target.Depop()]) print((await o.perform(after(act), on)).reason);`;
    expect(run(body)).toEqual(["It was called off.", "The target has gone."]);
  });

  test("frees its actor when a check or a hook fails", () => {
    const body = `let n = 0; const fail = () => { throw new Error("oops"); };
      print((await o.perform(op({ check: () => n++ === 0 || fail() }), on)).outcome);
      print((await o.perform(op({ loop: true, on_success: fail }), on)).successes, o.current_operation(npc));`;
    expect(run(body)).toEqual(["error: oops", "interrupted", "error: oops", "1 null"]);
  });

  test("ends with its script's reload, without a hook", () => {
    const world = spawnScript(OPERATIONS, "await o.perform(op(hooks), { actor: npc }); print('after');");
    world.take();
    world.reload(
      "Ferryman.ts",
      `${OPERATIONS} export function EVENT_RELOAD({ npc }) { print(o.current_operation(npc)); }`,
    );
    world.advance(9000);
    expect(world.texts()).toEqual(["null"]);
    expect(zoneOf(world).jobs.byId.size).toBe(0);
  });
});
