import { parseExpressionAt } from "acorn";
import { base, simple } from "acorn-walk";
import { expect, test } from "vitest";
import { API, API_CATALOG, overloadsOf, qualifiedName } from "../../engine/api/index.ts";
import { field } from "../../engine/base/fields/index.ts";
import { namesOf } from "../../engine/core/definitions/catalog.ts";
import { quest } from "../../engine/core/definitions/classes.ts";
import { formsFor, formsOf, LANGUAGES } from "../../engine/core/definitions/overloads.ts";
import { sageWorld } from "./console.ts";

const FUNCTIONS = [...new Set(API.map(overloadsOf))];

function repeated(names) {
  const seen = new Set();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}

test("no two functions of a class share a name, and no two share a Lua name", () => {
  expect(API.filter((each) => !overloadsOf(each).includes(each)).map(qualifiedName)).toEqual([]);
  expect(repeated(FUNCTIONS.flatMap((all) => namesOf(all).map((name) => `${all[0].owner.name}.${name}`)))).toEqual([]);
  expect(repeated(FUNCTIONS.flatMap((all) => [...new Set(all.flatMap(({ lua }) => lua ?? []))]))).toEqual([]);
});

test("no lazy function is hidden by one that every sandbox has from the start", () => {
  const { installed } = API_CATALOG;
  const isHidden = (all) =>
    installed.some((other) => all[0].owner.isA(other[0].owner) && namesOf(other).includes(all[0].name));
  expect(
    FUNCTIONS.filter((all) => !installed.includes(all) && isHidden(all)).map(([first]) => qualifiedName(first)),
  ).toEqual([]);
});

test("every overload can be told from the others, in each language that has it", () => {
  const shape = ({ params }, count) => params.slice(0, count).map(({ kind, className }) => className ?? kind);
  const hidden = FUNCTIONS.flatMap((all) =>
    [undefined, ...LANGUAGES].flatMap((language) => {
      const forms = formsOf(all, language);
      const isReached = (form) =>
        Array.from({ length: form.params.length + 1 }, (_, count) => count).some(
          (count) =>
            formsFor(forms, count).find((each) => `${shape(each, count)}` === `${shape(form, count)}`) === form,
        );
      // A language's own overload is there to replace a shared one.
      const judged = forms.filter(({ definition }) => definition.only === language);
      return judged.filter((form) => !isReached(form)).map(({ definition }) => qualifiedName(definition));
    }),
  );
  expect(hidden).toEqual([]);
});

/** The parameters that a definition's code never reads. */
function ignoredBy({ params, reader, unused = {} }) {
  const source = String(reader);
  const isMethod = /^(?!function\b)\w+\s*\(/.test(source);
  const parsed = parseExpressionAt(isMethod ? `function ${source}` : source, 0, { ecmaVersion: "latest" });
  const read = new Set();
  for (const part of [parsed.body, ...parsed.params])
    simple(
      part,
      { Identifier: ({ name }) => read.add(name) },
      base,
      null,
      part === parsed.body ? undefined : "Pattern",
    );
  const isRead = (pattern) => {
    const bound = pattern?.argument ?? pattern?.left ?? pattern;
    return bound !== undefined && (bound.type !== "Identifier" || read.has(bound.name));
  };
  const rest = parsed.params.find(({ type }) => type === "RestElement");
  return params.filter(({ label }, index) => !unused[label] && !isRead(parsed.params[index + 1] ?? rest));
}

test("no function ignores an argument that it accepts, unless it gives the reason", () => {
  const ignored = API.filter(({ reader }) => reader).flatMap((each) =>
    ignoredBy(each).map(({ label }) => `${qualifiedName(each)}: ${label}`),
  );
  expect(ignored).toEqual([]);
  const params = [field.integer("first"), field.integer("second")];
  expect(ignoredBy({ params, reader: (_self, _first, second) => second })).toEqual([params[0]]);
  expect(() => quest.modelled("short", { doc: "", params, run: (_frame, first) => void first })).toThrow(
    'short accepts "second" and ignores it.',
  );
});

test("every function is documented, names its parameters, and has the optional ones last", () => {
  const isFaulty = ({ doc, params }) => {
    const written = params.filter(({ kind, isRest }) => kind !== "resolver" && !isRest);
    const isOrdered = written.every(({ isOptional }, index) => isOptional || !written[index - 1]?.isOptional);
    return doc === "" || !isOrdered || params.some(({ label }) => !/^\w+$/.test(label));
  };
  expect(API.filter(isFaulty).map(qualifiedName)).toEqual([]);
});

test("a refused call is billed, so that catching errors in a loop cannot hold the host up", () => {
  const cost =
    "const before = quest.budget(); for (let n = 0; n < 1000; n++) try { quest.settimer() } catch {}; before - quest.budget()";
  expect(Number(sageWorld().run(cost))).toBeGreaterThan(0.1);
});
