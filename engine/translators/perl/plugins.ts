import { PLUGINS, specifierOf } from "../layout.ts";
import type { Source } from "../translator.ts";
import { changes, type Program } from "./analysis/model.ts";
import { convert } from "./convert.ts";
import { CALLER_ACCESS } from "./emit/standard-plugins.ts";
import type { Plugin } from "./emit/translation.ts";
import { PerlSyntaxError } from "./syntax/scanner.ts";
import { ANY } from "./types.ts";

/** EQEmu loads all plugins into one package. */
export interface Plugins {
  readonly subs: Map<string, Plugin>;
  /** The package's variables, by sigil and name, that one file reads and only another sets. */
  readonly variables: Set<string>;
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

/** A module loads only when it is imported, so a script imports the plugins that set the variables which it uses. */
export function settersFor({ path, text }: Source, { setters }: Plugins): string[] {
  const modules = variablesNamedIn(text).flatMap((key) => setters.get(key) ?? []);
  return [...new Set(modules)].filter((module) => module !== specifierOf(path));
}

/** Unless `sources` has all the scripts, any of them may use any of the package's variables. */
export function learnPlugins(sources: readonly Source[], hasAllScripts: boolean): Plugins {
  const plugins: Plugins = { subs: new Map(), variables: new Set(), setters: new Map() };
  const files = sources.filter(({ path }) => isPlugin(path));
  const variables = files.flatMap((file) => [...(learn(file, plugins)?.globals ?? [])]);
  const isSet = ([, { uses }]: (typeof variables)[number]): boolean =>
    uses.some((use) => changes(use) || use.role === "fill");
  const set = new Set(variables.filter(isSet).map(([key]) => key));
  for (const entry of variables)
    if (!hasAllScripts || (!isSet(entry) && set.has(entry[0]))) plugins.variables.add(entry[0]);
  for (const { text } of sources.filter(({ path }) => !isPlugin(path))) {
    for (const key of variablesNamedIn(text)) plugins.variables.add(key);
  }
  // The second round knows what the plugins of other files return.
  for (const file of files) learn(file, plugins);
  return plugins;
}

function learn(source: Source, plugins: Plugins): Program | undefined {
  const module = specifierOf(source.path);
  try {
    const { program } = convert(source, plugins).translation;
    for (const { name, alias, shape = "scalar", result, mayGiveNothing, gap } of program.named.values()) {
      if (!CALLER_ACCESS.has(name))
        plugins.subs.set(name, { module, alias, shape, type: result.type || ANY, mayGiveNothing, gap });
    }
    for (const [key, { uses }] of program.globals) {
      if (uses.some((use) => !use.scope.sub && (changes(use) || use.role === "fill"))) plugins.setters.set(key, module);
    }
    return program;
  } catch (error) {
    // It is reported when the plugin itself is translated.
    if (error instanceof PerlSyntaxError) return undefined;
    throw error;
  }
}
