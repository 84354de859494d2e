import { analyze, type Reference, type Scope, type Variable } from "eslint-scope";
import { ECMA_VERSION } from "../../compiler/transpile.ts";
import { type Language, languageOf } from "../../translators/layout.ts";
import type { Diagnostic } from "./diagnostics/index.ts";
import { type Details, type Finding, finding, type Site, warningAt } from "./finding.ts";
import type { Parsed } from "./parse.ts";
import { type Callable, isCallable, isWithin, type Node, NodeIndex, type NodeOf, parentOf } from "./tree.ts";

export type { Reference, Variable };

/** A parsed script with its names resolved, and what has been found in it. */
export class Source {
  readonly findings: Finding[] = [];
  readonly nodes: NodeIndex;
  readonly references: readonly Reference[];
  /** The variables of the top level. */
  readonly topLevel: ReadonlyMap<string, Variable>;
  /** Nothing for JavaScript and TypeScript. */
  readonly language: Language | undefined;
  private readonly scopes: readonly Scope[];
  private declared: ReadonlyMap<unknown, Variable> | undefined = undefined;
  private lines: readonly string[] | undefined = undefined;
  private readonly variables: Map<Node, Variable | null> = new Map();
  private readonly settled: Map<Variable, boolean> = new Map();

  constructor(
    readonly file: string,
    readonly parsed: Parsed,
    /** The author's own. */
    readonly text: string,
  ) {
    this.language = languageOf(file);
    const { scopes } = analyze(parsed.program as never, {
      ecmaVersion: ECMA_VERSION,
      sourceType: "module",
      ignoreEval: true,
    });
    this.references = scopes.flatMap((scope) => scope.references);
    this.scopes = scopes;
    this.topLevel = scopes[1]!.set;
    for (const { identifier, resolved } of this.references) this.variables.set(identifier as Node, resolved);
    this.nodes = new NodeIndex(parsed.program);
  }

  /** The declared variable that an expression names. */
  variableOf(node: Node): Variable | undefined {
    return this.variables.get(node) ?? undefined;
  }

  /** The variable that a name declares. */
  declaredAt(name: Node): Variable | undefined {
    this.declared ??= new Map(
      this.scopes.flatMap(({ variables }) => variables.map((each) => [each.identifiers[0], each])),
    );
    return this.declared.get(name);
  }

  isInScope(name: string, node: Node): boolean {
    return this.scopes.some(({ set, block }) => set.has(name) && isWithin(node, block as Node));
  }

  /** The name of the global that an expression is. */
  globalName(node: Node): string | undefined {
    return node.type === "Identifier" && this.variables.get(node) === null ? node.name : undefined;
  }

  /** Where a variable is declared, provided that nothing assigns to it afterwards. */
  soleBinding(node: Node): NodeOf<"Identifier"> | undefined {
    const variable = this.variableOf(node);
    if (variable?.defs.length !== 1) return undefined;
    const name = variable.defs[0]!.name as NodeOf<"Identifier">;
    if (!this.settled.has(variable)) {
      this.settled.set(
        variable,
        !variable.references.some((use) => use.isWrite() && (use.identifier as Node) !== name),
      );
    }
    return this.settled.get(variable) ? name : undefined;
  }

  /** The expression that a variable always stands for. */
  initialValue(node: Node): Node | undefined {
    const name = this.soleBinding(node);
    const declarator = name && parentOf(name);
    return declarator?.type === "VariableDeclarator" ? (declarator.init ?? undefined) : undefined;
  }

  /** The function that an expression is, or always names. */
  functionOf(node: Node): Callable | undefined {
    const binding = this.soleBinding(node);
    const declaration = binding && parentOf(binding);
    if (declaration?.type === "FunctionDeclaration") return declaration.id === binding ? declaration : undefined;
    const value = this.initialValue(node) ?? node;
    return isCallable(value) ? value : undefined;
  }

  site(node: Node): Site {
    return { file: this.file, ...this.parsed.span(node.start, node.end) };
  }

  /** A line of the author's text. */
  line(number: number): string {
    this.lines ??= this.text.split("\n");
    return this.lines[number - 1] ?? "";
  }

  /** What the author wrote there. */
  textAt({ line, column, length }: Site): string {
    return this.line(line).slice(column - 1, column - 1 + length);
  }

  /** The JavaScript of a node. Equal code is taken for an equal value. */
  codeOf({ start, end }: Node): string {
    return this.parsed.code.slice(start, end);
  }

  report(diagnostic: Diagnostic, node: Node, text: string, isCertain: boolean = true, details: Details = {}): void {
    this.findings.push({ ...finding(diagnostic, this.site(node), text, isCertain), ...details });
  }

  warn(diagnostic: Diagnostic, node: Node, text: string, details?: Details): void {
    this.findings.push(warningAt(diagnostic, this.site(node), text, details));
  }
}
