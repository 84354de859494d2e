// Branches that can never run, and conditions that contradict themselves.

import { CONSTANT_CONDITION, MISTAKEN_OPERATOR, UNREACHABLE_BRANCH } from "../diagnostics/index.ts";
import type { Constant } from "../modules.ts";
import type { Script } from "../script.ts";
import { isTested, type Node, type NodeOf, parentOf } from "../tree.ts";
import { bare, type Comparison, comparisonOf, holds, operandsOf, patternTest } from "../values.ts";

/** Comparing each test with each other grows with the square, so only this many before it are looked at. */
const MOST_COMPARED = 100;
const MAY_DIFFER = /rand|roll|shift|pop\(|next\(|\+\+|--/i;
const PLAIN_PHRASE = /^[\w ',!-]+$/;

/** One test, and what it asks in terms that can be compared with another's. */
interface Test {
  readonly node: Node;
  readonly code: string;
  readonly subject?: string;
  readonly comparison?: Comparison;
  readonly phrase?: { readonly text: string; readonly anyCase: boolean };
}

function testOf(script: Script, node: Node): Test {
  const { source } = script;
  const code = source.codeOf(node);
  if (MAY_DIFFER.test(code.replace(/\/.*\/|".*"/, ""))) return { node, code: `${node.start}` };
  const comparison = comparisonOf(script, node);
  const isOrdered = comparison && (/^[=!]=$/.test(comparison.operator) || typeof comparison.value === "number");
  if (isOrdered && comparison.value !== null)
    return { node, code, subject: source.codeOf(comparison.subject), comparison };
  const match = patternTest(node);
  if (!match || !PLAIN_PHRASE.test(match.source)) return { node, code };
  return {
    node,
    code,
    subject: source.codeOf(match.subject),
    phrase: { text: match.source, anyCase: match.flags.includes("i") },
  };
}

/** What two comparisons of one subject come to, for a value at, between and beside their constants. */
function outcomes(a: Test, b: Test): (readonly [boolean, boolean])[] | undefined {
  const [first, second] = [a.comparison, b.comparison];
  if (!first || !second || a.subject !== b.subject || typeof first.value !== typeof second.value) return undefined;
  const [x, y] = [first.value, second.value];
  const others =
    typeof x === "number" && typeof y === "number" ? [Math.min(x, y) - 1, (x + y) / 2, Math.max(x, y) + 1] : ["\0"];
  return [x, y, ...others].map((value: Constant) => [holds(first, value), holds(second, value)]);
}

function implies(later: Test, earlier: Test): boolean {
  if (later.code === earlier.code) return true;
  if (later.subject === undefined || later.subject !== earlier.subject) return false;
  if (!later.phrase || !earlier.phrase) return outcomes(later, earlier)?.every(([a, b]) => !a || b) ?? false;
  if (earlier.phrase.anyCase) return later.phrase.text.toLowerCase().includes(earlier.phrase.text.toLowerCase());
  return !later.phrase.anyCase && later.phrase.text.includes(earlier.phrase.text);
}

/** A condition as alternatives, each of which needs all of its tests. */
function alternativesOf(script: Script, condition: Node): Test[][] {
  const alternatives = operandsOf(condition, "||").map((each) => operandsOf(each, "&&"));
  if (alternatives.flat().length > MOST_COMPARED) return [[{ node: condition, code: script.source.codeOf(condition) }]];
  return alternatives.map((all) => all.map((node) => testOf(script, node)));
}

function checkChain(script: Script, first: NodeOf<"IfStatement">): void {
  const { source } = script;
  const earlier: Test[][] = [];
  for (let link: Node | null | undefined = first; link?.type === "IfStatement"; link = link.alternate) {
    const alternatives = alternativesOf(script, link.test);
    const takers = alternatives.map((tests) =>
      earlier.slice(-MOST_COMPARED).find((needed) => needed.every((need) => tests.some((test) => implies(test, need)))),
    );
    earlier.push(...alternatives);
    if (takers.includes(undefined)) continue;
    const taker = takers[0]!.find(({ phrase }) => phrase) ?? takers[0]![0]!;
    const isShorter = taker.phrase && !alternatives[0]!.some(({ code }) => code === taker.code);
    const why = isShorter
      ? `matches "${taker.phrase.text}" first. Put the longer phrase before it`
      : "takes every case of it first";
    source.warn(UNREACHABLE_BRANCH, link.test, `This branch never runs: line ${source.site(taker.node).line} ${why}.`);
  }
}

function checkOperands(script: Script, node: NodeOf<"LogicalExpression">, operator: "&&" | "||"): void {
  const { source } = script;
  const operands = operandsOf(node, operator);
  const literal = operands.slice(1).find((each) => each.type === "Literal" && each.value && !each.regex);
  if (literal && operator === "||" && isTested(node) && operands[0]!.type === "BinaryExpression")
    source.warn(
      CONSTANT_CONDITION,
      operands[0]!,
      'This is always true, as a constant stands alone after "or". Write out each comparison.',
    );
  if (!isTested(node)) return;
  const tests = operands.slice(0, MOST_COMPARED).map((each) => testOf(script, each));
  for (const [index, test] of tests.entries()) {
    for (const before of tests.slice(0, index)) {
      const both = outcomes(before, test);
      const isConstant = both?.every(([a, b]) => (operator === "&&" ? !(a && b) : a || b));
      const text =
        operator === "&&"
          ? 'No value meets both of these tests, so this is never true. Did you mean "or"?'
          : 'Every value meets one of these tests, so this is always true. Did you mean "and"?';
      const isRepeat = before.code === test.code && !/handin|turn_in|take/i.test(test.code);
      if (!isConstant && !isRepeat) continue;
      source.warn(
        CONSTANT_CONDITION,
        test.node,
        isConstant ? text : "This test is made twice in one condition. Was another one meant?",
      );
      return;
    }
  }
}

function checkJumps({ source }: Script, { body }: NodeOf<"BlockStatement">): void {
  const index = body.findIndex(({ type }) => /^(Return|Break|Continue)Statement$/.test(type));
  const next =
    index < 0
      ? undefined
      : body.slice(index + 1).find(({ type }) => type === "ExpressionStatement" || type === "IfStatement");
  // At the top of a function, it is how authors switch the function off.
  if (next)
    source.warn(
      UNREACHABLE_BRANCH,
      next,
      `This never runs, as line ${source.site(body[index]!).line} leaves before it.`,
      { isDoubtful: index === 0 },
    );
}

export function checkBranches(script: Script): void {
  const { source, inference } = script;
  for (const node of source.nodes.all("IfStatement")) {
    const parent = parentOf(node);
    if (node.alternate?.type === "IfStatement" && !(parent.type === "IfStatement" && parent.alternate === node))
      checkChain(script, node);
  }
  for (const node of source.nodes.all("LogicalExpression")) {
    const parent = parentOf(node);
    if (node.operator !== "??" && !(parent.type === "LogicalExpression" && parent.operator === node.operator))
      checkOperands(script, node, node.operator);
  }
  for (const node of source.nodes.all("BlockStatement")) checkJumps(script, node);
  for (const { cases } of source.nodes.all("SwitchStatement")) {
    const seen = new Set<unknown>();
    for (const { test } of cases) {
      const value = test ? inference.constant(test) : undefined;
      if (value !== undefined && seen.has(value))
        source.warn(UNREACHABLE_BRANCH, test!, "This case never runs: an earlier one has the same value.");
      seen.add(value);
    }
  }
  for (const node of source.nodes.all("BinaryExpression")) {
    const isSelf = /^([=!]==?|[<>]=?)$/.test(node.operator) && source.codeOf(node.left) === source.codeOf(node.right);
    if (
      isSelf &&
      bare(node.left).type !== "Literal" &&
      !MAY_DIFFER.test(source.codeOf(node)) &&
      !node.operator.startsWith("!")
    )
      source.warn(CONSTANT_CONDITION, node, "This compares a value with itself.");
    // The translators report their own.
    if (!source.language && /^===?$/.test(node.operator) && parentOf(node).type === "ExpressionStatement")
      source.warn(MISTAKEN_OPERATOR, node, "This comparison does nothing. An assignment with = was probably meant.");
  }
  for (const node of source.language ? [] : source.nodes.all("AssignmentExpression")) {
    if (node.operator === "=" && node.right.type === "Literal" && isTested(node))
      source.warn(MISTAKEN_OPERATOR, node, "This condition assigns with = where a comparison was probably meant.");
  }
}
