import { PLUGINS, specifierOf } from "../layout.ts";
import type { Source } from "../translator.ts";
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

export function learnPlugins(sources: readonly Source[]): Plugins {
  const plugins: Plugins = { subs: new Map(), setters: new Map() };
  const files = sources.filter(({ path }) => isPlugin(path));
  // The second round knows what the plugins of other files return.
  for (const file of [...files, ...files]) learn(file, plugins);
  return plugins;
}

function sets(use: Use): boolean {
  return changes(use) || use.role === "fill";
}

function learn(source: Source, plugins: Plugins): void {
  const module = specifierOf(source.path);
  try {
    const { program } = convert(source, plugins).translation;
    for (const { name, alias, shape = "scalar", result, mayGiveNothing, gap } of program.named.values()) {
      if (!CALLER_ACCESS.has(name))
        plugins.subs.set(name, { module, alias, shape, type: result.type || ANY, mayGiveNothing, gap });
    }
    for (const [key, { uses }] of program.globals) {
      if (uses.some((use) => !use.scope.sub && sets(use))) plugins.setters.set(key, module);
    }
  } catch (error) {
    // It is reported when the plugin itself is translated.
    if (!(error instanceof PerlSyntaxError)) throw error;
  }
}
