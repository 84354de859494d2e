import { PLUGINS, specifierOf } from "../layout.ts";
import type { InPlace, Source } from "../translator.ts";
import { changes, type Program, type Use } from "./analysis/model.ts";
import { convert } from "./convert.ts";
import { CALLER_ACCESS } from "./emit/standard-plugins.ts";
import type { Plugin } from "./emit/translation.ts";
import { PerlSyntaxError } from "./syntax/scanner.ts";
import { ANY } from "./types.ts";

/** EQEmu loads all plugins into one package. */
export interface Plugins {
  readonly subs: Map<string, Plugin>;
  /** For each variable that a plugin sets as it loads, that plugin's module. */
  readonly setters: Map<string, string>;
}

const QUALIFIED_VARIABLE = /([$@%])plugin::(\w+)([[{]?)/g;

export function isPlugin(path: string): boolean {
  return path === "plugin.pl" || path.startsWith(PLUGINS);
}

/** The variables of the plugins' package that a script names, by sigil and name. */
function variablesNamedIn(text: string): string[] {
  return Array.from(
    text.matchAll(QUALIFIED_VARIABLE),
    ([, sigil, name, bracket]) => `${bracket === "[" ? "@" : bracket === "{" ? "%" : sigil}${name}`,
  );
}

/** A module loads only when it is imported, so a file imports the plugins that set the variables which it reads. */
export function settersFor({ path, text }: Source, { globals }: Program, { setters }: Plugins): string[] {
  const unset = isPlugin(path) ? [...globals].filter(([, { uses }]) => !uses.some(sets)).map(([key]) => key) : [];
  const modules = [...variablesNamedIn(text), ...unset].flatMap((key) => setters.get(key) ?? []);
  return [...new Set(modules)].filter((module) => module !== specifierOf(path));
}

/** What one plugin file adds to the package, and the subs that it looked up there on the way. */
interface Contribution {
  readonly subs: readonly (readonly [name: string, Plugin])[];
  /** The variables that it sets as it loads. */
  readonly variables: readonly string[];
  readonly lookups: readonly (readonly [name: string, found: string])[];
}

/** Notes which subs a translation looks for. */
class WatchedSubs extends Map<string, Plugin> {
  readonly asked: Set<string> = new Set();

  override get(name: string): Plugin | undefined {
    this.asked.add(name);
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

/** In place, only the files that a change concerns are read again. */
export function learnPlugins(sources: readonly Source[], inPlace?: InPlace): Plugins {
  const plugins: Plugins = { subs: new Map(), setters: new Map() };
  const files = sources.filter(({ path }) => isPlugin(path));
  const stillHolds = ({ lookups }: Contribution): boolean =>
    lookups.every(([name, found]) => lookUp(plugins, name) === found);
  // The second round knows what the plugins of other files return.
  for (const round of ["first", "second"]) {
    for (const file of files) {
      const make = (): Contribution => contributionOf(file, plugins);
      const { subs, variables } =
        inPlace?.rememberOf(`${round} round of ${file.path}`, file, make, stillHolds) ?? make();
      for (const [name, plugin] of subs) plugins.subs.set(name, plugin);
      for (const key of variables) plugins.setters.set(key, specifierOf(file.path));
    }
  }
  return plugins;
}

function lookUp({ subs }: Plugins, name: string): string {
  return JSON.stringify(subs.get(name) ?? null);
}

function sets(use: Use): boolean {
  return changes(use) || use.role === "fill";
}

function contributionOf(source: Source, plugins: Plugins): Contribution {
  const module = specifierOf(source.path);
  const watched = new WatchedSubs(plugins.subs);
  try {
    const { program } = convert(source, { ...plugins, subs: watched }).translation;
    const named = [...program.named.values()].filter(({ name }) => !CALLER_ACCESS.has(name));
    return {
      subs: named.map(({ name, alias, shape = "scalar", result, mayGiveNothing, gap }) => [
        name,
        { module, alias, shape, type: result.type || ANY, mayGiveNothing, gap },
      ]),
      variables: [...program.globals].flatMap(([key, { uses }]) =>
        uses.some((use) => !use.scope.sub && sets(use)) ? key : [],
      ),
      lookups: Array.from(watched.asked, (name) => [name, lookUp(plugins, name)]),
    };
  } catch (error) {
    // It is reported when the plugin itself is translated.
    if (!(error instanceof PerlSyntaxError)) throw error;
    return { subs: [], variables: [], lookups: [] };
  }
}
