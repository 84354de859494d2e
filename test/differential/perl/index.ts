import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chooseForm, type Form, formsFor, parameterAt } from "../../../engine/core/definitions/overloads.ts";
import { isExported } from "../../../engine/translators/perl/catalog.ts";
import { isPlugin } from "../../../engine/translators/perl/plugins.ts";
import type { Source } from "../../../engine/translators/translator.ts";

import { findForms, findFunction, type Game } from "../game.ts";
import { Interpreter } from "../interpreter.ts";
import type { Ending, Language, Player } from "../language.ts";
import type { Stimulus } from "../plan.ts";
import type { StandIn } from "../stand-in.ts";
import { argumentOf, type Sent } from "./arguments.ts";
import { cluesOf } from "./clues.ts";
import { PluginIndex } from "./plugin-index.ts";

type Call = { draws: 1 } | { name: string; on: Sent | null; args: Sent[] };

const SECOND = 1000;
const STANDARD_PLUGINS = "standard-plugins.pl";

function answer(game: Game, call: Call): unknown {
  if ("draws" in call) return game.random();
  const on = (game.revive(call.on) ?? undefined) as StandIn | undefined;
  const forms = findForms(call.name, on, "perl") ?? [];
  const candidates = formsFor(forms, call.args.length);
  const read = (form: Form | undefined): unknown[] =>
    call.args.map((sent, index) => argumentOf(sent, form && parameterAt(form, index), game));
  const value = game.call(
    call.name,
    on,
    read(candidates.length > 1 ? chooseForm(forms, read(undefined)) : candidates[0]),
    "perl",
  );
  return value instanceof Map ? Object.fromEntries(value) : value;
}

class Original implements Player {
  private readonly perl: Interpreter<Call> = new Interpreter("perl", [join(import.meta.dirname, "harness.pl")]);
  private readonly standard: Source;

  constructor(private readonly plugins: PluginIndex) {
    const text = readFileSync(join(import.meta.dirname, STANDARD_PLUGINS), "utf8");
    this.standard = { path: STANDARD_PLUGINS, text };
  }

  load(source: Source, game: Game): Promise<Ending> {
    const plugins = [this.standard, ...this.plugins.filesFor(source)];
    const named = new Set([source, ...plugins].flatMap(({ text }) => text.match(/(?<=quest::)\w+/g) ?? []));
    const functions = [...named].filter((name) => findFunction(name, undefined));
    return this.perl.request({ load: source, plugins, functions, now: game.oracle.now / SECOND }, (call) =>
      answer(game, call),
    );
  }

  fire({ event, variables }: Stimulus, game: Game): Promise<Ending> {
    const exported = (sigil: "$" | "%"): [string, unknown][] =>
      Object.entries(variables).filter(([name]) => isExported(sigil, name));
    const scalars = exported("$").map(([name, value]) => [name, typeof value === "boolean" ? Number(value) : value]);
    const message = {
      now: game.oracle.now / SECOND,
      handlers: [event.name, ...(event.aliases ?? [])],
      scalars: { ...(variables.qglobals as object), ...Object.fromEntries(scalars) },
      hashes: Object.fromEntries(exported("%")),
    };
    return this.perl.request(message, (call) => answer(game, call));
  }

  close(): void {
    this.perl.close();
  }
}

const indexes = new WeakMap<object, PluginIndex>();

function pluginsOf(sources: ReadonlyMap<string, Source>): PluginIndex {
  if (!indexes.has(sources))
    indexes.set(sources, new PluginIndex([...sources.values()].filter(({ path }) => isPlugin(path))));
  return indexes.get(sources)!;
}

export const perl: Language = {
  name: "perl",
  program: "perl",
  clues: (source, sources) => cluesOf(source, pluginsOf(sources)),
  start: (sources) => new Original(pluginsOf(sources)),
};
