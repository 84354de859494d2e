import { expect, test } from "vitest";
import { CONSTANTS } from "../../engine/api/index.ts";
import { EVENTS_BY_NAME } from "../../engine/core/events/index.ts";
import { testWorld } from "../support/world.ts";

test("scripts read EQEmu's numbers, and cannot change them", () => {
  const world = testWorld({
    "Sage.js": `print(MT.Yellow, Class.BARD, Skill.Fishing, Slot.Primary, Zone.poknowledge, Event.trade, MT === MT);
      export function EVENT_SPAWN() { MT.Yellow = 0; }`,
  });
  world.spawn("Sage");
  expect(world.texts()).toEqual([
    expect.stringMatching(/^15 8 55 13 202 EVENT_(ITEM|TRADE) true$/),
    expect.stringMatching(/read-only/),
  ]);
});

test("every constant is a whole number, or the name of an event, a packet or a rule", () => {
  const { Opcode, Rule, ...others } = CONSTANTS;
  expect(Object.values(Opcode.values).filter((name) => !/^OP_\w+$/.test(name))).toEqual([]);
  expect(Object.values(Rule.values).filter((name) => !/^\w+:\w+$/.test(name))).toEqual([]);
  const values = Object.values(others).flatMap(({ values }) => Object.values(values));
  expect(values.length).toBeGreaterThan(1000);
  expect(values.filter((value) => !Number.isInteger(value) && !EVENTS_BY_NAME.has(value))).toEqual([]);
});
