import fc from "fast-check";
import { expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const ITEMS = ["1", "2", "3"];
const COINS = ["platinum", "gold", "silver", "copper"];
const KINDS = [...ITEMS, ...COINS];
const PLAYERS = ["Aria", "Bram"];
const PLENTY = 1000;

/** Each of the three handlers carries out the steps that the stored plan gives it, and prints what it was told it got. */
const STEPS = `
  export function perform(who) {
    for (const [step, goods = {}] of JSON.parse(quest.get_data("plan"))[who]) {
      if (step === "check" && quest.handin(goods)) print(JSON.stringify(["took", goods]));
      if (step === "give") {
        for (const id of [1, 2, 3]) if (goods[id]) quest.summonitem(id, goods[id]);
        quest.givecash(goods.copper, goods.silver, goods.gold, goods.platinum);
        print(JSON.stringify(["gave", goods]));
      }
      if (step === "return") quest.return_items();
      if (step === "store") quest.set_data("writes", Number(quest.get_data("writes")) + 1);
      if (step === "throw") throw new Error("planned");
      if (step === "reject") Promise.resolve().then(() => null.x);
      if (step === "spin") for (;;);
      if (step === "flood") for (;;) quest.summonitem(1);
      if (step === "recurse") (function deeper() { deeper(); })();
    }
  }`;
const uses = (who) => `import { perform } from "scripts/steps"; export function EVENT_ITEM() { perform(${who}); }`;

const few = fc.integer({ min: 1, max: 3 });
const goods = fc.oneof(
  { weight: 3, arbitrary: fc.dictionary(fc.constantFrom(...ITEMS), few, { noNullPrototype: true }) },
  { weight: 1, arbitrary: fc.dictionary(fc.constantFrom(...KINDS), few, { noNullPrototype: true }) },
);
const step = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant("check"), goods) },
  { weight: 4, arbitrary: fc.constant(["exact"]) },
  { weight: 4, arbitrary: fc.tuple(fc.constant("give"), goods) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom("return", "store")) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom("throw", "reject", "spin", "flood", "recurse")) },
);
const trades = fc.array(
  fc.record({
    player: fc.constantFrom(...PLAYERS),
    npc: fc.constantFrom("Plain", "Keeper"),
    offer: goods,
    plan: fc.array(fc.array(step, { maxLength: 3 }), { minLength: 3, maxLength: 3 }),
  }),
  { minLength: 10, maxLength: 10 },
);

const sum = (...all) =>
  Object.fromEntries(KINDS.map((kind) => [kind, all.reduce((total, each) => total + (each[kind] ?? 0), 0)]));
const minus = (goods) => Object.fromEntries(KINDS.map((kind) => [kind, -(goods[kind] ?? 0)]));
const moved = (effects, kind) =>
  sum(
    ...effects.filter(({ effect }) => effect === kind).map((each) => (each.item ? { [each.item]: each.count } : each)),
  );

function openWorld() {
  const world = testWorld({
    "world.yaml": "limits: { fuel: 60000, effects: 50, strikes: 1000000 }",
    "scripts/steps.js": STEPS,
    "default.js": uses(0),
    "global/global_npc.js": uses(1),
    "zone.yaml": "encounters: [third]",
    "encounters/third.js":
      'import { perform } from "scripts/steps"; quest.register_npc_event("EVENT_ITEM", -1, () => perform(2));',
  });
  world.spawn("Plain");
  world.spawn("Keeper", { multiquest: true });
  const all = (kinds) => Object.fromEntries(kinds.map((kind) => [kind, PLENTY]));
  for (const player of PLAYERS) world.join(player, { items: all(ITEMS), ...all(COINS) });
  return world;
}

test("over random trades and failing handlers, no item or coin is made or lost", () => {
  const seen = { failed: 0, took: 0, returned: 0, held: 0 };
  fc.assert(
    fc.property(trades, (list) => {
      const world = openWorld();
      const { characters, store, zones } = world.engine.world;
      const owned = (name) => {
        const { items, purse } = characters.get(name.toLowerCase());
        return sum(purse, Object.fromEntries(Object.entries(items).map(([id, { count }]) => [id, count])));
      };
      const held = () => sum(Object.fromEntries(zones.get("harbor").entities.findNpc("Keeper").heldParts ?? []));
      const writes = () => Number(store.get("global", "writes")?.value ?? 0);
      for (const { player, npc, offer, plan } of list) {
        const steps = plan.map((own) => own.map((each) => (each[0] === "exact" ? ["check", offer] : each)));
        world.play({ event: "stored", key: "plan", value: JSON.stringify(steps) });
        const other = PLAYERS.find((name) => name !== player);
        const before = { own: owned(player), other: owned(other), held: held(), writes: writes() };
        const items = Object.fromEntries(Object.entries(offer).filter(([kind]) => ITEMS.includes(kind)));
        const coins = Object.fromEntries(Object.entries(offer).filter(([kind]) => COINS.includes(kind)));
        const { effects } = world.play({ event: "trade", player, npc, items, ...coins });

        const [taken, returned, given] = ["take", "return", "give"].map((kind) => moved(effects, kind));
        const hasFailed = effects.some(({ effect }) => effect === "error");
        const prints = effects.filter(({ effect }) => effect === "print").map(({ text }) => JSON.parse(text));
        const claimed = (verb) =>
          sum(...prints.filter(([said]) => said === verb && !hasFailed).map(([, what]) => what));
        const isPlannedToFail = steps.flat().some(([name]) => /throw|reject|spin|flood|recurse/.test(name));
        expect(hasFailed).toBe(isPlannedToFail);
        expect(sum(taken, returned)).toEqual(sum(offer));
        expect(given).toEqual(claimed("gave"));
        expect(sum(taken, before.held)).toEqual(sum(claimed("took"), held()));
        expect(owned(player)).toEqual(sum(before.own, minus(taken), given));
        expect(owned(other)).toEqual(before.other);
        expect(writes()).toBe(
          before.writes + (hasFailed ? 0 : steps.flat().filter(([name]) => name === "store").length),
        );
        if (hasFailed) expect(returned).toEqual(sum(offer));

        const some = (goods) => Number(Object.values(goods).some(Boolean));
        seen.failed += Number(hasFailed);
        seen.took += some(taken);
        seen.returned += some(returned);
        seen.held += some(held());
      }
      world.engine.close();
    }),
    { seed: 3, numRuns: 60 },
  );
  // The property means little unless each way for a trade to end was met often.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
}, 120_000);
