/** The syntax tree of the Perl that quests use. `at` is an offset into the source. */

export type Sigil = "$" | "@" | "%";
export type Container = "array" | "hash";

/** Literal text, or an expression whose value is spliced in. */
export type Part = string | Expression;

interface Shapes {
  number: { value: number; text: string };
  string: { value: string };
  interpolation: { parts: Part[] };
  bareword: { name: string };
  variable: { sigil: Sigil; name: string };
  dereference: { sigil: Sigil; reference: Expression };
  /** `base` is the whole array or hash: `@a` in `$a[0]`, `@$r` in `$r->[0]`. */
  element: { container: Container; base: Expression; key: Expression };
  slice: { container: Container; base: Expression; keys: Expression };
  lastIndex: { array: Expression };
  declaration: { word: "my" | "our" | "local" | "state"; target: Expression };
  list: { items: Expression[] };
  newArray: { items: Expression[] };
  newHash: { items: Expression[] };
  closure: { body: Block };
  reference: { operand: Expression };
  subName: { name: string };
  /** `user` is set by a leading `&`, which never names a built-in. */
  call: { name: string; args: Expression[]; block?: Block; user?: boolean };
  callReference: { target: Expression; args: Expression[] };
  method: { target: Expression; name: string | Expression; args: Expression[] };
  unary: { operator: "!" | "-" | "~"; operand: Expression };
  step: { operator: "++" | "--"; prefix: boolean; operand: Expression };
  binary: { operator: string; left: Expression; right: Expression };
  logical: { operator: "&&" | "||" | "//"; left: Expression; right: Expression };
  /** `operator` is what stands before the `=`: empty for a plain assignment. */
  assign: { operator: string; target: Expression; value: Expression };
  conditional: { test: Expression; yes: Expression; no: Expression };
  range: { from: Expression; to: Expression };
  pattern: { parts: Part[]; flags: string };
  match: { target: Expression; parts: Part[]; flags: string };
  substitute: { target: Expression; parts: Part[]; flags: string; replacement: Expression };
  transliterate: { target: Expression; from: string; to: string; flags: string };
  do: { body: Block };
  eval: { body: Block };
  return: { value?: Expression };
  jump: { word: "next" | "last"; label?: string };
  /** Syntax that reaches outside the sandbox, or that has no counterpart. */
  foreign: { what: string };
}

export type Kind = keyof Shapes;
/** `comments` are those that follow an item of a list. */
export type Node<K extends Kind> = K extends Kind ? { kind: K; at: number; comments?: string[] } & Shapes[K] : never;
export type Expression = Node<Kind>;

export interface Block {
  statements: Statement[];
  /** Set for the statement before a modifier (`... if $x`), which has no scope of its own. */
  implied?: boolean;
  isFile?: boolean;
}

export interface Branch {
  test: Expression;
  body: Block;
}

interface StatementShapes {
  comment: { text: string };
  expression: { expression: Expression };
  if: { branches: Branch[]; otherwise?: Block; isCase?: boolean };
  while: { test: Expression; body: Block; testsLast?: boolean; step?: Block };
  for: { start?: Expression; test?: Expression; step?: Expression; body: Block };
  /** Without `my`, the variable may be the package's, which the subs that the loop calls can see. */
  foreach: { variable: Node<"variable">; list: Expression; body: Block; isMy?: boolean };
  block: { body: Block };
  sub: { name: string; body: Block };
  /** Without `imports`, the module gives what it gives by default. */
  use: { module: string; imports?: string[] | undefined };
}

export type StatementKind = keyof StatementShapes;
export interface Layout {
  at: number;
  end: number;
  blankBefore?: boolean;
  /** The comment that ends the statement's last line. */
  trailing?: string;
  label?: string;
}
export type StatementOf<K extends StatementKind> = K extends StatementKind
  ? { kind: K } & Layout & StatementShapes[K]
  : never;
export type Statement = StatementOf<StatementKind>;

/** A statement before its place in the file is known. */
export type Unplaced<K extends StatementKind = StatementKind> = K extends StatementKind
  ? Omit<StatementOf<K>, keyof Layout>
  : never;
