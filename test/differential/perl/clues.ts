import { isExported, isHandler } from "../../../engine/import/perl/catalog.ts";
import { parsePerl } from "../../../engine/import/perl/syntax/statements.ts";
import type { Block, Expression, Node, Statement } from "../../../engine/import/perl/syntax/tree.ts";
import { bare, flattened, isCallTo, operands } from "../../../engine/import/perl/syntax/walk.ts";
import type { Source } from "../../../engine/import/translator.ts";
import { Clues, type Literal } from "../language.ts";
import { phrasesOf } from "./phrases.ts";
import type { PluginIndex } from "./plugin-index.ts";

const COMPARISONS = new Set("== != < > <= >= eq ne ~~".split(" "));
const TAKES_ITEMS = /^plugin::(?:check_handin|(?:take|given)Items)$/;
const COINS = new Set(["platinum", "gold", "silver", "copper"]);

function expressionsOf({ statements }: Block): Expression[] {
  return statements.flatMap((statement) => partsOf(statement).flatMap(within));
}

function partsOf(statement: Statement): (Expression | Block | undefined)[] {
  if (statement.kind === "expression") return [statement.expression];
  if (statement.kind === "if")
    return [...statement.branches.flatMap(({ test, body }) => [test, body]), statement.otherwise];
  if (statement.kind === "for") return [statement.start, statement.test, statement.step, statement.body];
  if (statement.kind === "foreach") return [statement.list, statement.body];
  if (statement.kind === "while") return [statement.test, statement.body];
  return "body" in statement ? [statement.body] : [];
}

function within(node: Expression | Block | undefined): Expression[] {
  if (!node || "statements" in node) return node ? expressionsOf(node) : [];
  const block = "body" in node ? node.body : node.kind === "call" ? node.block : undefined;
  return [node, ...[...operands(node), block].flatMap(within)];
}

function literalOf(expression: Expression): Literal[] {
  const node = bare(expression);
  if (node.kind === "newArray") return node.items.flatMap(literalOf);
  return node.kind === "number" || node.kind === "string" ? [node.value] : [];
}

function nameOf(expression: Expression): string | undefined {
  const node = bare(expression);
  if (node.kind === "declaration") return nameOf(node.target);
  return node.kind === "variable" ? node.name : undefined;
}

class Reader {
  readonly clues: Clues = new Clues();
  /** For each variable that the script sets, the last thing that it is set to. */
  private readonly sources: Map<string | undefined, Expression> = new Map();

  read(nodes: Expression[]): void {
    for (const node of nodes) {
      if (node.kind === "assign" && !isCallTo(bare(node.value), "undef"))
        this.sources.set(nameOf(node.target), node.value);
    }
    for (const node of nodes) {
      if (node.kind === "binary" && COMPARISONS.has(node.operator)) this.comparison(node.left, node.right);
      else if (node.kind === "match") this.match(node);
      else if (node.kind === "call") this.call(node);
      else if (node.kind === "element") this.element(node);
      else if (node.kind === "string" && /^[a-z ]{3,30}$/i.test(node.value)) this.clues.add("", node.value);
    }
  }

  private subjectOf(expression: Expression, isFollowed: boolean = false): string {
    const node = bare(expression);
    if (node.kind === "method") return typeof node.name === "string" ? node.name : "";
    if (node.kind === "call" && node.name.startsWith("quest::")) return node.name.slice("quest::".length);
    if (node.kind === "call" && /^(?:lc|uc|int)$/.test(node.name)) return this.subjectOf(node.args[0]!, isFollowed);
    if (node.kind === "element" && nameOf(node.base) === "qglobals") return `qglobals.${literalOf(node.key)[0] ?? ""}`;
    if (node.kind !== "variable" || node.name === "_") return "";
    if (isExported("$", node.name)) return node.name;
    const source = this.sources.get(node.name);
    return source ? (isFollowed ? "" : this.subjectOf(source, true)) : `qglobals.${node.name}`;
  }

  private comparison(left: Expression, right: Expression): void {
    for (const [side, value] of [
      ...literalOf(right).map((each) => [left, each] as const),
      ...literalOf(left).map((each) => [right, each] as const),
    ]) {
      const subject = this.subjectOf(side);
      this.clues.add(subject, value);
      if (COINS.has(subject)) this.clues.handins.push({ [subject]: Number(value) });
      if (/^item\d$/.test(subject)) this.clues.handins.push({ [value]: 1 });
    }
  }

  private match({ target, parts }: Node<"match">): void {
    this.clues.add(this.subjectOf(target), ...phrasesOf(parts.filter((part) => typeof part === "string").join("")));
  }

  private call({ name, args }: Node<"call">): void {
    const [first] = args.flatMap(literalOf);
    if (/^quest::settimer/.test(name) && first !== undefined) this.clues.add("timer", first);
    if (/^quest::(?:set|targ)global$/.test(name) && args[0]?.kind === "string") this.clues.add(`qglobals.${first}`);
    if (!TAKES_ITEMS.test(name)) return;
    const values = flattened(args).flatMap(literalOf);
    const pairs = values.flatMap((key, index) => (index % 2 === 0 ? [[key, Number(values[index + 1] ?? 1)]] : []));
    if (pairs.length > 0) this.clues.handins.push(Object.fromEntries(pairs));
  }

  private element({ base, key }: Node<"element">): void {
    for (const value of literalOf(key)) {
      if (nameOf(base) === "qglobals") this.clues.add(`qglobals.${value}`);
      if (nameOf(base) === "itemcount") this.clues.handins.push({ [value]: 1 });
    }
  }
}

export function cluesOf(source: Source, plugins: PluginIndex): Clues {
  const file = parsePerl(source.text);
  const reader = new Reader();
  reader.read([file, ...plugins.reachedFrom(source).map(({ body }) => body)].flatMap(expressionsOf));
  // A sub may stand inside another, where a brace was misplaced, and is a handler all the same.
  const visit = ({ statements }: Block): void => {
    for (const statement of statements) {
      if (statement.kind === "sub" && isHandler(statement.name)) reader.clues.events.add(statement.name);
      for (const part of partsOf(statement)) if (part && "statements" in part) visit(part);
    }
  };
  visit(file);
  return reader.clues;
}
