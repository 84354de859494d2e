import { type Data, Field, mismatch, type ValuesOf } from "../../base/fields/index.ts";
import { enrolAsked } from "../answers/answer.ts";
import { storedAnswer } from "../answers/stored/index.ts";
import type { Frame } from "../runtime/frame.ts";
import { ScriptObject } from "../runtime/script-object.ts";

export type ApiKind = "modelled" | "forwarded" | "asked";

export type Language = "perl" | "lua";

const QUESTION_FUEL = 100;

/** What a function is called on: an object, or for `quest.*` the running event. */
export type Subject = ScriptObject | Frame;

export interface ApiSpec<P extends readonly Field[], R> {
  readonly doc: string;
  /** Statements for an NPC's handler, which the reference shows and test/docs/function-examples.test.ts runs. */
  readonly example?: string | undefined;
  readonly params?: P;
  /** Left out, the function returns nothing. */
  readonly returns?: Field<R>;
  /** Other names for the same function. */
  readonly aliases?: readonly string[];
  /** For `quest.*`: the name of the same function, with the same arguments, under Lua's `eq.`. */
  readonly lua?: string;
  /** This overload is one language's alone, and there it wins over a shared one that fits as well. */
  readonly only?: Language | undefined;
  /** A language that writes the arguments otherwise: their names in its order, with a bar before the optional ones. */
  readonly order?: Readonly<Partial<Record<Language, string | readonly string[]>>> | undefined;
  /** The parameters that change nothing, each with the reason, which the reference prints. */
  readonly unused?: Readonly<Record<string, string>> | undefined;
  /** For an asked function whose answer is not itself the result: the answer's type. */
  readonly answer?: Field | undefined;
  /** For `quest.*`: it is an error in an event that has no player, or in a script that has no NPC. */
  readonly needs?: "player" | "npc" | undefined;
  /** For the `questhost/*` modules only: left out of the authors' types and the reference. */
  readonly isInternal?: boolean;
  /** A whole TypeScript signature, from `<` or `(` on, where the fields cannot express it. */
  readonly signature?: string;
}

export interface ApiFunction extends ApiSpec<readonly Field[], unknown> {
  readonly owner: ApiClass<Subject>;
  readonly name: string;
  readonly kind: ApiKind;
  readonly params: readonly Field[];
  /** The arguments have been checked against `params`. */
  readonly run: (self: never, ...args: never[]) => unknown;
  /** The code that alone gets the arguments. Undefined where they all go to the game. */
  readonly reader: ((self: never, ...args: never[]) => unknown) | undefined;
}

export type Run<Self, P extends readonly Field[], R> = (self: Self, ...args: [...ValuesOf<P>]) => R;

/** An argument as it appears in an effect. */
export function toData(value: unknown): Data {
  if (value instanceof ScriptObject) return value.name;
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, entry]) => [key, toData(entry)]));
  return Array.isArray(value) ? value.map(toData) : ((value ?? null) as Data);
}

/** The arguments that the script gave: optional ones that it left out are dropped from the end. */
export function givenArguments(params: readonly Field[], args: readonly unknown[]): Data[] {
  const flat = params.at(-1)?.isRest ? [...args.slice(0, -1), ...(args.at(-1) as unknown[])] : args;
  return flat.slice(0, flat.findLastIndex((value) => value !== undefined) + 1).map(toData);
}

/** Puts a question to the game, as the asked function `name` would. With no answer, it is the script's error. */
export function ask<R>(self: Subject, name: string, args: Data[], returns: Field<R>, otherwise?: R): R {
  const { zone, name: on } = self;
  const { answers } = zone.world;
  zone.runner.charge(QUESTION_FUEL + answers.effort(name));
  const stored = storedAnswer(self, name, args, returns) as R | undefined;
  return answers.ask({ name, on, args, zone: zone.name }, returns, stored ?? otherwise, stored !== undefined);
}

