import { didYouMean, quote } from "../../base/input/index.ts";
import { HANDLER_PREFIX } from "../../compiler/handlers.ts";
import { isBuiltIn, resolveImport, type WorldFiles } from "../../compiler/index.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { BROKEN_IMPORT, UNKNOWN_EXPORT } from "./diagnostics/index.ts";
import { functionsIn, type Signature, signatureOf } from "./signatures.ts";
import type { Source } from "./source.ts";
import { type Callable, isCallable, isTested, keyOf, type Node, type NodeOf, parentOf } from "./tree.ts";

export type Constant = string | number | boolean | null;

export interface Exports {
  readonly names: readonly string[];
  /** The values of those that are constants. */
  readonly constants: readonly (readonly [name: string, value: Constant])[];
  /** Its functions. Those of a table that is the default export are called `default.name`. */
  readonly functions: readonly (readonly [name: string, signature: Signature])[];
  /** There may be more, as when it assigns to `exports`. */
  readonly isOpen: boolean;
}

export interface ModuleReader {
  readonly files: WorldFiles;
  /** Its NPCs keep what a script does not return, as on older EQEmu servers. */
  readonly keepsUnreturned: boolean;
  /** Nothing for a module that is broken, or is being read further out. */
  exportsOf(file: string): Exports | undefined;
}

/** What a local name was imported as. `name` is "*" for the whole module. */
export interface Imported {
  readonly file: string;
  readonly name: string;
}

function nameOf(node: NodeOf<"Identifier"> | NodeOf<"Literal">): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function constantIn(exports: Exports | undefined, name: string): Constant | undefined {
  return exports?.constants.find(([each]) => each === name)?.[1];
}

/** A script's imports and exports. Resolving them reports the broken ones. */
export class Modules {
  readonly imported: Set<string> = new Set();
  /** How it names them. */
  readonly specifiers: Set<string> = new Set();
  private readonly fileOf: Map<Node, string> = new Map();

  constructor(
    private readonly source: Source,
    private readonly reader: ModuleReader,
  ) {
    const { nodes } = source;
    for (const type of [
      "ImportDeclaration",
      "ExportAllDeclaration",
      "ExportNamedDeclaration",
      "ImportExpression",
    ] as const) {
      for (const node of nodes.all(type)) this.resolve(node, node.source);
    }
    for (const call of nodes.all("CallExpression")) {
      if (source.globalName(call.callee) === "require") this.resolve(call, call.arguments[0]);
    }
    for (const node of nodes.all("ImportSpecifier"))
      this.require(this.fileOf.get(parentOf(node)), nameOf(node.imported), node.imported);
    for (const node of nodes.all("ImportDefaultSpecifier"))
      this.require(this.fileOf.get(parentOf(node)), "default", node);
    for (const member of nodes.all("MemberExpression")) {
      const origin = this.originOf(member);
      if (origin && !isTested(member)) this.require(origin.file, origin.name, member.property);
    }
  }

  /** Where `name` or `namespace.name` comes from. */
  originOf(node: Node): Imported | undefined {
    if (node.type === "MemberExpression") {
      const [whole, name] = [node.object.type === "Identifier" ? this.originOf(node.object) : undefined, keyOf(node)];
      return whole?.name === "*" && name !== undefined ? { file: whole.file, name } : undefined;
    }
    const definition = this.source.variableOf(node)?.defs[0];
    if (definition?.type !== "ImportBinding") return undefined;
    const specifier = definition.node as Node;
    const file = this.fileOf.get(parentOf(specifier));
    const whole = specifier.type === "ImportNamespaceSpecifier" ? "*" : "default";
    return file === undefined
      ? undefined
      : { file, name: specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole };
  }

  constantOf(node: Node): Constant | undefined {
    const origin = this.originOf(node);
    return origin && constantIn(this.reader.exportsOf(origin.file), origin.name);
  }

