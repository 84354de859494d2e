// released-names.json has each class that a release has stored, with its fields. After a dot comes a plain object's key.

import { expect, test } from "vitest";
import { STATE } from "../../../engine/host/snapshot/state/index.ts";
import { vocabulary } from "../../../engine/host/snapshot/vocabulary.ts";
import released from "./released-names.json" with { type: "json" };

const { classes } = vocabulary([]);

function knows(shape, [name, ...rest]) {
  if (name === "*") return knows(shape.others, rest);
  if (shape.retired.includes(name)) return true;
  const slot = shape.byName.get(name);
  return slot !== undefined && (rest.length === 0 || (slot.holds !== undefined && knows(slot.holds, rest)));
}

function isKnown(type, path) {
  const declared = classes.get(type);
  if (!declared) return false;
  return path.endsWith("()")
    ? Object.values(declared.alarms).includes(path.slice(0, -2))
    : knows(declared, path.split("."));
}

test("every name that a release has stored is still declared, or retired", () => {
  const lost = Object.entries(released).flatMap(([type, paths]) =>
    paths.split(" ").flatMap((path) => (path === "" || isKnown(type, path) ? [] : `${type}.${path}`)),
  );
  expect(lost).toEqual([]);
});

test("a field that a released class has gained has a value for older snapshots", () => {
  const lacking = Object.entries(released).flatMap(([type, paths]) =>
    [...classes.get(type).byName.values()]
      .filter(({ as, older }) => !older && !paths.split(" ").includes(as))
      .map(({ as }) => `${type}.${as}`),
  );
  expect(lacking).toEqual([]);
});

test("no two classes, and no two fields of a class, share a stored name", () => {
  expect(classes.size).toBe(STATE.length);
  expect([...classes.values()].filter(({ byKey, byName }) => byKey.size !== byName.size)).toEqual([]);
});
