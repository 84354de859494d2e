import type { Statement } from "../js/index.ts";
import { receiverOf } from "../layout.ts";
import type { Source } from "../translator.ts";
import { dropIdleClearing } from "./analysis/clearing.ts";
import { spellOutDynamicScope } from "./analysis/dynamic.ts";
import { chooseHomes } from "./analysis/homes.ts";
import { chooseNames } from "./analysis/naming.ts";
import { findParameters } from "./analysis/parameters.ts";
import { resolve } from "./analysis/resolve.ts";
import { moduleOf } from "./emit/module.ts";
import { reachesPlugins } from "./emit/standard-plugins.ts";
import { Translation } from "./emit/translation.ts";
import type { Plugins } from "./plugins.ts";
import { parsePerl } from "./syntax/statements.ts";

/** Parses and analyses a file, then writes it until its types have settled. Throws `PerlSyntaxError`. */
export function convert(
  { path, text }: Source,
  plugins: Plugins,
): { translation: Translation; statements: Statement[] } {
  const receiver = receiverOf(path) ?? "plugin";
  const file = parsePerl(text);
  let program = resolve(file, receiver);
  if (spellOutDynamicScope(program)) program = resolve(file, receiver);
  chooseHomes(program, receiver, reachesPlugins(program, plugins.subs));
  dropIdleClearing(program);
  for (const sub of program.subs.values()) findParameters(program, sub);
  const names = chooseNames(program);
  for (let pass = 1; ; pass++) {
    const translation = new Translation({ program, source: text, receiver, plugins: plugins.subs }, names, pass);
    const statements = moduleOf(translation, file);
    if (!translation.isStale) return { translation, statements };
  }
}
