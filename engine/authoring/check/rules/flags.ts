// Follows stored values from where they are set to where they are read, across the whole world.

import { closest, didYouMean, quote } from "../../../base/input/index.ts";
import { NEVER_ASSIGNED, TEXT_ORDER, UNREAD_KEY, UNSET_KEY, UNSET_STEP } from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, warningAt } from "../finding.ts";
import { VARIABLE_NAMES } from "../inference.ts";
import type { Neighbours } from "../neighbours.ts";
import type { StoredUse } from "../stored.ts";
import { holds, mayBe, UNKNOWN } from "../values.ts";

const MOST_LISTED = 12;
const SHORTEST_MISSPELT = 6;

function isWrite({ written }: StoredUse): boolean {
  return written !== undefined;
}

/** The uses that may be of this key: by name, and by a name with unknown parts. */
function usesOf({ store, key }: StoredUse, neighbours: Neighbours): StoredUse[] {
  return neighbours.remember(`uses ${store} ${key}`, () => {
    const patterned = neighbours.remember(`patterned ${store}`, () =>
      neighbours
        .storing(store, UNKNOWN)
        .flatMap(({ stored }) =>
          stored.filter((use) => use.store === store && use.key.includes(UNKNOWN) && /^[^\0]|[^\0]$/.test(use.key)),
        ),
    );
    const named = neighbours
      .storing(store, key)
      .flatMap(({ stored }) => stored.filter((use) => use.store === store && use.key === key));
    return [...named, ...patterned.filter((use) => mayBe(use.key, key))];
  });
}

/** Whether a script has the key as text, and may hand it to something that stores or reads by a variable. */
function isPassedAround(use: StoredUse, neighbours: Neighbours): boolean {
  const passers = neighbours.remember(`passers ${use.store} ${isWrite(use)}`, () => {
    const takesAny = ({ stored }: Facts): boolean =>
      stored.some((each) => each.store === use.store && isWrite(each) !== isWrite(use) && /^\0(.*\0)?$/.test(each.key));
    const direct = neighbours.storing(use.store, UNKNOWN).filter(takesAny);
    const all = neighbours.withImports([...direct, ...direct.flatMap(({ file }) => neighbours.importersOf(file))]);
    return new Set(all.flatMap(({ words }) => words));
  });
  return passers.has(use.key);
}

/** A key of nearly this name that is used the other way. Keys that differ in a number are a series, not a slip. */
function counterpart(use: StoredUse, neighbours: Neighbours): string | undefined {
  const unnumbered = (key: string): string => key.replace(/\d+/g, "");
  const others = neighbours.keysIn(use.store).filter((key) => unnumbered(key) !== unnumbered(use.key));
  const near = closest(use.key, others);
  if (near === undefined || (use.key.length < SHORTEST_MISSPELT && near.toLowerCase() !== use.key.toLowerCase()))
    return undefined;
  return usesOf({ ...use, key: near }, neighbours).some((each) => isWrite(each) !== isWrite(use)) ? near : undefined;
}

function unmatched(use: StoredUse, neighbours: Neighbours): Finding {
  const { store, key, site } = use;
  const near = neighbours.remember(`near ${store} ${key} ${isWrite(use)}`, () => counterpart(use, neighbours));
  const hint = near === undefined ? "" : ` Did you mean "${near}"?`;
  if (isWrite(use))
    return warningAt(UNREAD_KEY, site, `Nothing reads the ${store} ${quote(key)}.${hint}`, { isDoubtful: true });
  if (use.isVariable) {
    const text = `Nothing gives $${key} a value, and no script sets a quest global of that name.${hint || didYouMean(key, VARIABLE_NAMES)}`;
    return warningAt(NEVER_ASSIGNED, site, text);
  }
  // A game, its staff or a website may set these too.
  const isDoubtful = !near && (store !== "quest global" || !/\.(pl|lua)$/i.test(site.file));
  return warningAt(UNSET_KEY, site, `No script sets the ${store} ${quote(key)}.${hint}`, { isDoubtful });
}

function* checkTest({ store, key, site, test }: StoredUse, values: readonly string[]): Generator<Finding> {
  // Unset, it counts as 0, "" or "Undefined".
  if (!test?.value || store === "lockout" || /^(0|Undefined)$/.test(String(test.value)) || test.value === true) return;
  const { operator, value, asText } = test;
  const isMisordered = (each: string): boolean =>
    /^\d+$/.test(each) && each !== value && each < String(value) !== Number(each) < Number(value);
  const misordered =
    asText && /^[<>]/.test(operator) && /^\d+$/.test(String(value)) ? values.find(isMisordered) : undefined;
  if (misordered) {
    const text = `Text is ordered letter by letter, so "${misordered}", which ${quote(key)} is also set to, comes ${misordered < String(value) ? "before" : "after"} "${value}". Compare numbers.`;
    yield warningAt(TEXT_ORDER, site, text, { cause: key });
  }
  if (!/^(==|>=?)$/.test(operator) || values.some((each) => each.includes(UNKNOWN) || holds(test, each))) return;
  const listed = values
    .toSorted((a, b) => Number(a) - Number(b))
    .slice(0, MOST_LISTED)
    .join(", ");
  yield warningAt(UNSET_STEP, site, `This is never true: scripts only set the ${store} ${quote(key)} to ${listed}.`);
}

export function* checkFlags({ stored }: Facts, neighbours: Neighbours): Generator<Finding> {
  for (const use of stored) {
    if (use.key.includes(UNKNOWN)) continue;
    const others = usesOf(use, neighbours).filter((each) => isWrite(each) !== isWrite(use));
    if ((isWrite(use) && !neighbours.withDoubtful) || isPassedAround(use, neighbours)) continue;
    if (others.length === 0) yield unmatched(use, neighbours);
    else if (use.test) yield* checkTest(use, [...new Set(others.map(({ written }) => written!))]);
  }
}
