// A chain of operators parses as a tree as deep as it is long, and every later pass recurses over it.

/** The most operators in a row, where they cannot be put in parentheses. */
export const LONGEST_CHAIN = 500;
/** A longer chain of one operator is put in parentheses, `GROUP_SIZE` operands at a time. */
const LONGEST_UNGROUPED = 30;
export const GROUP_SIZE = 8;

export interface Link<Node> {
  readonly operator: string;
  readonly left: Node;
  readonly right: Node;
}

function joined<Node>(links: readonly Link<Node>[], first: Node): Node {
  return links.reduce((left, link) => ({ ...link, left }) as Node, first);
}

function grouped<Node>(run: readonly Link<Node>[]): readonly Link<Node>[] {
  if (run.length <= GROUP_SIZE) return run;
  const groups: Link<Node>[] = [];
  for (let start = 0; start < run.length; start += GROUP_SIZE) {
    const [first, ...others] = run.slice(start, start + GROUP_SIZE) as [Link<Node>, ...Link<Node>[]];
    groups.push({ ...first, right: joined(others, first.right) });
  }
  return grouped(groups);
}

/** The same value as a shallow tree, where the operators allow other parentheses. Undefined if it stays too deep. */
export function shallow<Node extends object>(chain: Node, associative: readonly string[]): Node | undefined {
  const links: Link<Node>[] = [];
  let first = chain;
  for (; "left" in first && "operator" in first; first = first.left as Node) links.push(first as unknown as Link<Node>);
  if (links.length <= LONGEST_UNGROUPED) return chain;
  // Parentheses can change how a sum of fractions is rounded, so a sum gets them only if it must.
  const isGrouped = ({ operator }: Link<Node>): boolean =>
    associative.includes(operator) && (operator !== "+" || links.length > LONGEST_CHAIN);
  const runs: Link<Node>[][] = [];
  for (const link of links.reverse()) {
    if (runs.at(-1)?.[0]?.operator === link.operator) runs.at(-1)!.push(link);
    else runs.push([link]);
  }
  const fewer = runs.flatMap((run) => (isGrouped(run[0]!) ? grouped(run) : run));
  return fewer.length <= LONGEST_CHAIN ? joined(fewer, first) : undefined;
}
