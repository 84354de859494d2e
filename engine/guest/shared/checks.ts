// Argument checks. `what` names the value as the author wrote it: `add_timer: "seconds"`.

const ENTITY: object = Object.getPrototypeOf(Object.getPrototypeOf($zone));
const isAncestor = Object.prototype.isPrototypeOf;
const LONGEST_QUOTE = 60;

export function isEntity(value: unknown): value is Entity {
  return isAncestor.call(ENTITY, value as object);
}

export function isMob(value: unknown): value is Mob {
  return isEntity(value) && "GMMove" in value;
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null || isEntity(value)) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

export function refuse(what: string, wanted: string, value: unknown, hint: string = ""): never {
  if (value === undefined) throw new Error(`${what} is missing: it must be ${wanted}.${hint}`);
  throw new Error(`${what} must be ${wanted}, not ${shown(value)}.${hint}`);
}

export function checkEntity(what: string, value: unknown): void {
  if (!isEntity(value)) refuse(what, "an entity", value);
}

/** For what changes an entity. Questions about one that has left are simply answered with nothing. */
export function checkPresent(what: string, value: unknown): void {
  checkEntity(what, value);
  quest._require_present(value as Entity);
}

export function checkMob(what: string, value: unknown): void {
  if (!isMob(value)) refuse(what, "an NPC or a player", value);
  quest._require_present(value);
}

/** Checks one value. */
export type Check = (what: string, value: unknown) => void;

function rule(wanted: string, holds: (value: unknown) => boolean): Check {
  return (what: string, value: unknown): void => {
    if (!holds(value)) refuse(what, wanted, value);
  };
}

/** Times beyond this could not be counted in milliseconds. */
const LARGEST = 1e12;
const isNumber = (value: unknown): value is number => typeof value === "number" && Math.abs(value) <= LARGEST;

export const anything: Check = (): void => {};
export const text: Check = rule("text", (value) => typeof value === "string" && value !== "");
export const flag: Check = rule("true or false", (value) => typeof value === "boolean");
export const func: Check = rule("a function", (value) => typeof value === "function");
export const number: Check = rule("a number", isNumber);
export const amount: Check = rule("a number, 0 or more", (value) => isNumber(value) && value >= 0);
export const positive: Check = rule("a number above 0", (value) => isNumber(value) && value > 0);
export const count: Check = rule("a whole number, 0 or more", (value) => Number.isInteger(value) && Number(value) >= 0);
export const limit: Check = rule("a number, 0 or more", (value) => typeof value === "number" && value >= 0);
export const record: Check = rule(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value) && !isEntity(value),
);

export function listOf(item: Check): Check {
  return (what: string, value: unknown): void => {
    if (!Array.isArray(value)) refuse(what, "a list", value);
    for (const each of value) item(`${what}: each entry`, each);
  };
}

export function oneOf(words: readonly string[]): Check {
  return (what: string, value: unknown): void => {
    if (words.includes(value as string)) return;
    refuse(
      what,
      `one of ${words.join(", ")}`,
      value,
      typeof value === "string" ? quest._suggest(value, [...words]) : "",
    );
  };
}

/** Checks the value with `other` unless it is of this type. */
export function orType(type: "function" | "string" | "boolean", other: Check): Check {
  return (what: string, value: unknown): void => {
    if (typeof value !== type) other(what, value);
  };
}

/** An unknown option is an error, as it is nearly always a misspelling. */
export function checkOptions(caller: string, options: unknown, checks: Readonly<Record<string, Check>>): void {
  record(`${caller}: its options`, options);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(checks, name)) {
      const known = Object.keys(checks);
      throw new Error(
        `${caller} has no option "${name}".${quest._suggest(name, known) || ` It has ${known.join(", ")}.`}`,
      );
    }
    if (value !== undefined) checks[name]!(`${caller}: "${name}"`, value);
  }
}
