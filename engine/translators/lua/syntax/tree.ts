/** The syntax of Lua 5.1, with LuaJIT's `goto`. `at` is an offset into the source. */

export interface Name {
  readonly kind: "name";
  readonly at: number;
  readonly name: string;
}

export interface FunctionLiteral {
  readonly kind: "function";
  readonly at: number;
  /** A method's first is its implicit `self`. */
  readonly params: readonly Name[];
  readonly isMethod: boolean;
  readonly isVariadic: boolean;
  readonly body: Block;
}

export interface TableField {
  /** Missing for a positional item. */
  readonly key: Expression | undefined;
  readonly value: Expression;
  comment?: string;
}

interface Shapes {
  nil: object;
  vararg: object;
  boolean: { value: boolean };
  number: { value: number; text: string };
  string: { value: string };
  table: { fields: readonly TableField[] };
  index: { object: Expression; key: Expression };
  call: { callee: Expression; args: readonly Expression[] };
  method: { object: Expression; name: string; args: readonly Expression[] };
  unary: { operator: string; operand: Expression };
  binary: { operator: string; left: Expression; right: Expression };
  /** Parentheses around a call or `...` in a list, which keep only its first value. Others leave no trace. */
  first: { operand: Expression };
}

export type Node<K extends keyof Shapes> = K extends keyof Shapes
  ? Readonly<{ kind: K; at: number } & Shapes[K]>
  : never;
export type Expression = Node<keyof Shapes> | Name | FunctionLiteral;
export type Call = Node<"call" | "method">;

export interface Branch {
  readonly test: Expression;
  readonly body: Block;
}

interface StatementShapes {
  comment: { text: string };
  local: { names: readonly Name[]; values: readonly Expression[] };
  localFunction: { name: Name; value: FunctionLiteral };
  /** Also `function name() end`. */
  assign: { targets: readonly (Name | Node<"index">)[]; values: readonly Expression[] };
  call: { call: Call };
  do: { body: Block };
  while: Branch;
  repeat: Branch;
  if: { branches: readonly Branch[]; otherwise: Block | undefined };
  count: { name: Name; from: Expression; to: Expression; step: Expression | undefined; body: Block };
  each: { names: readonly Name[]; values: readonly Expression[]; body: Block };
  return: { values: readonly Expression[] };
  break: object;
  goto: { label: string };
  label: { label: string };
}

export type StatementOf<K extends keyof StatementShapes> = K extends keyof StatementShapes
  ? Readonly<{ kind: K; at: number } & StatementShapes[K]> & { blankBefore?: boolean; trailing?: string }
  : never;
export type Statement = StatementOf<keyof StatementShapes>;
export type Block = readonly Statement[];

export function isCall(node: Expression): node is Call {
  return node.kind === "call" || node.kind === "method";
}

/** The constant key of `object.key`. */
export function keyOf({ key }: Node<"index">): string | undefined {
  return key.kind === "string" ? key.value : undefined;
}

/** The last statement that is not a comment. */
export function lastOf(block: Block): Statement | undefined {
  return block.findLast(({ kind }) => kind !== "comment");
}

/** Whether control never reaches the end of a block. */
export function leaves(block: Block): boolean {
  const last = lastOf(block);
  if (last?.kind === "do") return leaves(last.body);
  if (last?.kind !== "if") return last?.kind === "return" || last?.kind === "break" || last?.kind === "goto";
  return last.otherwise !== undefined && leaves(last.otherwise) && last.branches.every(({ body }) => leaves(body));
}
