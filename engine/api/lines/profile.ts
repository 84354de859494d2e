import { type Field, field } from "../../base/fields/index.ts";
import {
  AMOUNTS,
  MARKS,
  MOST_ENTRIES,
  type Part,
  SINGLE,
  setEntries,
  TALLIES,
} from "../../core/world/players/profile.ts";
import { defineLine, type LineDefinition } from "./define.ts";

type Given = Map<number, number> | number[] | number | undefined;

const id = field.integer();
const amount = field.integer("", { min: 0 });
const FEW_ENOUGH = `at most ${MOST_ENTRIES} entries long`;

function fieldsOf(parts: Readonly<Record<string, string>>, make: (doc: string) => Field): [string, Field][] {
  return Object.entries(parts).map(([part, doc]) => [part, make(doc).optional()]);
}

const PARTS = Object.fromEntries([
  ...fieldsOf(TALLIES, (doc) => field.map(doc, id, amount).where(({ size }) => size <= MOST_ENTRIES, FEW_ENOUGH)),
  ...fieldsOf(MARKS, (doc) => field.list(doc, id).where(({ length }) => length <= MOST_ENTRIES, FEW_ENOUGH)),
  ...fieldsOf(AMOUNTS, (doc) => field.integer(doc, { min: 0 })),
]);

function toEntries(given: NonNullable<Given>): Iterable<[number, number]> {
  if (typeof given === "number") return [[SINGLE, given]];
  return Array.isArray(given) ? given.map((mark): [number, number] => [mark, 1]) : given;
}

export const PROFILE: readonly LineDefinition[] = [
  defineLine("profile", {
    doc: "States what a character has learnt and earned. Each field that is given replaces what it had.",
    fields: { player: field.text("The character."), ...PARTS },
    run(resolver, line) {
      const player = resolver.player(line.player);
      for (const part of Object.keys(PARTS) as Part[]) {
        const given = (line as Record<string, unknown>)[part] as Given;
        if (given === undefined) continue;
        delete player.character.extras[part];
        setEntries(player, part, toEntries(given));
      }
    },
  }),
];
