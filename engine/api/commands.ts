// Ways to write long tables of functions briefly.

import { type Data, type Field, field } from "../base/fields/index.ts";
import { client, mob, npc, quest } from "../core/definitions/classes.ts";
import {
  type ApiClass,
  type ApiFunction,
  type ApiSpec,
  givenArguments,
  type Run,
  type Subject,
} from "../core/definitions/function.ts";
import type { Frame } from "../core/runtime/frame.ts";
import type { Mob } from "../core/world/mob.ts";
import { itemField } from "../protocol/item-id.ts";

const TYPES: Readonly<Record<string, (label: string) => Field>> = {
  integer: field.integer,
  number: field.number,
  text: field.text,
  flag: field.boolean,
  data: field.data,
  item: itemField,
  Mob: (label: string): Field => mob.field(label),
  Client: (label: string): Field => client.field(label),
};

/** `"spell_id target:Mob | slot quiet:flag"`: whole numbers unless a type follows, and optional after the bar. */
export function parameters(written: string): Field[] {
  const [required = [], optional = []] = written.split("|").map((half) =>
    (half.match(/\S+/g) ?? []).map((word): Field => {
      const [label, type = label === "item_id" ? "item" : "integer"] = word.split(":");
      return TYPES[type]!(label!);
    }),
  );
  return [...required, ...optional.map((param) => param.optional())];
}

/** A method's name on `quest`, and under Lua's `eq.` if it is there. */
export type QuestNames = readonly [perl: string, lua?: string];

export interface MethodSpec<Self, P extends readonly Field[], R> extends ApiSpec<P, R> {
  readonly quest?: QuestNames | undefined;
  /** Whom the `quest` function acts on, if not the event's own object of this class. */
  readonly questOn?: ApiClass<Mob> | undefined;
  /** Where the `quest` function's arguments are written otherwise than the method's. */
  readonly onQuest?: Pick<ApiSpec<P, R>, "only" | "order"> | undefined;
  /** The `on` and `args` of the `call` effect, if not the object's name and the arguments as given. */
  readonly told?: (self: Subject, args: readonly unknown[]) => [on: string | Subject, args: Data[]];
  readonly run?: Run<Self, P, NoInfer<R>> | undefined;
}

function actor(frame: Frame, on: ApiClass<Subject>): Mob {
  if (on === client) return frame.requireClient();
  return on === npc ? frame.requireNpc() : frame.mob;
}

type Act = (self: Subject, ...args: unknown[]) => unknown;

function withTwin(
  method: ApiFunction,
  spec: MethodSpec<never, never, unknown>,
  act: (name: string) => Act,
): ApiFunction[] {
  if (!spec.quest) return [method];
  const [name, lua] = spec.quest;
  const on = spec.questOn ?? method.owner;
  const whom = on === client ? "the event's player" : on === npc ? "this NPC" : "this NPC or player";
  const doc = `As \`${method.name}\` on ${whom}. ${method.doc}`;
  const run = act(name);
  const needs = on === client ? "player" : on === npc ? "npc" : undefined;
  const { params, returns, unused, only, order } = method;
  const twin = { doc, lua, needs, params, returns, unused, only, order, ...spec.onQuest } as const;
  return [
    method,
    quest.define(name, method.kind, twin, (frame: Frame, ...args: unknown[]) => run(actor(frame, on), ...args)),
  ];
}

/** A command for the game. With `run` the host keeps its result too, and it counts as modelled. */
export function command<Self extends Subject, const P extends readonly Field[] = [], R = void>(
  on: ApiClass<Self>,
  name: string,
  spec: MethodSpec<Self, P, R>,
): ApiFunction[] {
  const act =
    (calledAs: string): Act =>
    (self: Subject, ...args: unknown[]): unknown => {
      const { trade } = self.zone.world;
      const undoable = trade?.undoCount;
      const result = (spec.run as Act | undefined)?.(self, ...args);
      // False is a refusal, which leaves the game nothing to do.
      if (result === false) return result;
      self.zone.forward(calledAs, ...(spec.told?.(self, args) ?? [self, givenArguments(spec.params ?? [], args)]));
      const outlastsFailure = spec.run && self !== trade?.player && undoable === trade?.undoCount;
      if (outlastsFailure) trade?.letStand(calledAs);
      return result;
    };
  return withTwin(on.define(name, spec.run ? "modelled" : "forwarded", spec, act(name)), spec as never, act);
}

/** A modelled method with no `call` effect of its own, which may be on `quest` too. */
export function method<Self extends Subject, const P extends readonly Field[] = [], R = void>(
  on: ApiClass<Self>,
  name: string,
  spec: MethodSpec<Self, P, R> & { readonly run: Run<Self, P, NoInfer<R>> },
): ApiFunction[] {
  return withTwin(on.modelled(name, spec), spec as never, () => spec.run as Act);
}

/** Name, parameters, what it does, and its names on `quest`. */
export type CommandRow = readonly [name: string, params: string, doc: string, ...quest: [] | QuestNames];

export function forwarded<Self extends Subject>(on: ApiClass<Self>, rows: readonly CommandRow[]): ApiFunction[] {
  return rows.flatMap(([name, params, doc, perl, lua]) => {
    const spec = { doc, params: parameters(params) };
    // On `quest` itself, the one further name is Lua's.
    if (on.name === quest.name) return command(on, name, { ...spec, ...(perl && { lua: perl }) });
    return command(on, name, { ...spec, quest: perl === undefined ? undefined : lua ? [perl, lua] : [perl] });
  });
}

/** Name, parameters, the answer's type, what is asked, and for `quest` Lua's name. */
export type QuestionRow = readonly [name: string, params: string, returns: string, doc: string, lua?: string];

export function asked<Self extends Subject>(on: ApiClass<Self>, rows: readonly QuestionRow[]): ApiFunction[] {
  return rows.map(([name, params, returns, doc, lua]) =>
    on.asked(name, { doc, params: parameters(params), returns: TYPES[returns]!(""), ...(lua && { lua }) }),
  );
}
