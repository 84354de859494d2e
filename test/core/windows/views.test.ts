import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allowedProps, applyChanges, diffViews, reduceWindows, windowsOf } from "../../../engine/protocol/ui/index.ts";
import { findingsOf } from "../../authoring/check/support.ts";
import { clerk, failed, opened, showing } from "./support.ts";

const STATIC_MISTAKES = [
  ["<div />", "no HTML"],
  ["<Box colour='red' />", 'no prop "colour". Did you mean "color"'],
  ["<Box color='purpel' />", 'Did you mean "purple"'],
  ["<Box dangerouslySetInnerHTML={{ __html: '<b>' }} />", "no prop"],
  ["<Box style={{ background: 'url(x)' }} />", "no prop"],
  ["<Box as='script' />", "no prop"],
  ["<Box backgroundColor='url(x)' />", "must be a colour"],
  ["<Box width='1px;top:0' />", "a length"],
  ["<Box position='fixed' />", "one of relative, absolute"],
  ["<Icon name='x ScriptWindow' />", "Font Awesome"],
  ["<Image src='https://example.invalid/a.png' />", "images folder"],
  ["<Image src='images/../secret.png' />", "images folder"],
  ["<Button onClick={() => act('go')} />", "Leave out the `\\(\\) =>`"],
  ["<LabeledList><LabeledList.Item lable='a' /></LabeledList>", 'Did you mean "label"'],
];

describe("a mistake in a view", () => {
  test.each([
    ...STATIC_MISTAKES,
    ["<ProgressBar />", '"value" is missing'],
    ["<ProgressBar value={0 / 0} />", "not NaN"],
    ["<Button onClick={act('go', { who: $client })} />", "plain data"],
    ["<Box>{{ a: 1 }}</Box>", "not this object"],
    ["<Box><Tabs.Tab /></Box>", "belongs directly in <Tabs>"],
    ["<LabeledList>text</LabeledList>", "can hold only"],
    ["<Box><Window /></Box>", "outermost"],
    ["<Input bind='nope' />", "no such value"],
    ["<Flex.Itme />", "not a component"],
  ])("%s is reported at its line", (jsx, message) => {
    const world = opened(showing(`\n${jsx}\n`));
    expect(world.errors()).toMatchObject([{ file: "zones/harbor/Clerk.tsx", line: 6 }]);
    expect(world.heard()).toEqual([failed(message)]);
  });

  test.each(STATIC_MISTAKES)("%s is found by check too", (jsx, message) => {
    expect(findingsOf({ "zones/harbor/Clerk.tsx": clerk(showing(`\n${jsx}\n`)) })).toMatchObject([
      { code: "bad-view", line: 6, text: expect.stringMatching(message) },
    ]);
  });

  test.each([
    ["view: () => <Box />,", "must return one <Window>"],
    ["view: async () => <Window />,", "cannot be async"],
    ["ui_data() {},", "ui_data returns is missing"],
    ["ui_dta() {},", 'Did you mean "ui_data"'],
    ["ui_state: 'physcial',", 'Did you mean "physical"'],
    ["view: undefined,", 'either a "view" or "pages"'],
  ])("{ %s } is reported at the definition", (spec, message) => {
    const world = opened(spec);
    expect(world.errors()).toMatchObject([
      { file: "zones/harbor/Clerk.tsx", line: 2, text: expect.stringMatching(message) },
    ]);
  });
});

test("a window is defined once, at the top level", () => {
  expect(opened("", 'define_window("win", { view: () => <Window /> });').heard()).toEqual([failed("already defines")]);
  const world = opened();
  world.run("define_window('late', { view() {} })");
  expect(world.heard()).toEqual([failed("top level")]);
});

test("check finds an unawaited answer, and a picture with another name", () => {
  const body = 'function confirm(ui) { if (modal.yes_no(ui, "Sure?")) modal.message(ui, "images/Map.png"); }';
  expect(findingsOf({ "zones/harbor/Clerk.tsx": clerk("", body), "images/map.png": "" })).toMatchObject([
    { code: "missing-await" },
    { code: "missing-image", text: expect.stringContaining('Did you mean "images/map.png"') },
  ]);
});