  exports(evaluate: (node: Node) => Constant | undefined): Exports {
    const { nodes, topLevel, references } = this.source;
    const names = new Map<string, Constant | undefined>();
    let isOpen = references.some(({ identifier, resolved }) => !resolved && identifier.name === "exports");
    for (const node of nodes.all("ExportAllDeclaration")) {
      const all = node.exported ? undefined : this.exportsAt(node);
      if (node.exported) names.set(nameOf(node.exported), undefined);
      else isOpen ||= all?.isOpen ?? true;
      for (const name of all?.names ?? []) if (name !== "default") names.set(name, constantIn(all, name));
    }
    for (const specifier of nodes.all("ExportSpecifier")) {
      const { exported, local } = specifier;
      const from = this.exportsAt(parentOf(specifier));
      names.set(nameOf(exported), from ? constantIn(from, nameOf(local)) : evaluate(local));
    }
    for (const [name, { defs }] of topLevel) {
      const isExported = defs.some(
        ({ node, parent }) => parentOf((parent ?? node) as Node)?.type === "ExportNamedDeclaration",
      );
      if (isExported) names.set(name, evaluate(defs[0]!.name as Node));
    }
    if (nodes.all("ExportDefaultDeclaration").length > 0) names.set("default", undefined);
    // JSON has no infinity.
    const constants = [...names].filter(
      (entry): entry is [string, Constant] => entry[1] !== undefined && Math.abs(Number(entry[1])) !== Infinity,
    );
    return { names: [...names.keys()], constants, functions: this.functions(names), isOpen };
  }

  /** That of an imported function. */
  signatureOf(callee: Node): Signature | undefined {
    const table = callee.type === "MemberExpression" ? this.originOf(callee.object) : undefined;
    const origin =
      table?.name === "default"
        ? { file: table.file, name: `default.${keyOf(callee as NodeOf<"MemberExpression">)}` }
        : this.originOf(callee);
    return origin && this.reader.exportsOf(origin.file)?.functions.find(([name]) => name === origin.name)?.[1];
  }

  private functions(exported: ReadonlyMap<string, unknown>): Exports["functions"] {
    const { source } = this;
    // Only translators call the built-in modules for Perl and Lua, and `tsc` checks calls of the others.
    if (isBuiltIn(source.file)) return [];
    const named = [...source.topLevel].flatMap(([name, { defs }]): [string, Callable][] => {
      const node = defs[0]?.node as Node | undefined;
      const fn = node?.type === "VariableDeclarator" ? source.functionOf(node.id) : node;
      return exported.has(name) && !name.startsWith(HANDLER_PREFIX) && defs.length === 1 && isCallable(fn)
        ? [[name, fn]]
        : [];
    });
    const inTable = source.nodes
      .all("ExportDefaultDeclaration")
      .flatMap(({ declaration }) => functionsIn(source, declaration as Node))
      .map(([name, fn]) => [`default.${name}`, fn] as const);
    return [...named, ...inTable].map(([name, fn]) => [name, signatureOf(source, fn)]);
  }

  private exportsAt(statement: Node): Exports | undefined {
    const file = this.fileOf.get(statement);
    return file === undefined ? undefined : this.reader.exportsOf(file);
  }

  private resolve(statement: Node, specifier: Node | null | undefined): void {
    if (specifier?.type !== "Literal" || typeof specifier.value !== "string") return;
    try {
      const file = resolveImport(this.reader.files, specifier.value, this.source.file);
      this.fileOf.set(statement, file);
      this.imported.add(file);
      this.specifiers.add(specifier.value);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.source.report(BROKEN_IMPORT, specifier, error.message);
    }
  }

  private require(file: string | undefined, name: string, at: Node): void {
    const exports = file === undefined ? undefined : this.reader.exportsOf(file);
    if (!exports || exports.isOpen || exports.names.includes(name)) return;
    const module = file!.replace(/^(questhost\/.*)\/index\.ts$/, "$1");
    const text =
      name === "default"
        ? `${module} has no default export. Put the names that you want in braces.`
        : `${module} does not export ${quote(name)}.${didYouMean(name, exports.names)}`;
    this.source.report(UNKNOWN_EXPORT, at, text);
  }
}