/** Refuses a definition whose code leaves out an argument, unless `unused` gives the reason. */
function checkTakesAll({ name, params, unused, reader }: ApiFunction): void {
  if (!reader || reader.length > params.length) return;
  const dropped = params.slice(Math.max(0, reader.length - 1)).find(({ label }) => !unused?.[label]);
  // A function's length stops short of a rest parameter, and of one with a default.
  if (!dropped || /^[^(=]*\([^)]*(?:\.\.\.|=)/.test(String(reader))) return;
  throw new Error(`${name} accepts "${dropped.label}" and ignores it. Use it, or give the reason under "unused".`);
}

/** A kind of object that scripts can hold, or `quest` itself. */
export class ApiClass<Self extends Subject> {
  private readonly lineage: ReadonlySet<string>;

  constructor(
    readonly name: string,
    readonly doc: string,
    readonly parent?: ApiClass<Subject>,
  ) {
    this.lineage = new Set([name, ...(parent?.lineage ?? [])]);
  }

  /** Whether this class is `other` or derives from it. */
  isA(other: ApiClass<Subject>): boolean {
    return this === other || this.lineage.has(other.name);
  }

  /** A parameter, result or variable of this class. */
  field(label: string = ""): Field<Self> {
    const wanted = `${/^[AEIOUN]/.test(this.name) ? "an" : "a"} ${this.name}`;
    const convert = (value: unknown): Self => {
      if (value instanceof ScriptObject && value.apiClass.isA(this)) return value as Self;
      throw mismatch(wanted, value);
    };
    return new Field({ kind: "object", label, type: this.name, className: this.name, convert });
  }

  /** A function whose state the host keeps. */
  modelled<const P extends readonly Field[] = [], R = void>(
    name: string,
    spec: ApiSpec<P, R> & { readonly run: Run<Self, P, NoInfer<R>> },
  ): ApiFunction {
    const run = spec.run as ApiFunction["run"];
    return this.define(name, "modelled", spec, run, run);
  }

  /** A command for the game, which becomes a `call` effect. */
  forwarded<const P extends readonly Field[] = []>(name: string, spec: ApiSpec<P, void>): ApiFunction {
    const run = (self: Subject, ...args: unknown[]): void =>
      self.zone.forward(name, self, givenArguments(spec.params ?? [], args));
    return this.define(name, "forwarded", spec, run);
  }

  /**
   * A question for the game. `known` gives the answer where the host has it, as after a script has set the value, and
   * `otherwise` the one that follows from what the host keeps, if nobody gives another.
   */
  asked<const P extends readonly Field[] = [], R = never>(
    name: string,
    spec: ApiSpec<P, R> & {
      readonly returns: Field<R>;
      readonly known?: Run<Self, P, NoInfer<R> | undefined>;
      readonly otherwise?: Run<Self, P, NoInfer<R>>;
    },
  ): ApiFunction {
    const known = spec.known as ((self: Subject, ...args: unknown[]) => R | undefined) | undefined;
    const otherwise = spec.otherwise as typeof known;
    const run = (self: Subject, ...args: unknown[]): R =>
      known?.(self, ...args) ??
      ask(self, name, givenArguments(spec.params ?? [], args), spec.returns, otherwise?.(self, ...args));
    return enrolAsked(this.define(name, "asked", spec, run, known), otherwise !== undefined);
  }

  define(
    name: string,
    kind: ApiKind,
    spec: ApiSpec<readonly Field[], unknown>,
    run: ApiFunction["run"],
    reader?: ApiFunction["run"],
  ): ApiFunction {
    const { doc, params = [], returns, aliases, lua, only, order, unused, answer, needs, isInternal, signature } = spec;
    // One shape for all, as every API call reads these.
    const described = { owner: this, name, kind, doc, params, returns, aliases, lua, only, order, unused, answer };
    const definition = Object.assign(described, { needs, isInternal, signature, example: spec.example, run, reader });
    checkTakesAll(definition);
    return definition;
  }
}

/** As a script writes it: `quest.say`, `Mob.GetX`. */
export function qualifiedName({ owner, name }: ApiFunction): string {
  return `${owner.name}.${name}`;
}
