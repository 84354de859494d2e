import { didYouMean } from "../../../base/input/index.ts";
import * as js from "../../js/index.ts";
import type { Binding } from "../analysis/model.ts";
import { eventsHandledBy, handlerNames } from "../catalog.ts";
import { isAlias, isExported, isFunction } from "./assignments.ts";
import { block } from "./statements.ts";
import { DEFAULT_EXPORT, isNil, type Translation } from "./translation.ts";

/** The whole file: its opening comment, imports, globals and code. */
export function moduleOf(t: Translation): js.Statement[] {
  const { program } = t;
  for (const [binding, [event]] of program.handlers) if (isFunction(binding)) binding.alias = event!.name;
  const body = block(t, program.body);
  for (const binding of [...program.globals.values(), ...program.locals]) warnIfNeverCalled(t, binding);
  const warnings = t.takePending();
  const end = body.findIndex((each) => each.kind !== "comment" || /^(?:FIXME|NOT CONVERTED)/.test(each.text));
  const header = body.splice(0, end < 0 ? body.length : end);
  const sections = [header, importsOf(t), hoisted(t), warnings, body, forwarders(t)];
  for (const [first] of sections.slice(1))
    if (first && (first !== body[0] || sections.slice(1, 4).flat().length > 0)) first.blankBefore = true;
  return sections.flat();
}

function warnIfNeverCalled(t: Translation, binding: Binding): void {
  const { name, reads, value, owner, at } = binding;
  const { receiver, handlers, isShared } = t.program;
  if (!/^event_/i.test(name) || reads > 0 || value?.kind !== "function" || handlers.has(binding) || isShared) return;
  if (owner) t.bug(at, `${name} is local, so EQEmu never calls it.`);
  else if (eventsHandledBy(name).length > 0) t.bug(at, `EQEmu never calls ${name} in ${receiver} scripts.`);
  else t.bug(at, `EQEmu never calls ${name} in Lua.${didYouMean(name, handlerNames())}`);
}

/** The globals that have no first assignment at the top level. */
function hoisted(t: Translation): js.Statement[] {
  const needsOne = (binding: Binding): boolean =>
    t.mentioned.has(binding) &&
    !binding.declaration &&
    !isFunction(binding) &&
    !isAlias(t, binding) &&
    (binding.assignments > 0 || isNil(binding));
  return [...t.program.globals.values()].filter(needsOne).map((binding) => ({
    kind: "declaration",
    word: "let",
    target: binding.alias,
    exported: isExported(t, binding) && binding.assignments > 0,
  }));
}

/** For a Lua handler that stands for several events, or that is assigned while the script runs. */
function forwarders(t: Translation): js.Statement[] {
  return [...t.program.handlers].flatMap(([binding, events]) => {
    const handler = js.atom(binding.alias);
    if (isFunction(binding)) {
      return events.slice(1).map(
        ({ name }): js.Statement => ({
          kind: "declaration",
          word: "const",
          target: name,
          value: handler,
          exported: true,
        }),
      );
    }
    const forwarded = js.binary(handler, "&&", js.call(handler, js.atom("event")));
    return events.map(
      ({ name }): js.Statement => ({
        kind: "function",
        name,
        params: ["event"],
        body: [js.returning(forwarded)],
        exported: true,
      }),
    );
  });
}

function importsOf(t: Translation): js.Statement[] {
  return [...t.imports]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([from, names]) => {
      const named = [...names].filter(([name]) => name !== DEFAULT_EXPORT);
      const spelt = named.map(([name, alias]) => (name === alias ? name : `${name} as ${alias}`));
      return { kind: "import", from, names: spelt.sort(), defaultName: names.get(DEFAULT_EXPORT) };
    });
}
