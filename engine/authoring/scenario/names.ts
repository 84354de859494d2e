// An `expect_no` about someone who does not exist could never fail, so it is refused.

import { didYouMean, InputError, quote } from "../../base/input/index.ts";
import { zoneFileOf } from "../../core/config/read-zone.ts";
import { WORLD_FILE } from "../../core/config/world-config.ts";
import * as classes from "../../core/definitions/classes.ts";
import type { Engine } from "../../host/index.ts";
import { type Matcher, NAME_FIELDS } from "./matcher.ts";

/** What the engine adds to a name: an entity id, an instance id, or that it is a corpse. */
const SUFFIX = /(@\d+|:\d+|['`]s[_ ]corpse\d*)$/i;
const QUOTED = /(["'`])([^\n"]{1,64}?)\1/g;
const YAML_VALUE = /[^\n:,[\]{}"]+/g;

function keyOf(name: string): string {
  return name
    .replace(SUFFIX, "")
    .toLowerCase()
    .replace(/[#'"]|^\s*-\s/g, "")
    .trim()
    .replaceAll(" ", "_")
    .replaceAll("`", "-");
}

function textsIn(value: unknown): string[] {
  if (typeof value === "object" && value !== null) return Object.values(value).flatMap(textsIn);
  return value === undefined ? [] : [String(value)];
}

function isFunction({ world }: Engine, name: string): boolean {
  return Object.values(classes).some((each) =>
    [...world.api.functionsOf(each).keys()].some((known) => keyOf(known) === name),
  );
}

/** The fields of an `expect_no` or an `expect_lockout` that hold names. */
export function namedIn(matcher: Matcher): string[] {
  return ("expedition" in matcher ? ["expedition", "event"] : NAME_FIELDS).filter((field) => field in matcher);
}

/** The names that a scenario has met, and those that its world could bring up. */
export class KnownNames {
  /** As they are spelt, by key. */
  private readonly met: Map<string, string> = new Map();

  constructor(private readonly engine: Engine) {}

  /** Notes whom a log line or an effect names. */
  meet(record: object): void {
    for (const [key, value] of Object.entries(record)) {
      if (!/^(text|title|event|effect)$/i.test(key)) for (const name of textsIn(value)) this.met.set(keyOf(name), name);
    }
  }

  /** Throws an `InputError` if the expectation names someone or something that is nowhere. */
  check(matcher: Matcher): void {
    for (const field of namedIn(matcher)) {
      const name = matcher[field];
      if (typeof name !== "string" || name === "" || this.has(name, field === "name")) continue;
      const hint = didYouMean(name, [...this.met.values(), ...this.inWorld()]);
      throw new InputError(
        `Nothing in this scenario or its world is called ${quote(name)}, so this step could never fail.${hint}`,
      );
    }
  }

  /** The cheap places come first: the last one reads every script. */
  private has(name: string, mayBeFunction: boolean): boolean {
    const key = keyOf(name);
    const { lookup } = this.engine.world;
    const isIt = (other: string): boolean => keyOf(other) === key;
    if (this.met.has(key) || this.inWorld().some(isIt) || (mayBeFunction && isFunction(this.engine, key))) return true;
    if (/^(quest|entity_list|replay_timer|\d+)$/.test(key) || lookup.resolveNpcType(name, undefined).id !== 0)
      return true;
    return lookup.zoneId(key) !== 0 || this.isInFiles(isIt);
  }

  private inWorld(): string[] {
    const { zones, library, config } = this.engine.world;
    const present = [...zones.values()].flatMap((zone) => [zone, ...zone.entities.mobs.values(), ...zone.loaded.users]);
    const described = [...config.npc_types.values(), ...config.items.values()];
    return [...[...present, ...described].map(({ name }) => name), ...library.files.zoneNames()];
  }

  /** As a script's own name, as a whole text in a script, or as a value in YAML. */
  private isInFiles(isIt: (name: string) => boolean): boolean {
    const { files } = this.engine.world.library;
    const mentions = (file: string | undefined, pattern: RegExp): boolean => {
      try {
        return (
          file !== undefined && [...files.read(file).matchAll(pattern)].some((match) => isIt(match[2] ?? match[0]))
        );
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    };
    const scripts = files.scripts();
    if (scripts.some((file) => isIt(file.replace(/^.*\/|\.\w+$/g, "")))) return true;
    const settings = [files.find(WORLD_FILE, [""]), ...files.zoneNames().map((zone) => zoneFileOf(files, zone))];
    return settings.some((file) => mentions(file, YAML_VALUE)) || scripts.some((file) => mentions(file, QUOTED));
  }
}
