// Most of the API is written one function to a row:
//
//     Name/Alias~lua_name(parameter | optional:type) result @player - What it does.
//
// A row without a result is forwarded, and one with a result is asked. A result that ends in "!" is the outcome of a
// command: the call is forwarded, and gives the game's answer if there is one. A lone "~" makes Lua's name from the
// first. "@player" and "@npc" make a `quest` function act on the event's; "@perl" and "@lua" are `only`.

import { type Data, type Field, FieldError } from "../base/fields/index.ts";
import { enrolAsked } from "../core/answers/answer.ts";
import { type LazyTable, lazy } from "../core/definitions/catalog.ts";
import {
  type ApiClass,
  type ApiFunction,
  type ApiSpec,
  ask,
  givenArguments,
  type Subject,
} from "../core/definitions/function.ts";
import type { Frame } from "../core/runtime/frame.ts";
import type { ScriptObject } from "../core/runtime/script-object.ts";
import { ScriptError } from "../sandbox/values.ts";
import { command } from "./commands.ts";
import { forGame, parametersOf, REFERENCES, typeNamed } from "./row-types.ts";

const ROW = /^([^\s(]+)(?:\((.*?)\))?(?: ([^\s@-]+))?((?: @\w+)*) - (.+)$/s;
/** Where a word ends in `GetZonePEQZone` or `IsAENukeSpell`. */
const WORD_END = /(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;

/** Gets the object, or for `quest` the frame, and then the row's arguments. */
export type RowCode<Self> = (self: Self, ...args: never[]) => unknown;
type Code = (self: Subject, ...args: unknown[]) => unknown;
type Extras = Pick<ApiSpec<readonly Field[], unknown>, "order" | "unused">;

interface Row {
  readonly name: string;
  readonly result: string | undefined;
  readonly spec: ApiSpec<readonly Field[], unknown> & { readonly params: readonly Field[] };
}

function resultType(word: string): Field {
  const type = typeNamed(word.replace("!", ""));
  return type.kind === "object" || word.endsWith("!") ? type.orNull() : type;
}

export function parseRow(written: string, extras: Extras = {}): Row {
  const [, names, params = "", result, marks, doc] = ROW.exec(written.trim()) ?? [];
  if (!names) throw new Error(`This is not a row: ${written}`);
  const [own, lua] = names.split("~") as [string, string?];
  const [name, ...aliases] = own.split("/") as [string, ...string[]];
  const spec = {
    ...extras,
    doc: doc!,
    params: parametersOf(params),
    aliases,
    ...(lua !== undefined && { lua: lua || name.replace(WORD_END, "_").toLowerCase() }),
    ...(result !== undefined && { returns: resultType(result) }),
    only: (["perl", "lua"] as const).find((language) => marks!.includes(`@${language}`)),
    needs: (["player", "npc"] as const).find((whom) => marks!.includes(`@${whom}`)),
  };
  return { name, result, spec };
}

function subjectOf(self: Subject, { spec: { needs } }: Row): Subject {
  if (needs === undefined) return self;
  return needs === "player" ? (self as Frame).requireClient() : (self as Frame).requireNpc();
}

function sent({ spec }: Row, args: readonly unknown[]): Data[] {
  const given = args.map((arg) => (arg === undefined || Array.isArray(arg) ? arg : forGame(arg)));
  return givenArguments(spec.params, given);
}

function forwardedRow(on: ApiClass<Subject>, row: Row): ApiFunction {
  const { name, result, spec } = row;
  const run: Code = (self, ...args) => {
    const subject = subjectOf(self, row);
    self.zone.forward(name, subject, sent(row, args));
    return result === undefined ? undefined : ask(subject, name, sent(row, args), spec.returns!, null);
  };
  if (result === undefined) return on.define(name, "forwarded", spec, run);
  const doc = `${spec.doc} The result is asked, and is null if nothing answers.`;
  return enrolAsked(on.define(name, "forwarded", { ...spec, doc }, run));
}

function askedRow(on: ApiClass<Subject>, row: Row, known?: Code): ApiFunction {
  const { name, spec } = row;
  const reference = REFERENCES[row.result!];
  const run: Code = (self, ...args) => {
    const own = known?.(self, ...args);
    if (own !== undefined) return own;
    const answer = ask(subjectOf(self, row), name, sent(row, args), reference?.answer ?? spec.returns!);
    if (!reference) return answer;
    const found = reference.find(self.zone, answer as never) as ScriptObject | undefined;
    return found?.apiClass.name === row.result || (found && row.result === "Mob") ? found : null;
  };
  const described = reference ? { ...spec, doc: `${spec.doc} ${reference.doc}`, answer: reference.answer } : spec;
  return enrolAsked(on.define(name, "asked", described, run, known));
}

export function linesOf(text: string): string[] {
  return text.split("\n").filter((line) => line.trim() !== "");
}

/** Forwarded and asked functions, one to a line. */
export function rows<Self extends Subject>(on: ApiClass<Self>, text: string): ApiFunction[] {
  return linesOf(text).map((line) => {
    const row = parseRow(line);
    return row.result === undefined || row.result.endsWith("!") ? forwardedRow(on, row) : askedRow(on, row);
  });
}

export function table<Self extends Subject>(on: ApiClass<Self>, text: string): LazyTable {
  return lazy(on, () => rows(on, text));
}

/** Makes functions of one class from a row and its code. */
export interface Makers<Self> {
  /** Modelled, with no `call` effect of its own. */
  readonly model: (row: string, run: RowCode<Self>, extras?: Extras) => ApiFunction;
  /** Modelled, and also a `call` effect unless the code returns false. */
  readonly act: (row: string, run: RowCode<Self>, extras?: Extras) => ApiFunction;
  /** Asked, unless the code knows the answer. */
  readonly know: (row: string, known: RowCode<Self>, extras?: Extras) => ApiFunction;
}

export function makers<Self extends Subject>(on: ApiClass<Self>): Makers<Self> {
  return {
    model(written: string, run: RowCode<Self>, extras?: Extras): ApiFunction {
      const { name, spec } = parseRow(written, extras);
      const code = run as ApiFunction["run"];
      return on.define(name, "modelled", spec, code, code);
    },
    act(written: string, run: RowCode<Self>, extras?: Extras): ApiFunction {
      const row = parseRow(written, extras);
      const told = (self: Subject, args: readonly unknown[]): [string, Data[]] => [
        subjectOf(self, row).name,
        sent(row, args),
      ];
      return command(on, row.name, { ...row.spec, run: run as never, told })[0]!;
    },
    know: (written: string, known: RowCode<Self>, extras?: Extras): ApiFunction =>
      askedRow(on, parseRow(written, extras), known as Code),
  };
}

/** A lazy table of functions that have code. */
export function coded<Self extends Subject>(
  on: ApiClass<Self>,
  make: (makers: Makers<Self>) => readonly (ApiFunction | readonly ApiFunction[])[],
): LazyTable {
  return lazy(on, () => make(makers(on)).flat());
}

/** Checks an argument that the row took as `data`. */
export function checked<T>(type: Field<T>, given: unknown): T {
  try {
    return type.read(given);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    error.path.unshift(type.label);
    throw new ScriptError(error.sentence());
  }
}
