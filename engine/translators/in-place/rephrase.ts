// Messages are written about JavaScript. This puts them in the words of the Perl or Lua that the author sees.

import { API_CATALOG } from "../../api/catalog.ts";
import { quest } from "../../core/definitions/classes.ts";
import { currentNames } from "../../core/game/index.ts";
import type { Language } from "../layout.ts";

type Rule = readonly [pattern: RegExp, replace: (whole: string, ...groups: string[]) => string];

const UNSET = "(?:undefined|null)";
const METHOD = /^[A-Z]/;
/** What Lua's `e` calls the variables that it has under another name. */
const LUA_FIELDS: Readonly<Record<string, string>> = { client: "other", npc: "self", text: "message" };

function luaFunction(name: string): string {
  return API_CATALOG.functionsOf(quest).get(name)?.lua ?? name;
}

const BOTH: readonly Rule[] = [
  // These two are worded for a converted copy.
  [
    /^(?:ReferenceError: )?(\S+) is not defined, and was not in the Perl original\./,
    (_, name) => `There is no sub ${name}.${name.startsWith("plugin::") ? " No file of plugins/ defines it." : ""}`,
  ],
  [
    /This code was not converted from (\w+) \((.*)\)\. Rewrite it: .*/s,
    (_, language, what) => `questhost cannot run this ${language} (${what}).`,
  ],
  [/^(?:Type|Range|Reference|Internal)Error: (.)/, (_, first) => first.toUpperCase()],
  // Neither language can wait.
  [/, after `await quest\.wait\(seconds\)` if need be/, () => ""],
  [/with `await quest\.sleep\(\)`/, () => "with a timer"],
  [/ Take it from the handler's argument, as in `.*`, or write `.*`\./, () => ""],
];

const PERL: readonly Rule[] = [
  [
    new RegExp(`^cannot read property '(.*?)' of ${UNSET}`, "i"),
    (_, name) =>
      METHOD.test(name)
        ? `Can't call method "${name}" on an undefined value`
        : "An undefined value is used as a reference",
  ],
  [new RegExp(`^cannot set property '.*?' of ${UNSET}`, "i"), () => "An undefined value is used as a reference"],
  [/^Not a function/, () => "Not a CODE reference"],
  [
    /no quest function called "(\w+)"\.( Did you mean ")?/,
    (_, name, hint) => `no quest::${name}.${hint ? `${hint}quest::` : ""}`,
  ],
  [/(?<=Call it as |\) or )[a-z]\w*(?=\()/g, (name) => `quest::${name}`],
  [/(?<!\{ ")\bquest\.(?=\w)/g, () => "quest::"],
  [/`object\.(\w+)\(\)`/g, (_, name) => `\`$object->${name}()\``],
  [/`(client|npc|other|self)`/g, (_, name) => `\`$${name}\``],
  [/\bnot (?:undefined|null)\b/g, () => "not undef"],
];

const LUA: readonly Rule[] = [
  [
    new RegExp(`^cannot (?:read|set) property '(.*?)' of ${UNSET}`, "i"),
    (_, name) => `Attempt to index a nil value, for "${name}"`,
  ],
  [/^Not a function/, () => "Attempt to call a value that is not a function"],
  [
    /no quest function called "(\w+)"\.(?: Did you mean "(\w+)"\?)?/,
    (_, name, near) => `no eq.${name}.${near ? ` Did you mean "eq.${luaFunction(near)}"?` : ""}`,
  ],
  [/(?<=Call it as |\) or )[a-z]\w*(?=\()/g, (name) => `quest.${name}`],
  [/(?<!\{ ")\bquest\.(\w+)/g, (_, name) => `eq.${luaFunction(name)}`],
  [/\bEVENT_[A-Z_]+\b/g, (name) => currentNames().eventsByName.get(name)?.lua ?? name],
  [/`object\.(\w+)\(\)`/g, (_, name) => `\`object:${name}()\``],
  [/`\$?(client|npc|other|self|text)`/g, (_, name) => `\`e.${LUA_FIELDS[name] ?? name}\``],
  [/\b(is|not) (?:undefined|null)\b/g, (_, verb) => `${verb} nil`],
];

export function rephrase(language: Language, text: string): string {
  const rules = [...BOTH, ...(language === "lua" ? LUA : PERL)];
  return rules.reduce((sofar, [pattern, replace]) => sofar.replace(pattern, replace), text);
}
