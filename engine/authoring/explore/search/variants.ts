// From a step that went one way, the attempts that should go another.

import { askedFunction, hasOwnAnswer, sampleAnswers } from "../../../core/answers/index.ts";
import { Npc } from "../../../core/world/npc.ts";
import { CLASS_NAMES, RACE_NAMES } from "../../../protocol/kinds.ts";
import type { Call, Step } from "../play/simulator.ts";
import type { Constraint, Input } from "../reading/constraints.ts";
import type { Draft, Target } from "./draft.ts";
import { offeringTo } from "./helper-offers.ts";
import { type Setter, setterFor, setterNamed } from "./input-setters.ts";
import { nameOf } from "./moves.ts";

const OWN_TO_THE_NPC = /^(x|y|z|mlevel|hpratio)$/;
const OTHER_NAMES: readonly unknown[] = [CLASS_NAMES.get(1), CLASS_NAMES.get(2), RACE_NAMES.get(1), RACE_NAMES.get(2)];
/** Variables that say the same as another, which a raw line then gives. */
const OBJECT_OF: Readonly<Record<string, string>> = {
  doorid: "door",
  GetDoorID: "door",
  itemid: "item",
  item_id: "item",
  looted_id: "item",
  fished_item: "item",
  foraged_item: "item",
  picked_up_id: "item",
  spell_id: "spell",
};

function numberOf(value: unknown): number {
  return value === undefined || value === null || value === "" ? 0 : typeof value === "object" ? 1 : Number(value);
}

function fits(given: unknown, { operator, value }: Constraint): boolean {
  const [left, right] = [numberOf(given), numberOf(value)];
  const isNothing = (each: unknown): boolean => (each ?? "") === "" || each === "Undefined";
  const isEqual =
    isNothing(value) || isNothing(given)
      ? isNothing(given) && (isNothing(value) || right === 0)
      : left === right || String(given).toLowerCase() === String(value).toLowerCase();
  if (operator === "!") return !isEqual;
  if (operator === "<" || operator === "<=") return left < right || (operator === "<=" && isEqual);
  if (operator === ">" || operator === ">=") return left > right || (operator === ">=" && isEqual);
  return isEqual;
}

function candidatesFor(constraints: readonly Constraint[]): unknown[] {
  const near = constraints.flatMap(({ value }) => {
    const number = typeof value === "boolean" || value === "" ? Number.NaN : Number(value);
    return Number.isNaN(number) ? [value] : [value, number + 1, number - 1];
  });
  const others = setterFor(constraints[0]!.value) ? OTHER_NAMES : [1, 2, undefined];
  return [...near, ...others].filter((each) => constraints.every((constraint) => fits(each, constraint)));
}

function answering(name: string): Setter | undefined {
  const definition = askedFunction(name);
  const kind = (definition?.answer ?? definition?.returns)?.kind;
  if (!definition || !kind) return undefined;
  return (draft, given, { args }) => {
    const value = kind === "boolean" ? Boolean(given) : kind === "number" ? Number(given ?? 0) : String(given ?? "");
    const isPlain = args.length > 0 && args.every((arg) => typeof arg === "number" || typeof arg === "string");
    if (Number.isNaN(value) || kind === "data") return false;
    return draft.arrange({ event: "answer", name: definition.name, value, ...(isPlain && { args }) });
  };
}

/** A variable of the act itself. */
function ofTheAct({ act, zone }: Draft, { kind, name, on = "" }: Input): Setter | undefined {
  if (act.event === "say" && name === "langid") return (draft, value) => draft.setAct({ langid: numberOf(value) });
  const exports = zone.world.names.eventsByName.get(act.event)?.exports;
  const object = name === "GetID" ? on : OBJECT_OF[name];
  const key = object !== undefined && typeof act[object] === "number" ? object : name;
  const type = (kind === "variable" || key !== name) && exports?.[key]?.kind;
  if (!type) return undefined;
  return (draft, given) => {
    const value = type === "text" ? String(given ?? "") : type === "boolean" ? Boolean(given) : numberOf(given);
    return !Number.isNaN(value) && (type !== "object" || key === object) && draft.setAct({ [key]: value });
  };
}

function targetOf({ on, args, definition }: Call): Target {
  const isOwn = on instanceof Npc && definition.name !== "CheckHandin";
  return { args, npc: isOwn ? nameOf(on) : undefined };
}

function callBehind({ calls }: Step, { kind, name, args }: Input, file: string, line: number): Call | undefined {
  const same = calls.filter(
    ({ definition, args: given }) =>
      kind === "call" &&
      (definition.name === name || definition.aliases?.includes(name)) &&
      args.every((arg, index) => arg === undefined || (typeof arg !== "object" && `${arg}` === `${given[index]}`)),
  );
  return same.findLast(({ site }) => site.file === file && site.line <= line) ?? same[0];
}

/** Changes a draft so that one way to an outcome is met, as far as anything known can. */
export function grant(draft: Draft, way: readonly Constraint[], step: Step, file: string, line: number): void {
  const byInput = new Map<string, Constraint[]>();
  for (const constraint of way) {
    const key = JSON.stringify(constraint.input);
    byInput.set(key, [...(byInput.get(key) ?? []), constraint]);
  }
  for (const constraints of byInput.values()) {
    const { input } = constraints[0]!;
    const words = constraints.filter(({ operator, value }) => /^(has|=)$/.test(operator) && typeof value === "string");
    const isText = /^(text|message|msg)$/.test(input.name) && "text" in draft.act;
    if (isText && words.length > 0) draft.setAct({ text: words.map(({ value }) => value).join(" ") });
    if (isText || input.kind === "state") continue;
    const call = callBehind(step, input, file, line);
    if (call && constraints.every((constraint) => fits(call.result, constraint))) continue;
    const setter =
      ofTheAct(draft, input) ??
      setterNamed(input.name) ??
      answering(input.name) ??
      setterFor(constraints[0]!.value) ??
      offeringTo(input);
    const isOwn = input.kind === "variable" ? OWN_TO_THE_NPC.test(input.name) : /^(self|npc)$/.test(input.on ?? "");
    const target = call
      ? targetOf(call)
      : { args: input.args, npc: isOwn && draft.npc ? nameOf(draft.npc) : undefined };
    if (setter) candidatesFor(constraints).some((value) => setter(draft, value, target));
  }
}

/** Whether only chance or the script's own variables can decide a constraint. */
export function isLeftToChance({ input: { kind, name } }: Constraint): boolean {
  return kind === "state" || /rand/i.test(name) || /^(get_data|GetBucket|GetEntityVariable)$/.test(name);
}

/** The changes that would give a call another result. Each is for a draft of its own. */
export function flips(call: Call): ((draft: Draft) => boolean)[] {
  const { definition, result } = call;
  const { name, kind, returns } = definition;
  const setter = setterNamed(name) ?? answering(name);
  if (!setter || !returns || hasOwnAnswer(name)) return [];
  const isOpen = typeof result === "boolean" || (call.args.length > 0 && (!result || result === "Undefined"));
  const isMortal = result instanceof Npc && result.zone.world.lookup.npcTypes.has(result.typeId);
  const other = isOpen || isMortal ? [!result] : [];
  const values = kind === "asked" ? sampleAnswers(returns).filter((value) => value !== result) : other;
  return values.map((value) => (draft: Draft) => setter(draft, value, targetOf(call)));
}
