import { parseCommas, parseItems, parseUnaryOperand } from "./expressions.ts";
import { parseQuoted, QUOTE_WORDS } from "./quotes.ts";
import type { Scanner } from "./scanner.ts";
import { parseBlock, parseSubBody } from "./statements.ts";
import { parseArguments, parseEnclosed, parseTerm, startsTerm } from "./terms.ts";
import type { Block, Expression } from "./tree.ts";
import { parseVariable, topic } from "./variables.ts";

const words = (text: string): Set<string> => new Set(text.split(" "));

const WITHOUT_ARGUMENTS = words("time times wantarray wait fork");
const NAMED_UNARY = words(
  "abs caller chdir chomp chop chr close closedir cos defined delete each exists exit exp gmtime goto hex int keys lc " +
    "lcfirst length localtime log oct ord pop pos quotemeta rand readdir readline redo ref require rmdir scalar shift " +
    "sin sleep sqrt srand stat uc ucfirst undef values",
);
const LIST_OPERATORS = words(
  "atan2 binmode bless die exec glob index join kill mkdir open opendir pack push read rename reverse rindex seek " +
    "select splice split sprintf substr system unlink unpack unshift warn",
);
const DEFAULTS_TO_TOPIC = words("abs chomp chr defined hex int lc lcfirst length ord quotemeta ref sqrt uc ucfirst");
const TAKES_BLOCK = words("map grep sort");
const LIST_UTILITIES = words("first any all none reduce");
/** Library functions whose prototype gives them one operand. */
const UNARY_IMPORTS = /(?:^|::)(?:looks_like_number|blessed|reftype|refaddr)$/;
/** After a word that may be no function at all, only these start its arguments. */
const PLAIN_OPERAND = /[\w$@"']|-[\d$]|%[\w$]/y;
const STATEMENT_WORDS = words("if elsif else unless while until for foreach sub my our local return print");
const TAKES_HANDLE = words("print printf say");
/** After `shift` or `time`, these are operators and not the start of an operand. */
const INFIX = /[/<*?.]|[%&][^\w${]/y;
const HANDLE = /[A-Z][A-Z_\d]*\b(?!\s*[(,:.])|\$\w+(?=\s+["'$@])|\{\s*\$\w+\s*\}/y;
const HASH_AFTER_BRACE = /\{\s*(?:\w+|"[^"$]*"|'[^']*')\s*=>[^{}]*\}\s*,/y;

/** Parses the term that starts with `name`, which has just been read. */
export function parseWord(scanner: Scanner, name: string, at: number): Expression {
  if (scanner.look(/\s*=>/y)) return { kind: "string", at, value: name };
  if (QUOTE_WORDS.has(name)) {
    if (!scanner.look(/#/y)) scanner.peek();
    return parseQuoted(scanner, name, at);
  }
  return parseKeyword(scanner, name, at) ?? parseCall(scanner, name.replace(/^(?:CORE|main)::/, ""), at);
}

function parseKeyword(scanner: Scanner, word: string, at: number): Expression | undefined {
  switch (word) {
    case "my":
    case "our":
    case "state":
    case "local": {
      if (!/[$@%(]/.test(scanner.peek())) return undefined;
      const whole = word === "local" || scanner.sees("(");
      return { kind: "declaration", at, word, target: whole ? parseTerm(scanner) : parseVariable(scanner) };
    }
    case "sub":
      return { kind: "closure", at, body: parseSubBody(scanner) };
    case "do":
    case "eval":
      if (scanner.sees("{")) return { kind: word, at, body: parseBlock(scanner) };
      parseUnaryOperand(scanner);
      return { kind: "foreign", at, what: word === "do" ? "file access" : "eval of a string" };
    case "not":
      return { kind: "unary", at, operator: "!", operand: parseNegated(scanner, at) };
    case "return":
      return { kind: "return", at, value: startsTerm(scanner) ? parseCommas(scanner) : undefined };
    case "break":
      return scanner.switchDepth > 0 ? { kind: "jump", at, word: "last" } : undefined;
    case "next":
    case "last":
      return { kind: "jump", at, word, label: startsTerm(scanner) ? scanner.takeWord() : undefined };
    default:
      return undefined;
  }
}

function parseNegated(scanner: Scanner, at: number): Expression {
  return scanner.sees("(") ? { kind: "list", at, items: parseEnclosed(scanner, ")") } : parseCommas(scanner);
}

function parseCall(scanner: Scanner, name: string, at: number): Expression {
  const call = (args: Expression[], block?: Block): Expression => ({
    kind: "call",
    at,
    name,
    args: withDefaults(name, args, at),
    block,
  });
  if (name === "say" && !scanner.hasSay) return { kind: "call", at, name, args: parseArguments(scanner), user: true };
  const prototype = scanner.prototypes.get(name);
  if (prototype?.startsWith("&") && scanner.sees("{")) {
    const body = parseBlock(scanner);
    return call([{ kind: "closure", at, body }, ...parseItems(scanner)]);
  }
  if (TAKES_BLOCK.has(name) || takesUtilityBlock(scanner, name)) return call(...withBlock(scanner, name));
  if (TAKES_HANDLE.has(name) && !scanner.subs.has(name)) return parsePrint(scanner, name, at);
  if (scanner.sees("(")) return call(parseEnclosed(scanner, ")"));
  if (WITHOUT_ARGUMENTS.has(name) || prototype === "") return call([]);
  if (NAMED_UNARY.has(name) || UNARY_IMPORTS.test(name) || /^;?[$_]$/.test(prototype ?? "")) {
    return call(startsTerm(scanner) && !scanner.look(INFIX) ? [parseUnaryOperand(scanner)] : []);
  }
  if (LIST_OPERATORS.has(name)) return call(parseItems(scanner));
  if (scanner.sees("->")) return { kind: "bareword", at, name };
  if (name === "new" && scanner.peekWord()) return parseConstruction(scanner, at);
  if (scanner.subs.has(name) || (/^(?:quest|plugin)::/.test(name) && startsTerm(scanner))) {
    return call(scanner.look(INFIX) ? [] : parseItems(scanner));
  }
  const hasOperand = startsTerm(scanner) && scanner.look(PLAIN_OPERAND) !== undefined;
  if (hasOperand && scanner.imports.mayHave(name)) return call(parseItems(scanner));
  return parseIndirect(scanner, name, at) ?? { kind: "bareword", at, name };
}

/**
 * Perl takes `name {...}`, `name Word` and `name $x` for a method call, and finds out only as it runs that there is no
 * such method. So a comment without its # or a hash without its $ stops one handler, and not the file.
 */
function parseIndirect(scanner: Scanner, name: string, at: number): Expression | undefined {
  const failing = (args: Expression[]): Expression => ({ kind: "call", at, name, args, user: true });
  if (scanner.look(/\{\s*["']?\w+["']?\s*\}/y)) {
    scanner.delimited();
    return failing([]);
  }
  if (STATEMENT_WORDS.has(name)) return undefined;
  if (scanner.sees("{")) return failing([{ kind: "do", at, body: parseBlock(scanner) }, ...parseArguments(scanner)]);
  if (!startsTerm(scanner)) return undefined;
  const word = scanner.peekWord() ?? "";
  if (word.includes("::") || [NAMED_UNARY, LIST_OPERATORS, STATEMENT_WORDS].some((set) => set.has(word)))
    return undefined;
  return scanner.take(/\$?[A-Za-z_]\w*/y) ? failing(parseArguments(scanner)) : undefined;
}

function takesUtilityBlock(scanner: Scanner, name: string): boolean {
  if (!LIST_UTILITIES.has(name.replace(/^List::\w+::/, "")) || scanner.subs.has(name)) return false;
  return scanner.look(/\s*(?:\(\s*)?(?:sub\s*)?\{/y) !== undefined;
}

/** Spells out the `$_` or `@_` that a built-in uses when it is given nothing. */
function withDefaults(name: string, args: Expression[], at: number): Expression[] {
  if (name === "split" && args.length < 2) return [args[0] ?? { kind: "string", at, value: " " }, topic(at)];
  if (args.length > 0) return args;
  if (name === "shift" || name === "pop") return [{ kind: "variable", at, sigil: "@", name: "_" }];
  return DEFAULTS_TO_TOPIC.has(name) ? [topic(at)] : args;
}

/** `new Class(...)`, the indirect spelling of `Class->new(...)`. */
function parseConstruction(scanner: Scanner, at: number): Expression {
  const target: Expression = { kind: "bareword", at, name: scanner.takeWord()! };
  return { kind: "method", at, target, name: "new", args: parseArguments(scanner) };
}

function withBlock(scanner: Scanner, name: string): [Expression[], Block | undefined] {
  const parenthesized = scanner.eat("(");
  scanner.eatWord("sub");
  const hasBlock = scanner.sees("{") && !scanner.look(HASH_AFTER_BRACE);
  const block = hasBlock ? parseBlock(scanner) : name === "sort" ? parseComparator(scanner) : undefined;
  if (block) scanner.eat(",");
  const args = parseItems(scanner);
  if (parenthesized) scanner.expect(")");
  if (block || name === "sort" || !args[0]) return [args, block];
  return [args.slice(1), blockOf(args[0])];
}

function blockOf(expression: Expression): Block {
  return { statements: [{ kind: "expression", at: expression.at, end: expression.at, expression }] };
}

/** The `by_name` of `sort by_name @list`. */
function parseComparator(scanner: Scanner): Block | undefined {
  const at = scanner.offset;
  const name = scanner.look(/\w+(?=\s+(?:@|keys|values))/y);
  if (!name || [NAMED_UNARY, LIST_OPERATORS, TAKES_BLOCK].some((builtins) => builtins.has(name))) return undefined;
  scanner.at += name.length;
  return blockOf({ kind: "call", at, name, args: [], user: true });
}

function parsePrint(scanner: Scanner, name: string, at: number): Expression {
  const parenthesized = scanner.eat("(");
  scanner.peek();
  const handle = scanner.take(HANDLE);
  const args = parseItems(scanner);
  if (parenthesized) scanner.expect(")");
  if (handle && handle !== "STDOUT" && handle !== "STDERR") return { kind: "foreign", at, what: "file access" };
  return { kind: "call", at, name, args: args.length > 0 ? args : [topic(at)] };
}
