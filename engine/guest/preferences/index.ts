// `questhost/preferences`: settings that players choose, checked and stored.

import * as check from "../shared/checks.ts";
import { checkClient, following } from "../ui/checks.ts";
import type { OpenWindow } from "../ui/index.ts";
import { between } from "../ui/rules.ts";
import { allEntries, Entry } from "./entry.ts";
import * as kinds from "./kinds.ts";
import type {
  ChoiceOptions,
  NameOptions,
  NumericOptions,
  Preference,
  PreferenceOptions,
  TextOptions,
  Value,
} from "./types.ts";
import { preferencesWindow } from "./window.tsx";

export type * from "./types.ts";

/** A dot would make it a nested key of the stored data. */
const KEY = /^[A-Za-z][\w-]{0,63}$/;
const LONGEST_TEXT = 65536;
const LENGTH = { max_length: following(between(2, LONGEST_TEXT)) };
const COMMON: Record<keyof PreferenceOptions<Value>, check.Check> = {
  label: check.text,
  description: check.text,
  category: check.text,
  scope: check.oneOf(["character", "player"]),
  default: check.anything,
  random: check.func,
  apply: check.func,
  apply_updated: check.func,
  priority: check.number,
  is_accessible: check.func,
  is_valid: check.func,
};

function redraw(client?: Client): void {
  preferencesWindow.update_all(client);
}

function define<T extends Value, Options extends PreferenceOptions<T>>(
  makeKind: (what: string, options: Options) => kinds.Kind<T>,
  key: string,
  options: Options,
  ownOptions: Record<string, check.Check> = {},
): Preference<T> {
  const what = `preference.${makeKind.name}`;
  if (typeof key !== "string" || !KEY.test(key)) check.refuse(`${what}: "key"`, 'a word such as "hair_color"', key);
  check.checkOptions(what, options, { ...COMMON, ...ownOptions });
  const entry = new Entry(key, makeKind(what, options), { ...options }, redraw);
  const checked = (method: string, client: Client): Client => {
    checkClient(`${key}.${method}: "client"`, client);
    return client;
  };
  return Object.freeze({
    key,
    get: (client: Client): T => entry.get(checked("get", client)),
    set: (client: Client, value: T): boolean => entry.set(checked("set", client), value),
    reset: (client: Client): boolean => entry.reset(checked("reset", client)),
  });
}

/** Each defines a preference. Call them at a script's top level. */
export const preference = Object.freeze({
  /** Without a default, it starts at random. */
  numeric(key: string, options: NumericOptions): Preference<number> {
    const own = { minimum: check.number, maximum: check.number, step: check.positive, unit: check.text };
    return define(kinds.numeric, key, options, own);
  },
  /** Without a default, it starts as true. */
  toggle(key: string, options: PreferenceOptions<boolean> = {}): Preference<boolean> {
    return define(kinds.toggle, key, options);
  },
  /** Without a default, it starts at random. */
  choice<const T extends string>(key: string, options: ChoiceOptions<T>): Preference<T> {
    const given = options as unknown as ChoiceOptions<string>;
    return define(kinds.choice, key, given, { choices: check.anything }) as Preference<T>;
  },
  /** It reads as six hex digits, without "#". Without a default, it starts at random. */
  color(key: string, options: PreferenceOptions<string> = {}): Preference<string> {
    return define(kinds.color, key, options);
  },
  /** Without a default, it starts as the character's name. */
  name(key: string, options: NameOptions = {}): Preference<string> {
    return define(kinds.name, key, options, { ...LENGTH, allow_numbers: check.flag });
  },
  /** Any one line. Without a default, it starts empty. */
  text(key: string, options: TextOptions = {}): Preference<string> {
    return define(kinds.text, key, options, LENGTH);
  },
});

/** Opens the window of all the preferences that the zone's scripts have defined. */
export function open_preferences(client: Client): OpenWindow<object> | null {
  checkClient('open_preferences: "client"', client);
  return preferencesWindow.open(client, { source: client });
}

/** Calls every `apply`, in order of priority, as entering a zone does. */
export function apply_preferences(client: Client): void {
  checkClient('apply_preferences: "client"', client);
  const priorityOf = ({ options }: Entry): number => options.priority ?? 0;
  for (const entry of allEntries().sort((a, b) => priorityOf(a) - priorityOf(b))) entry.apply(client);
}

/** Gives every preference of the character, but none of the player, a new random value. */
export function randomize_preferences(client: Client): void {
  checkClient('randomize_preferences: "client"', client);
  for (const entry of allEntries()) if (entry.options.scope !== "player") entry.randomize(client);
}

quest.register_signal($zone, "EVENT_ENTERZONE", (_zone: Entity, { client }: EnterzoneEvent) =>
  apply_preferences(client),
);
