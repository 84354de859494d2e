import { type Field, FieldError, field } from "../../base/fields/index.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { type Alias, type ApiCatalog, lazy } from "../definitions/catalog.ts";
import { quest } from "../definitions/classes.ts";
import { type ApiClass, type ApiFunction, ask, givenArguments, type Subject } from "../definitions/function.ts";
import { splitName } from "../definitions/overloads.ts";
import type { Frame } from "../runtime/frame.ts";
import { declaredType, type FunctionDeclaration } from "./declarations.ts";

/** Every object has these, whatever its class says. */
const ON_EVERY_OBJECT = ["valid", "toJSON", "then", ...Object.getOwnPropertyNames(Object.prototype)];
/** These are partly code inside the sandbox, which an alias would pass by. */
const WITH_GUEST_HALF = ["print", "keep"];

/** What `$crop` is compiled to, as the sandbox has getters only for the built-in variables. */
const VARIABLES = quest.modelled("_variables", {
  doc: "The running event's own variables, each by its name with a `$`.",
  returns: field.data() as Field,
  isInternal: true,
  run: ({ event, values }: Frame) =>
    new Map(Object.keys(event?.exports ?? {}).map((name) => [`$${name}`, values[name]])),
});

export function mistakeAt(path: readonly string[], message: string): FieldError {
  const error = new FieldError(message);
  error.path.push(...path);
  return error;
}

function define(owner: ApiClass<Subject>, name: string, declared: FunctionDeclaration): ApiFunction {
  const params = Array.from(declared.params, ([label, type]) => declaredType(type, label));
  const spec = {
    doc: declared.doc || "A function of this game's own.",
    params,
    lua: owner === quest ? name : undefined,
  };
  if (declared.returns === undefined) return owner.forwarded(name, spec);
  // Not `owner.asked`, which would enrol it for every world.
  const returns = declaredType(declared.returns, "");
  const run = (self: Subject, ...args: unknown[]): unknown => ask(self, name, givenArguments(params, args), returns);
  return owner.define(name, "asked", { ...spec, returns }, run);
}

function placeOf(builtIn: ApiCatalog, written: string): { owner: ApiClass<Subject>; name: string } {
  const [className, name] = written.split(".") as [string, string];
  const owner = builtIn.classes.find((each) => each.name === className);
  const refusal = (message: string): FieldError => mistakeAt(["functions", written], message);
  if (!owner) {
    const known = builtIn.classes.map((each) => each.name);
    throw refusal(`names no class.${didYouMean(className, known) || ` The classes: ${known.join(", ")}.`}`);
  }
  if (builtIn.membersOf(owner).has(name) || ON_EVERY_OBJECT.includes(name))
    throw refusal("is built in. Choose another name.");
  if (splitName(name).language) throw refusal('ends in "_perl" or "_lua", which are kept for those languages.');
  return { owner, name };
}

function checkAlias(api: ApiCatalog, { owner, name, of }: Alias): void {
  const refusal = (message: string): FieldError => mistakeAt(["functions", `${owner.name}.${name}`, "alias"], message);
  const target = api.functionsOf(owner).get(of);
  if (!target || target.isInternal) {
    throw refusal(
      `names ${quote(of)}, which ${owner.name} does not have.${didYouMean(of, api.functionsOf(owner).keys())}`,
    );
  }
  if (
    target.params.some(({ kind }) => kind === "resolver") ||
    (owner === quest && WITH_GUEST_HALF.includes(target.name))
  ) {
    throw refusal(`names ${quote(of)}, which cannot have another name.`);
  }
}

/** The built-in catalog with the declared functions. A mistake is a `FieldError` with a path from `game`. */
export function withFunctions(
  builtIn: ApiCatalog,
  declared: ReadonlyMap<string, FunctionDeclaration>,
): { api: ApiCatalog; functions: ApiFunction[] } {
  const [functions, aliases]: [ApiFunction[], Alias[]] = [[], []];
  for (const [written, declaration] of declared) {
    const { owner, name } = placeOf(builtIn, written);
    const { alias, params, returns, doc } = declaration;
    if (alias === undefined) functions.push(define(owner, name, declaration));
    else if (params.size === 0 && returns === undefined)
      aliases.push({ owner, name, of: alias.replace(/^\w+(\.|::)/, ""), doc });
    else throw mistakeAt(["functions", written], 'is an alias, so it has no "params" or "returns" of its own.');
  }
  const tables = [...functions, VARIABLES].map((each) => lazy(each.owner, () => [each]));
  const unaliased = builtIn.extendedWith(tables, []);
  for (const alias of aliases) checkAlias(unaliased, alias);
  return { api: aliases.length === 0 ? unaliased : builtIn.extendedWith(tables, aliases), functions };
}