test.each([
  [{ type: "Window", children: [{ type: "script" }] }, "neither text nor a component"],
  [{ type: "Window", children: [{ type: "Box", props: { style: {} } }] }, "no prop"],
  [{ type: "Window", children: [{ type: "Image", props: { src: "javascript:1" } }] }, "images folder"],
  [{ type: "Window", children: [null] }, "neither text nor a component"],
  [{ type: "Window", html: "<b>" }, "must be one <Window>"],
  [{ type: "Window", children: [{ type: "Section", children: ["a", { type: "Buttons" }] }] }, "first"],
])("the host does not rely on the module: it refuses %j", (tree, message) => {
  const world = opened(`view() { quest._window_show(1, ${JSON.stringify(JSON.stringify(tree))}); },`);
  expect(world.heard()).toEqual([failed(message)]);
});

test.each([
  "box.extra = print",
  "ask.yes_no = print",
  "Object.getPrototypeOf(win).open = print",
  "Object.getPrototypeOf(win.find($client)).close = print",
  "Object.getPrototypeOf(box({})).toJSON = print",
  "Object.getPrototypeOf(box({})).constructor[Symbol.hasInstance] = print",
  "Object.defineProperty(Object.getPrototypeOf(box({})).constructor, Symbol.hasInstance, { value: print })",
])("a script cannot alter the module for the others: %s", (attempt) => {
  const world = opened();
  world.run(`"use strict"; ${attempt}`);
  expect(world.heard()).toEqual([failed("TypeError")]);
});

test("a client keeps only the props that the catalogue allows", () => {
  const props = { bold: true, as: "script", color: "url(x)", constructor: 1 };
  expect(allowedProps({ type: "Box", props })).toEqual({ bold: true });
  expect(allowedProps({ type: "Image", props: { src: "//example.invalid/a.png" } })).toBeUndefined();
  expect(allowedProps({ type: "constructor" })).toBeUndefined();
});

describe("changes", () => {
  const tidy = ({ props, children, key, type }) => ({
    type,
    ...(key && { key }),
    ...(Object.keys(props).length > 0 && { props: { ...props } }),
    ...(children.length > 0 && { children }),
  });
  const { element } = fc.letrec((tie) => ({
    node: fc.oneof({ maxDepth: 3 }, fc.constantFrom("a", "b"), tie("element"), tie("element")),
    element: fc
      .record({
        type: fc.constantFrom("Box", "Button"),
        key: fc.constantFrom("", "", "1", "2", "3"),
        props: fc.dictionary(fc.constantFrom("m", "p"), fc.nat(1)),
        children: fc.array(tie("node"), { maxLength: 5 }),
      })
      .map(tidy),
  }));
  const root = element.map(({ key: _key, ...rest }) => ({ ...rest, type: "Window" }));

  test("turn any view into any other, and leave the first as it was", () => {
    const holds = (before, after) => {
      const copy = structuredClone(before);
      expect(applyChanges(before, JSON.parse(JSON.stringify(diffViews(before, after))))).toEqual(after);
      expect(before).toEqual(copy);
      expect(diffViews(before, copy)).toEqual([]);
    };
    fc.assert(fc.property(root, root, holds), { seed: 1, numRuns: 500 });
  });

  const ROWS = Array.from({ length: 200 }, (_, index) => index);
  const list = (rows, isKeyed) => ({
    type: "Window",
    children: rows.map((row) => ({ type: "Box", ...(isKeyed && { key: `${row}` }), children: [`row ${row}`] })),
  });

  test.each([
    ["a new first row", [-1, ...ROWS], false, 1],
    ["a row less", ROWS.toSpliced(50, 1), false, 1],
    ["a new last row", [...ROWS, 200], false, 1],
    ["a keyed log that scrolls", [...ROWS.slice(1), 200], true, 2],
    ["two keyed rows less", ROWS.toSpliced(150, 1).toSpliced(50, 1), true, 2],
    ["a keyed row that moves to the end", [...ROWS.slice(1), 0], true, 2],
    ["a keyed row that moves to the front", [199, ...ROWS.slice(0, -1)], true, 2],
  ])("for %s are small", (_, rows, isKeyed, count) => {
    const changes = diffViews(list(ROWS, isKeyed), list(rows, isKeyed));
    expect(changes).toHaveLength(count);
    expect(JSON.stringify(changes).length).toBeLessThan(200);
  });
});

test("the reducer takes any player's name, and returns its state for other effects", () => {
  const open = reduceWindows({}, { effect: "modal_open", to: "__proto__", id: 1 });
  expect(windowsOf(JSON.parse(JSON.stringify(open)), "__proto__").modals).toEqual([{ id: 1 }]);
  expect(windowsOf(open, "constructor").windows).toEqual([]);
  expect(reduceWindows(open, { effect: "say" })).toBe(open);
  expect(reduceWindows(open, { effect: "modal_close", to: "__proto__", id: 1 })).toEqual({});
});
