import { API_CATALOG, API_CLASSES, type ApiFunction, functionsOf } from "../../engine/api/index.ts";
import { FieldError } from "../../engine/base/fields/index.ts";
import type { Language } from "../../engine/core/definitions/function.ts";
import { chooseForm, type Form, nameIn, readForm } from "../../engine/core/definitions/overloads.ts";
import type { Random } from "../../engine/core/world/random.ts";
import type { Oracle } from "./oracle.ts";
import type { StandIn } from "./stand-in.ts";

/** Functions that only tell. They are not compared themselves: a wrong one shows in the commands that use its answer. */
const QUESTIONS = /^(?:get|is|has|can|count|calc|find|check(?!handin)|castto|does)|link$|exists$|^faction_?value$/i;
/** With its id, the name of an item that is being handed in. */
export const OFFERED_ITEM = "offered_";
/** On the script's own NPC, these are `quest`'s functions of the same names. */
const SPEECH = /^(?:Say|Emote|Shout)$/;
const MOST_COMMANDS = 1_000;
const MOST_CALLS = 20_000;
/** Lua prints 14 digits and Perl 15. */
const DIGITS = 12;
const QUEST = API_CLASSES.find(({ name }) => name === "quest")!;

export interface Registration {
  readonly event: string;
  /** Whose event it is: `npc`, `player`, `item` or `spell`. */
  readonly receiver: string;
  /** The side's own handle of the function. */
  readonly handler: unknown;
}

/** The script's own mistake, as in calling a function that does not exist. */
export class GameError extends Error {}

export function findFunction(name: string, on: StandIn | undefined): ApiFunction | undefined {
  return functionsOf(on?.apiClass ?? QUEST).get(name);
}

export function findForms(name: string, on: StandIn | undefined, language?: Language): readonly Form[] | undefined {
  return API_CATALOG.formsNamed(on?.apiClass ?? QUEST, language ? nameIn(name, language) : name);
}

function spell(_key: string, value: unknown): unknown {
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(DIGITS));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if ("$" in value) return `<${(value as { name?: string }).name}>`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.sort(([a], [b]) => (String(a) < String(b) ? -1 : 1)));
}

function describe(name: string, on: StandIn | undefined, args: readonly unknown[]): string {
  const given = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
  return `${on?.name ?? "quest"}.${name}(${JSON.stringify(given, spell).slice(1, -1)})`;
}

/** The recording API for one run of one side. */
export class Game {
  /** What is compared. */
  readonly commands: string[] = [];
  readonly registrations: Registration[] = [];
  private readonly draws: Random;
  private readonly pool: Map<string, number>;
  private calls: number = 0;

  constructor(
    readonly oracle: Oracle,
    offered: Readonly<Record<string, number>> = {},
  ) {
    this.draws = oracle.stream("random");
    this.pool = new Map(Object.entries(offered));
  }

  /** From 0 up to 1: the same sequence on both sides. */
  random(): number {
    return this.draws.next();
  }

  /** A call by an original. Its arguments are coerced as questhost's API does, and surplus ones dropped. */
  call(name: string, on: StandIn | undefined, given: readonly unknown[], language?: Language): unknown {
    const forms = findForms(name, on, language);
    if (!forms) throw new GameError(`${on?.className ?? "quest"} has no ${name}`);
    const form = chooseForm(forms, given);
    let args: unknown[];
    try {
      args = readForm(form, given);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      // EQEmu refuses too few arguments as well. Anything else it may accept, so the original goes on, and differs.
      if (error.message.startsWith("is missing")) throw new GameError(`${name}: an argument ${error.message}`);
      this.record(`${describe(name, on, given)} [questhost refuses: ${error.message}]`);
      return undefined;
    }
    return this.perform(form.definition, on, args);
  }

  /** A call whose arguments have been checked. */
  perform({ name, returns }: ApiFunction, on: StandIn | undefined, args: readonly unknown[]): unknown {
    if (++this.calls > MOST_CALLS) throw new GameError("too many calls");
    if (name === "ChooseRandom")
      return (args[0] as unknown[])[Math.floor(this.random() * (args[0] as unknown[]).length)];
    if (SPEECH.test(name) && on?.name === "npc") return this.call(name.toLowerCase(), undefined, args);
    // All of these settle the one trade that is going on.
    if (name === "CheckHandin")
      return this.call("handin", undefined, [Object.fromEntries(args[2] as Map<string, number>)]);
    if (name === "ReturnHandinItems") return this.call("return_items", undefined, []);
    if (name === "GetID" && on?.name.startsWith(OFFERED_ITEM)) return Number(on.name.slice(OFFERED_ITEM.length));
    const call = describe(name, on, args);
    if (!returns || !QUESTIONS.test(name)) this.record(call);
    if (name === "handin") return this.handin(args[0] as Map<unknown, number>);
    if (name === "get_qglobals") return this.oracle.questGlobals();
    if (on && /^Is(?:Client|NPC|Mob|Corpse)$/.test(name)) return on.isA(name.slice("Is".length));
    if (on && name.startsWith("CastTo")) {
      return on.isA(returns!.className!) ? on : this.oracle.cast.get(returns!.className!, on.name);
    }
    // A command may change any answer, so that a loop such as "while it has the item, take one" ends.
    return returns && this.oracle.value(returns, name, `${call} ${this.commands.length}`);
  }

  register(registration: Registration, id: unknown): void {
    this.record(describe(`register_${registration.receiver}_event`, undefined, [registration.event, id]));
    this.registrations.push(registration);
  }

  /** Turns an interpreter's JSON back into stand-ins. */
  revive(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.revive(item));
    const { $, name } = value as { $?: string; name?: string };
    if ($ !== undefined) return name === undefined ? null : this.oracle.cast.get($, name);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, this.revive(inner)]));
  }

  record(command: string): void {
    if (this.commands.length >= MOST_COMMANDS) throw new GameError("too many commands");
    this.commands.push(command);
  }

  private handin(required: Map<unknown, number>): boolean {
    const wanted = [...required].map(([key, amount]): [string, number] => [String(key), amount]);
    if (wanted.some(([key, amount]) => (this.pool.get(key) ?? 0) < amount)) return false;
    for (const [key, amount] of wanted) this.pool.set(key, (this.pool.get(key) ?? 0) - amount);
    return true;
  }
}
