// The types and the reference page of a world's own names.

import { groupBy } from "../../base/group-by.ts";
import { quest } from "../../core/definitions/classes.ts";
import { formsOf } from "../../core/definitions/overloads.ts";
import type { Names } from "../../core/game/index.ts";
import type { ApiFunction } from "../catalog.ts";
import { block, comment, eventDeclaration, eventTypeName, signatureOf } from "./globals.ts";

const NOTE = 'Written by `questhost init` from "game" in world.yaml. Changes here are lost.';

/** Each form of each own function, and of each alias under its own name. */
function ownForms({ ownFunctions, api }: Names): ApiFunction[] {
  const aliased = api.aliases.flatMap(({ owner, name, of, doc }) =>
    formsOf(api.membersOf(owner).get(name)!).map(({ definition }) => ({
      ...definition,
      owner,
      name,
      doc: doc || `As \`${of}\`. ${definition.doc}`,
    })),
  );
  return [...ownFunctions, ...aliased];
}

/** Its interfaces merge with those of the built-in names. */
export function gameDeclarations(names: Names): string {
  const { ownEvents, ownVariables } = names;
  const classes = Array.from(
    groupBy(ownForms(names), ({ owner }) => owner),
    ([owner, forms]) =>
      block(
        `interface ${owner === quest ? "Quest" : owner.name}`,
        forms.map(
          (form) => `${comment(`${form.doc} (${form.kind})`)}\n${JSON.stringify(form.name)}${signatureOf(form)};`,
        ),
      ),
  );
  const variables = ownVariables.map((name) => {
    const types = new Set(ownEvents.flatMap(({ exports }) => exports[name]?.type ?? []));
    return `${comment("Undefined in an event that has none.")}\ndeclare const $${name}: ${[...types].join(" | ")};`;
  });
  const table = block(
    "interface QuestEvents",
    ownEvents.map((event) => `${event.name}: ${eventTypeName(event)};`),
  );
  return `${[`// ${NOTE}`, ...classes, ...ownEvents.map(eventDeclaration), table, ...variables].join("\n\n")}\n`;
}

export function gameReference(names: Names): string {
  const events = names.ownEvents.flatMap(({ name, doc, receivers, exports, other, result, lua }) => [
    `### ${name}`,
    doc,
    [
      `- Scripts: ${receivers.join(", ")}. In Lua, \`${lua}\`.`,
      ...(other ? [`- Other party: ${other}.`] : []),
      ...(result ? [`- A result other than 0: ${result}`] : []),
      ...Object.entries(exports).map(([key, { type, isOptional }]) => `- \`${key}${isOptional ? "?" : ""}: ${type}\``),
    ].join("\n"),
  ]);
  const functions = ownForms(names).flatMap((form) => [
    `### ${form.owner.name}.${form.name}`,
    `\`${form.name}${signatureOf(form)}\`, ${form.kind}.`,
    form.doc,
  ]);
  const titled = (title: string, parts: string[]): string[] => (parts.length > 0 ? [title, ...parts] : []);
  const parts = [
    `<!-- ${NOTE} -->`,
    "# This game's own names",
    ...titled("## Events", events),
    ...titled("## Functions", functions),
  ];
  return `${parts.join("\n\n")}\n`;
}
