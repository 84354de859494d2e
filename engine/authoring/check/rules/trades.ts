import { BAD_HANDIN, EATEN_HANDIN, UNTAKEN_HANDIN } from "../diagnostics/index.ts";
import { HANDINS, wantedBy } from "../handins.ts";
import type { Script } from "../script.ts";
import { type Call, isWithin, keyOf, type Node, type NodeOf, parentOf } from "../tree.ts";
import { calledName, nameNode, numberOf, operandsOf, wrapped } from "../values.ts";

const TRADE_SLOTS = 4;
const TAKES = /handin\(|check_turn_in\(|\btake[A-Z]\w*\(/i;
const REWARDS = ["summonitem", "SummonItem", "QuestReward", "exp", "AddEXP", "givecash", "GiveCash", "AddMoneyToPP"];
const RETURNS = ["return_items", "returnUnusedItems", "ReturnHandinItems"];
const ONLY_SPEAKS = /^(say|emote|shout|message|whisper)$/i;
const PROMISES = /\b(take th(is|ese)|here is your|here's your|(as|for) your reward|accept this|hands you)\b/i;
const LOOKS_AT_OFFER = /\bitemcount\[\d+\]|\bitem[1-4]\)? === [1-9]/;

function checkWanted(script: Script, call: Call): void {
  const { source } = script;
  const warn = (text: string): void => source.warn(BAD_HANDIN, nameNode(call), text);
  const wanted = wantedBy(script, call);
  const kinds = new Set(wanted.map(({ id }) => id)).size;
  const table = call.arguments.at(-1);
  if (kinds > TRADE_SLOTS) warn(`This asks for ${kinds} different items, and a trade window holds ${TRADE_SLOTS}.`);
  else if (wanted.some(({ id }) => id === 0)) warn("This asks for item 0, which nobody can hand in.");
  else if (calledName(call) === "check_turn_in" && table?.type === "ObjectExpression") {
    const keys = table.properties.map((each) =>
      each.type === "Property" && !each.computed ? (keyOf(each) ?? "1") : "gold",
    );
    const odd = keys.find((key) => !/^(item[1-4]|platinum|gold|silver|copper|__proto__)$/.test(key));
    if (odd) warn(`check_turn_in ignores "${odd}": it knows item1 to item4 and the four coins.`);
  } else if (calledName(call) === "check_turn_in" && table?.type === "ArrayExpression") {
    warn("check_turn_in ignores what has no key, as in item1 = 1001.");
  } else if (calledName(call) === "check_handin" && call.arguments.every(({ type }) => type !== "SpreadElement")) {
    if (call.arguments[0] && numberOf(script, call.arguments[0]) !== undefined)
      warn("check_handin needs \\%itemcount first.");
    else if (call.arguments.length % 2 === 0) warn("An item has no count here. Write each as 1001 => 1.");
  }
}

/** A hand-in takes its items as it is tested, so all that follows must succeed. */
function checkOutcome(script: Script, call: Call): void {
  const { source } = script;
  let condition = wrapped(call);
  for (
    let outer = parentOf(condition);
    outer.type === "LogicalExpression" && outer.operator === "&&";
    outer = parentOf(outer)
  )
    condition = outer;
  const branch = parentOf(condition);
  if (branch.type !== "IfStatement" || branch.test !== condition) return;
  const later = operandsOf(condition, "&&").find(
    (each) =>
      each.start >= call.end &&
      !TAKES.test(source.codeOf(each)) &&
      !/platinum|gold|silver|copper|itemcount/.test(source.codeOf(each)),
  );
  if (later) {
    source.warn(
      EATEN_HANDIN,
      later,
      "The hand-in has taken the items before this is tested. If it fails, the player loses them for nothing. Test it first.",
    );
    return;
  }
  const body = branch.consequent.type === "BlockStatement" ? branch.consequent.body : [branch.consequent];
  const isSpeech = (each: Node): boolean =>
    each.type === "ExpressionStatement" &&
    each.expression.type === "CallExpression" &&
    ONLY_SPEAKS.test(calledName(each.expression));
  if (!body.every(isSpeech)) return;
  const isPromised = PROMISES.test(source.codeOf(branch.consequent));
  const text = `This takes the items and ${body.length === 0 ? "does nothing" : isPromised ? "speaks of a reward, but gives none" : "gives nothing"}.`;
  source.warn(EATEN_HANDIN, nameNode(call), text, { isDoubtful: body.length > 0 && !isPromised, cause: text });
}

function isUnconditional(call: Call, block: Node): boolean {
  return parentOf(call).type === "ExpressionStatement" && parentOf(parentOf(call)) === block;
}

/** What no hand-in takes is given back, so a reward for it can be had again and again. */
function checkUntaken(script: Script, handler: Node, branch: NodeOf<"IfStatement">): void {
  const { source } = script;
  if (
    !LOOKS_AT_OFFER.test(source.codeOf(branch.test)) ||
    TAKES.test(source.codeOf(branch.test) + source.codeOf(branch.consequent))
  )
    return;
  for (let outer = parentOf(branch), inner: Node = branch; outer !== handler; inner = outer, outer = parentOf(outer))
    if (outer.type === "IfStatement" && outer.consequent === inner && TAKES.test(source.codeOf(outer.test))) return;
  const reward = script.callsOf(...REWARDS).find((call) => isWithin(call, branch.consequent));
  const returned = script
    .callsOf(...RETURNS)
    .find((call) => isWithin(call, branch.consequent) || isUnconditional(call, handler));
  if (!reward || (script.keepsUnreturned && !returned)) return;
  const text =
    "This only looks at the items and does not take them, so the player gets them back as well as the reward. Use a hand-in.";
  source.warn(UNTAKEN_HANDIN, branch.test, text);
}

export function checkTrades(script: Script): void {
  const { source, handlers } = script;
  for (const call of script.callsOf(...HANDINS)) {
    checkWanted(script, call);
    checkOutcome(script, call);
  }
  for (const { name, fn } of handlers) {
    if (name !== "EVENT_ITEM" || !fn) continue;
    for (const branch of source.nodes.all("IfStatement"))
      if (isWithin(branch, fn.body)) checkUntaken(script, fn.body, branch);
    const returns = script.callsOf(...RETURNS).filter((call) => isWithin(call, fn));
    const always = returns.find((call) => isUnconditional(call, fn.body));
    for (const call of always ? returns : []) {
      const block = parentOf(parentOf(call));
      const leaves = block.type === "BlockStatement" && block.body.some(({ type }) => type === "ReturnStatement");
      const text = `Line ${source.site(always!).line} returns the items too, so the player gets them twice.`;
      if (call !== always && !leaves && script.keepsUnreturned)
        source.warn(UNTAKEN_HANDIN, nameNode(call), text, { isDoubtful: true });
    }
    for (const call of script.callsOf("summonitem", "SummonItem")) {
      if (!isWithin(call, fn) || !call.arguments[0] || TAKES.test(source.codeOf(fn)) || !always) continue;
      if (/\bitem[1-4]\b/.test(source.codeOf(call.arguments[0])))
        source.warn(
          UNTAKEN_HANDIN,
          nameNode(call),
          `This gives the item back, and so does line ${source.site(always).line}, so the player gets it twice.`,
        );
    }
  }
}
