/** The JavaScript that translators build and `print` formats. Parentheses are the printer's business. */

export interface Property {
  /** A string is a constant key; an expression is computed. Without a key, `value` is a spread. */
  key?: string | Expression;
  value: Expression;
}

interface Shapes {
  /** A name, a number, a regular expression or a keyword such as `null`. */
  atom: { text: string };
  string: { value: string };
  template: { parts: (string | Expression)[] };
  array: { items: Expression[] };
  object: { properties: Property[] };
  spread: { operand: Expression };
  member: { object: Expression; name: string; optional?: boolean };
  index: { object: Expression; index: Expression; optional?: boolean };
  call: { callee: Expression; args: Expression[]; constructs?: boolean };
  unary: { operator: string; operand: Expression };
  postfix: { operator: string; operand: Expression };
  /** Logical operators and the comma too. */
  binary: { operator: string; left: Expression; right: Expression };
  assign: { operator: string; target: Expression; value: Expression };
  conditional: { test: Expression; yes: Expression; no: Expression };
  arrow: { params: string[]; body: Expression | Statement[] };
  /** For what an arrow cannot be: a method with its own `this`, or a generator. */
  function: { params: string[]; body: Statement[]; generates?: boolean };
  yield: { operand?: Expression; delegates?: boolean };
}

/** `comment` follows an item of an array or the value of a property, and puts each item on a line of its own. */
export type Node<K extends keyof Shapes> = K extends keyof Shapes ? { kind: K; comment?: string } & Shapes[K] : never;
export type Expression = Node<keyof Shapes>;

export interface Declaration {
  kind: "declaration";
  word: "const" | "let";
  /** A name, several names or a pattern, as text. */
  target: string;
  value?: Expression;
  /** A second variable, as in the head of a `for`. */
  further?: { target: string; value: Expression };
}

type Bare =
  | Declaration
  | { kind: "comment"; text: string }
  | { kind: "expression"; expression: Expression }
  | { kind: "if"; branches: { test: Expression; body: Statement[] }[]; otherwise?: Statement[] }
  | { kind: "while"; test: Expression; body: Statement[]; testsLast?: boolean }
  | { kind: "for"; start?: Declaration | Expression; test?: Expression; step?: Expression; body: Statement[] }
  | { kind: "forOf"; target: string; list: Expression; body: Statement[] }
  | { kind: "block"; body: Statement[] }
  | { kind: "try"; body: Statement[]; caught?: string; handler?: Statement[]; finalizer?: Statement[] }
  | { kind: "function"; name: string; params: string[]; body: Statement[]; generates?: boolean }
  | { kind: "jump"; word: "return" | "throw" | "break" | "continue" | "export default"; value?: Expression }
  | { kind: "import"; names: string[]; from: string; defaultName?: string };

export type Statement = Bare & {
  blankBefore?: boolean;
  /** A comment for the end of the statement's last line, without its slashes. */
  trailing?: string;
  label?: string;
  exported?: boolean;
};
