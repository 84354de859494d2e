// Values that may be missing or text, where a number is needed; and counts that never start again.

import { JOINED_NUMBER, NEVER_RESET, UNSET_VALUE } from "../diagnostics/index.ts";
import { replacing } from "../finding.ts";
import type { Script } from "../script.ts";
import type { Variable } from "../source.ts";
import { storedRead } from "../stored.ts";
import { enclosingFunction, isCallable, isTested, isWithin, type Node, parentOf } from "../tree.ts";
import { bare, comparisonOf, converterOf, meaning, nameNode, UNKNOWN, wrapped } from "../values.ts";

/** The Lua translator puts these around a value where nil would stop Lua. */
const STOPS_ON_NIL = ["num", "str", "textual"];

/** The tests that have been made by the time `node` is reached, in its function. */
function testsBefore(node: Node): Node[] {
  const tests: Node[] = [];
  for (let inner = node, outer = parentOf(node); outer && !isCallable(outer); inner = outer, outer = parentOf(outer)) {
    if (outer.type === "LogicalExpression" && outer.right === inner) tests.push(outer.left);
    else if (outer.type === "BlockStatement")
      tests.push(
        ...outer.body.flatMap((each) => (each.end <= inner.start && each.type === "IfStatement" ? [each.test] : [])),
      );
    else if ("test" in outer && outer.test && outer.test !== inner) {
      // That an earlier branch found it unequal to something says nothing of its being there.
      const isOtherwise = outer.type === "IfStatement" && outer.alternate === inner;
      tests.push(...(isOtherwise && !hasNilTest(outer.test) ? [] : [outer.test]));
    }
  }
  return tests;
}

function hasNilTest(node: Node): boolean {
  if (node.type === "LogicalExpression") return hasNilTest(node.left) || hasNilTest(node.right);
  if (node.type !== "BinaryExpression") return node.type === "UnaryExpression";
  return (
    node.operator === "!==" ||
    node.right.type === "Identifier" ||
    (node.right.type === "Literal" && node.right.value === "")
  );
}

function checkNil(script: Script): void {
  const { source } = script;
  for (const call of script.callsOf(...STOPS_ON_NIL)) {
    const [argument] = call.arguments;
    if (!argument || !converterOf(call)) continue;
    const value = source.initialValue(bare(argument)) ?? argument;
    const read = storedRead(script, meaning(script, argument));
    const code = source.codeOf(value) + source.codeOf(argument);
    // A missing bucket is "", which only tonumber turns into nil.
    const isGlobal = meaning(script, argument).type === "MemberExpression";
    if (!read || /\?\?|tostring/.test(code) || (!isGlobal && !code.includes("tonumber("))) continue;
    const names = [source.codeOf(bare(argument)), source.codeOf(meaning(script, argument))];
    const tests = testsBefore(call).map((test) => source.codeOf(test));
    if (tests.some((test) => names.some((name) => test.includes(name)))) continue;
    const name = read.key.includes(UNKNOWN) ? `this ${read.store}` : `the ${read.store} "${read.key}"`;
    const text = `While ${name} is not set, this is nil, and Lua stops here. Test it first.`;
    source.warn(UNSET_VALUE, bare(argument), text, { isDoubtful: read.store === "entity variable" });
  }
}

function checkJoins(script: Script): void {
  const { source, inference } = script;
  for (const node of source.nodes.all("BinaryExpression")) {
    if (node.operator !== "+") continue;
    for (const [side, other] of [
      [node.left, node.right],
      [node.right, node.left],
    ] as const) {
      const given = source.initialValue(side) ?? side;
      const value = given.type === "LogicalExpression" ? given.left : given;
      const read = typeof inference.constant(other) === "number" ? storedRead(script, value) : undefined;
      if (!read) continue;
      const site = source.site(side);
      const isPlain =
        source.textAt(site) === source.codeOf(side) && side.type === "CallExpression" && read.store === "data bucket";
      const edits = [
        replacing({ ...site, length: 0 }, "Number("),
        replacing({ ...site, column: site.column + site.length, length: 0 }, ")"),
      ];
      const text = `A ${read.store} is text, so + joins: "1" + 1 is "11". Put Number(…) around it.`.replace(
        /^A e/,
        "An e",
      );
      source.warn(
        JOINED_NUMBER,
        side.type === "CallExpression" ? nameNode(side) : side,
        text,
        isPlain ? { edits } : {},
      );
    }
  }
}

/** A variable of the top level, which outlives an event and is shared by all players. */
function checkLasting(script: Script, { name, defs, references }: Variable): void {
  const { source, inference, handlers } = script;
  const declarator = defs[0]?.node as Node | undefined;
  if (declarator?.type !== "VariableDeclarator" || parentOf(parentOf(declarator)).type !== "Program") return;
  const writes = references
    .filter((use) => use.isWrite() && !use.init)
    .map(({ identifier }) => parentOf(identifier as Node));
  const isStep = (write: Node): boolean =>
    write.type === "UpdateExpression"
      ? write.operator === "++"
      : write.type === "AssignmentExpression" &&
        (write.operator === "+=" ||
          (write.right.type === "BinaryExpression" &&
            write.right.operator === "+" &&
            source.codeOf(bare(write.right.left)) === name));
  if (writes.length === 0) return;
  if (!declarator.init && source.language !== "perl" && writes.every(isStep)) {
    source.warn(UNSET_VALUE, writes[0]!, `${name} has no first value, so nothing can be added to it. Start it at 0.`);
    return;
  }
  const raises = (write: Node): boolean =>
    isStep(write) || (write.type === "AssignmentExpression" && Boolean(inference.constant(write.right)));
  const trade = handlers.find(
    ({ name: event, fn }) => event === "EVENT_ITEM" && fn && writes.every((write) => isWithin(write, fn)),
  );
  const reads = references.filter((use) => use.isReadOnly()).map(({ identifier }) => wrapped(identifier as Node));
  const constants = new Set(
    writes.map((write) => (write.type === "AssignmentExpression" ? inference.constant(write.right) : undefined)),
  );
  const awaits = (read: Node): boolean => {
    const comparison = comparisonOf(script, parentOf(read));
    return comparison
      ? /^(==|>=?)$/.test(comparison.operator) && Boolean(comparison.value)
      : isTested(read) &&
          parentOf(read).type !== "UnaryExpression" &&
          parentOf(read).type !== "BinaryExpression" &&
          wrapped(read) === bare(read);
  };
  if (!writes.every(raises) || constants.size > 1 || !reads.some(awaits) || !writes.every(enclosingFunction)) return;
  const awaitsExactly = reads.some((read) => comparisonOf(script, parentOf(read))?.operator === "==");
  if (trade)
    source.warn(
      NEVER_RESET,
      writes[0]!,
      `A hand-in sets ${name}, and nothing sets it back, so it still holds for the next player.`,
    );
  else if (writes.every(isStep) && awaitsExactly)
    source.warn(
      NEVER_RESET,
      writes[0]!,
      `${name} only ever goes up, so what waits for its count happens once, until the zone starts again.`,
      { isDoubtful: true },
    );
}

export function checkUnset(script: Script): void {
  if (script.source.language === "lua") checkNil(script);
  if (!script.source.language) checkJoins(script);
  if (script.kind) for (const variable of script.source.topLevel.values()) checkLasting(script, variable);
}
