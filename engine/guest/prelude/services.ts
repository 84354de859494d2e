import type { AwaitHooks } from "./context.ts";
import { forgetKept, keptByFile } from "./halves.ts";
import { inspect } from "./inspect.ts";
import { FIELD_SEPARATOR, type Native, type Service } from "./manifest.ts";
import { restoreKept } from "./restore-kept.ts";

type Handlers = Record<string, Native>;
type Evaluate = (code: string) => unknown;
type Factory = (...bindings: unknown[]) => [Record<string, unknown>, Evaluate];

interface Scope {
  readonly handlers: Handlers;
  readonly evaluate: Evaluate;
}

const HANDLER_NAME = /^EVENT_\w+$/;
const PUBLIC_MODULE = /^questhost\/[^/]+\/index\.\w+$/;
const LONGEST_MESSAGE = 2000;
const LONGEST_STACK = 4000;

const adaptors = new Map<string, (handler: Native) => Native>();

function adaptorSource(names: readonly string[], reusesArgument: boolean): string {
  const parameters = names.map((_, index) => `a${index}`);
  const keys = names.map((name) => JSON.stringify(name));
  if (!reusesArgument) return `return (${parameters}) => handler({${keys.map((key, index) => `${key}: a${index}`)}})`;
  const stores = names.map((name, index) => `argument.${name} = a${index};`).join("");
  return `const argument = {${keys.map((key) => `${key}: 0`)}}; return (${parameters}) => {${stores} return handler(argument)}`;
}

/** A function that takes variables one by one, as the host sends them, and gives them to a handler as one object. */
function adapt({ handlers }: Scope, name: string, keys: string, reusesArgument: boolean): Native {
  const source = adaptorSource(keys === "" ? [] : keys.split(","), reusesArgument);
  if (!adaptors.has(source)) adaptors.set(source, new Function("handler", source) as (handler: Native) => Native);
  return adaptors.get(source)!(handlers[name]!);
}

/** A zone's scripts share each `questhost/*` module, so none may alter it for the others. */
function freezeExports(exports: Record<string, unknown>): void {
  for (const value of Object.values(Object.freeze(exports))) {
    if (typeof value === "function") Object.freeze(Object.freeze(value).prototype);
  }
}

function describe(thrown: unknown): string {
  const { name, stack, message } =
    thrown instanceof Error ? thrown : { name: "", stack: "", message: `It threw ${inspect(thrown)}` };
  const parts = [
    String(name).slice(0, LONGEST_MESSAGE),
    String(stack).slice(0, LONGEST_STACK),
    String(message).slice(0, LONGEST_MESSAGE),
  ];
  return parts.join(FIELD_SEPARATOR);
}

/** `aliases` is a list of `name=expression`, each of which stands unless the script has that name itself. */
function evaluateIn({ evaluate }: Scope, code: string, aliases: string): string {
  const isFree = (alias: string): boolean => alias !== "" && evaluate(`typeof ${alias.split("=")[0]}`) === "undefined";
  const declarations = aliases
    .split(",")
    .filter(isFree)
    .map((alias) => `const ${alias};`);
  return inspect(evaluate(`${declarations.join("")}{\n${code}\n}`));
}

export function createServices(
  prototypes: readonly object[],
  hooks: AwaitHooks,
  require: Native,
  cover: Native,
  hasWord: Native,
): Record<Service, unknown> {
  const load = (factory: Factory, exports: Record<string, unknown>, file: string, firstProbe: number): Scope => {
    const importer = (specifier: string): unknown => require(file, specifier);
    const probe = (index: number): unknown => cover(firstProbe + index);
    const [declared, evaluate] = factory(exports, importer, hooks.suspend, hooks.resume, probe, hasWord);
    if (PUBLIC_MODULE.test(file)) freezeExports(exports);
    const handlers: Handlers = Object.create(null);
    for (const source of [exports, declared]) {
      for (const name of Object.keys(source)) {
        const handler = HANDLER_NAME.test(name) ? source[name] : undefined;
        if (typeof handler === "function") handlers[name] = handler as Native;
      }
    }
    return { handlers, evaluate };
  };
  return {
    wrap: (classIndex: number): object => Object.freeze(Object.create(prototypes[classIndex]!)),
    identity: (value: unknown): unknown => value,
    load,
    handlerNames: ({ handlers }: Scope): string => Object.keys(handlers).join(),
    adapt,
    evaluate: evaluateIn,
    describe,
    stack: (): string => String(new Error().stack).slice(0, LONGEST_STACK),
    forget: forgetKept,
    kept: keptByFile,
    restoreKept,
  };
}
