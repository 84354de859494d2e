import { describe, expect, test } from "vitest";
import { field } from "../../../engine/base/fields/index.ts";
import { resolveClasses } from "../../../engine/host/snapshot/classes.ts";
import { DATA, record, settings, stored, table } from "../../../engine/host/snapshot/declare.ts";
import { flatten } from "../../../engine/host/snapshot/flatten.ts";
import { rebuild } from "../../../engine/host/snapshot/rebuild.ts";

const words = (declared) => ({ classes: resolveClasses(declared), codecs: {}, shared: new Map() });

function copy(value, before = [], after = before, isUpgraded = false) {
  const { blobs, ...rest } = flatten(value, words(before));
  return rebuild({ ...JSON.parse(JSON.stringify(rest)), blobs }, words(after), isUpgraded);
}

test("a graph keeps what JSON would lose", () => {
  const odd = [undefined, null, Number.NaN, -0, Infinity, "\ud800", new Float64Array([1.5]), new Set([1])];
  const value = { odd, own: JSON.parse('{"__proto__":1}'), bare: Object.create(null), map: new Map([[odd, odd]]) };
  value.self = value;
  const copied = copy(value);
  expect(copied).toStrictEqual(value);
  expect(copied.map.get(copied.odd)).toBe(copied.odd);
});

test("a graph may be of any depth", () => {
  let chain = {};
  for (let link = 0; link < 50_000; link++) chain = { chain };
  let depth = 0;
  for (let link = copy(chain); link.chain; link = link.chain) depth++;
  expect(depth).toBe(50_000);
});

describe("a later release", () => {
  class Old {
    name = "Guard";
    bag = { 7: { count: 2 } };
    next = "bark";
    self = this;
  }
  class New {}
  const oldFields = {
    name: "name",
    bag: { as: "bag", holds: table(record({ count: "count" })) },
    next: { as: "next", methodOf: "self" },
    self: "self",
  };
  const alarms = { bark: "bark" };
  const before = [stored("Mob", Old, oldFields, { alarms })];
  const reopen = (fields, options = {}, isUpgraded = false) =>
    copy(new Old(), before, [stored("Mob", New, fields, { alarms, ...options })], isUpgraded);

  test("renames a class, its fields, its methods and a record's keys, and stores the same bytes", () => {
    const fields = {
      title: "name",
      sack: { as: "bag", holds: table(record({ amount: "count" })) },
      call: { as: "next", methodOf: "me" },
      me: "self",
    };
    const options = { alarms: { growl: "bark" } };
    const renamed = reopen(fields, options);
    expect(renamed).toBeInstanceOf(New);
    expect({ ...renamed }).toEqual({ title: "Guard", sack: { 7: { amount: 2 } }, call: "growl", me: renamed });
    expect(flatten(renamed, words([stored("Mob", New, fields, options)]))).toEqual(flatten(new Old(), words(before)));
  });

  test("gives an added field or key its older value, and a transient one its own", () => {
    const mob = reopen({
      ...oldFields,
      bag: { as: "bag", holds: table(record({ count: "count", worn: { as: "worn", older: () => false } })) },
      weight: { as: "weight", older: ({ bag }) => bag[7].count * 5 },
      cache: { transient: () => new Map() },
    });
    expect(mob).toMatchObject({ weight: 10, cache: new Map(), bag: { 7: { count: 2, worn: false } } });
  });

  test("refuses a snapshot that lacks a field with no older value", () => {
    expect(() => reopen({ ...oldFields, born: "born" })).toThrow("it has no Mob.born");
  });

  test("refuses a field, key, alarm or class that it does not know, unless it is retired", () => {
    const { bag, ...rest } = oldFields;
    expect(() => reopen(rest)).toThrow("it needs Mob.bag");
    expect(reopen(rest, { retired: ["bag"] })).not.toHaveProperty("bag");
    expect(() => reopen({ ...rest, bag: { ...bag, holds: table(record({ size: "size" })) } })).toThrow('key "count"');
    expect(() => reopen(oldFields, { alarms: {} })).toThrow('the alarm "bark"');
    expect(() => copy(new Old(), before, [])).toThrow("the class Mob");
  });

  test("replaces what only the writing release understood", () => {
    const fields = { ...oldFields, name: { as: "name", afterUpgrade: () => "" } };
    expect([reopen(fields).name, reopen(fields, {}, true).name]).toEqual(["Guard", ""]);
  });

  test("gives YAML that was read before a setting existed that setting's default", () => {
    const stack = field.record("", { count: field.integer(), slot: field.integer().optional(3) });
    const yaml = field.record("", { 7: stack, owner: field.text().optional("nobody") });
    expect(reopen({ ...oldFields, bag: { as: "bag", holds: DATA } }).bag).toEqual({ 7: { count: 2 } });
    expect(reopen({ ...oldFields, bag: { as: "bag", holds: settings(yaml) } }).bag).toEqual({
      7: { count: 2, slot: 3 },
      owner: "nobody",
    });
  });
});
