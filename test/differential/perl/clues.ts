import { isHandler } from "../../../engine/translators/perl/catalog.ts";
import { parsePerl } from "../../../engine/translators/perl/syntax/statements.ts";
import type { Block, Expression, Node } from "../../../engine/translators/perl/syntax/tree.ts";
import type { Source } from "../../../engine/translators/translator.ts";
import { Clues } from "../language.ts";
import { pathsOf } from "./paths.ts";
import { phrasesOf } from "./phrases.ts";
import type { PluginIndex } from "./plugin-index.ts";
import { expressionsOf, handinOf, literalOf, nameOf, partsOf, Subjects } from "./reading.ts";

const COMPARISONS = new Set("== != < > <= >= eq ne ~~".split(" "));
const COINS = new Set(["platinum", "gold", "silver", "copper"]);

class Reader {
  readonly clues: Clues = new Clues();

  constructor(private readonly subjects: Subjects) {}

  read(nodes: Expression[]): void {
    for (const node of nodes) {
      if (node.kind === "binary" && COMPARISONS.has(node.operator)) this.comparison(node.left, node.right);
      else if (node.kind === "match") this.match(node);
      else if (node.kind === "call") this.call(node);
      else if (node.kind === "element") this.element(node);
      else if (node.kind === "string" && /^[a-z ]{3,30}$/i.test(node.value)) this.clues.add("", node.value);
    }
  }

  private comparison(left: Expression, right: Expression): void {
    for (const [side, value] of [
      ...literalOf(right).map((each) => [left, each] as const),
      ...literalOf(left).map((each) => [right, each] as const),
    ]) {
      const subject = this.subjects.of(side);
      this.clues.add(subject, value);
      if (COINS.has(subject)) this.clues.handins.push({ [subject]: Number(value) });
      if (/^item\d$/.test(subject)) this.clues.handins.push({ [value]: 1 });
    }
  }

  private match({ target, parts }: Node<"match">): void {
    this.clues.add(this.subjects.of(target), ...phrasesOf(parts.filter((part) => typeof part === "string").join("")));
  }

  private call(node: Node<"call">): void {
    const { name, args } = node;
    const [first] = args.flatMap(literalOf);
    if (/^quest::settimer/.test(name) && first !== undefined) this.clues.add("timer", first);
    if (/^quest::(?:set|targ)global$/.test(name) && args[0]?.kind === "string") this.clues.add(`qglobals.${first}`);
    const required = handinOf(node);
    if (required) this.clues.handins.push(required);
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
  const nodes = [file, ...plugins.reachedFrom(source).map(({ body }) => body)].flatMap(expressionsOf);
  const subjects = new Subjects(nodes);
  const reader = new Reader(subjects);
  reader.read(nodes);
  // A sub may stand inside another, where a brace was misplaced, and is a handler all the same.
  const visit = ({ statements }: Block): void => {
    for (const statement of statements) {
      if (statement.kind === "sub" && isHandler(statement.name)) {
        reader.clues.events.add(statement.name);
        reader.clues.addPaths(pathsOf(statement, subjects));
      }
      for (const part of partsOf(statement)) if (part && "statements" in part) visit(part);
    }
  };
  visit(file);
  return reader.clues;
}
