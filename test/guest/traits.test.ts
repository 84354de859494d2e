import { expect, test } from "vitest";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const TRAITS = `import { Component, Element, add_component, has_element, remove_component } from "questhost/components";
  import { INNATE, add_element_trait, add_trait, add_traits, get_traits, has_trait, remove_trait, remove_traits } from "questhost/traits";`;
const LISTEN = `for (const signal of ["trait_gained", "trait_lost"]) quest.register_signal(npc, signal, (_, trait) => print(signal, trait));`;
const run = (body) => printed(TRAITS, body);

test("sources form a set, and only the first and the last send a signal", () => {
  const body = `${LISTEN}
    add_trait(npc, "mute", "gag"); add_trait(npc, "mute", "gag"); add_trait(npc, "mute", "curse");
    remove_trait(npc, "mute", "gag"); remove_trait(npc, "mute", "stranger");
    print(has_trait(npc, "mute"), has_trait(npc, "mute", "gag"), has_trait(npc, "mute", "curse"));
    remove_trait(npc, "mute", "curse"); remove_trait(npc, "mute", "curse");
    print(has_trait(npc, "mute"));`;
  expect(run(body)).toEqual(["trait_gained mute", "true false true", "trait_lost mute", "false"]);
});

test("each trait has signals of its own", () => {
  const body = `quest.register_signal(npc, "trait_gained:deaf", (who) => print(who.GetName(), has_trait(who, "deaf")));
    add_traits(npc, ["mute", "deaf"], "bell"); remove_traits(npc, ["mute"], "bell"); print(get_traits(npc));`;
  expect(run(body)).toEqual(["Ferryman true", '["deaf"]']);
});

test("removing without a source spares only the innate one", () => {
  const body = `add_trait(npc, "a", "x"); add_trait(npc, "a", "y"); add_trait(npc, "b", "x"); add_trait(npc, "b", INNATE);
    remove_traits(npc, ["a", "b"]); print(get_traits(npc), has_trait(npc, "b", "x"));`;
  expect(run(body)).toEqual(['["b"] false']);
});

test("an entity or a component takes the traits that it gave with it", () => {
  const world = spawnScript(
    TRAITS,
    `${LISTEN}
    const priest = $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0));
    add_trait(npc, "blessed", priest); add_trait(priest, "holy", "vows");
    priest.Depop();
    class Boots extends Component { attach() { add_trait(this.parent, "fast", this); } }
    remove_component(add_component(npc, Boots));
    print(get_traits(npc), has_trait(priest, "holy"));`,
  );
  expect(world.texts()).toEqual([
    "trait_gained blessed",
    "trait_lost blessed",
    "trait_gained fast",
    "trait_lost fast",
    "[] false",
  ]);
  expect(zoneOf(world).jobs.byId.size).toBe(0);
});

test("a reload keeps traits, but not those of the components that it ends", () => {
  const world = spawnScript(
    TRAITS,
    `class Boots extends Component { attach() { add_trait(this.parent, "fast", this); } }
    add_component(npc, Boots); add_trait(npc, "old", "age");`,
  );
  world.reload("Ferryman.ts", `${TRAITS} export function EVENT_RELOAD({ npc }) { print(get_traits(npc)); }`);
  expect(world.texts()).toEqual(['["old"]']);
});

test("other scripts see a trait, and each spawn has its own", () => {
  const ask = `print($entity_list.GetNPCList().map((each) => has_trait(each, "old")));`;
  const world = spawnScript(TRAITS, `add_trait(npc, "old", "age");`, { "Cook.ts": script(TRAITS, ask) });
  world.spawn("Cook");
  expect(world.texts()).toEqual(["[true, false]"]);
});

test("an element trait attaches with the first source and detaches with the last", () => {
  const body = `class Glow extends Element { attach() { print("attach"); } detach() { print("detach"); } }
    add_element_trait(npc, "glowing", "lamp", Glow); add_element_trait(npc, "glowing", "spell", Glow);
    remove_trait(npc, "glowing", "lamp"); print(has_element(npc, Glow));
    remove_trait(npc, "glowing", "spell"); print(has_element(npc, Glow));`;
  expect(run(body)).toEqual(["attach", "true", "detach", "false"]);
});

test.each([
  [`add_trait(npc, "mute")`, 'add_trait: "source" is missing'],
  [`has_trait("Ferryman", "mute")`, 'has_trait: "entity" must be an entity, not "Ferryman".'],
  [
    `const rat = $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0)); rat.Depop(); add_trait(rat, "a", "b")`,
    "(entity 2) left harbor at 0",
  ],
])("%s is an error", (call, text) => {
  expect(run(call)).toEqual([expect.stringContaining(text)]);
});
