import type { Receiver } from "../../../core/events/index.ts";
import { classNamed, eventsNamed } from "../catalog.ts";
import { isLibraryModule, LIBRARY } from "../library.ts";
import type { Call, Expression, Node } from "../syntax/tree.ts";
import { type Inference, infer, type Values } from "./infer.ts";
import { mayLeaveHole } from "./infer-values.ts";
import { type Program, type Results, single } from "./model.ts";
import { ITEMS_MODULE } from "./standard.ts";
import * as types from "./types.ts";
import { ANY, BOOLEAN, INTEGER, NIL, NOTHING, plain, type Type, union, without } from "./types.ts";

const REGISTER = /^eq\.register_(npc|player|item|spell)_event$/;
/** These neither keep their arguments nor look into them. */
const HARMLESS = /^(?:math|bit|Random|eq)\.|^(?:type|tonumber|print|string\.(?!gsub).*)$/;
/** Its EVENT_SPAWN may have removed it again. */
const SPAWNED = union(types.apiObject("NPC"), plain(types.INVALID));
const RESULTS: ReadonlyMap<string, Type> = new Map([
  ["eq.get_entity_list", types.apiObject("EntityList")],
  ["eq.spawn2", SPAWNED],
  ["eq.unique_spawn", SPAWNED],
  ["eq.spawn_from_spawn2", SPAWNED],
  ["eq.clock", plain(types.NUMBER)],
  ["Client.HasItem", plain(BOOLEAN)],
  ["items.check_turn_in", plain(BOOLEAN)],
  ["items.return_items", plain(BOOLEAN)],
]);

export function inferBuiltin(flow: Inference, node: Call, name: string, args: Values): Results {
  const { listed } = args;
  const [first = NOTHING] = listed;
  const everything = (): Type => listed.reduce(union, without(args.rest, NIL));
  const known = RESULTS.get(name);
  if (known) return single(known);
  if (name === "require") return single(inferRequire(flow, node));
  if (name === "string.findi") return LIBRARY.get("string.find")!;
  if (name === "eq.ChooseRandom") return single(everything());
  if (REGISTER.test(name)) register(flow, node, REGISTER.exec(name)![1] as Receiver, listed.at(-1) ?? NOTHING);
  if (name === "math.random" && listed.length > 0) return single(plain(INTEGER));
  if (/^math\.(?:abs|max|min|f?mod)$/.test(name) && types.isOnly(everything(), INTEGER | NIL))
    return single(plain(INTEGER));
  if (name === "table.insert" && node.args.length > 1 && mayLeaveHole(flow.program, node.args.at(-1)!))
    flow.treatAsSequence(first, false);
  const sequence = isSequenceCall(node, name) ? inferSequenceCall(flow, name, args) : undefined;
  if (sequence) return sequence;
  if ((name === "coroutine.wrap" || name === "string.gmatch") && flow.iterated !== node)
    flow.raise(flow.program, "leaksMany");
  if (name === "coroutine.yield") flow.raise(flow.routine, "yields");
  if (name === "pcall" && types.referencesOf(first, "routine").some(({ isGenerator }) => isGenerator)) {
    flow.raise(flow.routine, "yields");
  }
  if (!HARMLESS.test(name)) flow.escape(everything());
  if (name === "setmetatable" || name === "assert") return single(without(first, NIL));
  const className = classNamed(name);
  return LIBRARY.get(name) ?? single(className ? union(types.apiObject(className), plain(types.INVALID)) : ANY);
}

/** A call of the table library, written out as such, that has a plain form for arrays. */
export function isSequenceCall(node: Call, name: string): boolean {
  const { length } = node.args;
  if (name === "table.insert") return length === 2 || length === 3;
  if (name === "table.remove" || name === "table.concat" || name === "table.sort") return length === 1 || length === 2;
  return length === 1 && (name === "unpack" || name === "table.unpack" || name === "table.getn");
}

function inferSequenceCall(flow: Inference, name: string, { listed }: Values): Results {
  const [table = NOTHING, second] = listed;
  flow.treatAsSequence(table);
  if (name === "table.insert" || name === "table.remove") flow.resize(table);
  if (name === "table.insert") flow.store(table, plain(INTEGER), listed.at(-1)!);
  if (name === "table.insert") return single(plain(NIL));
  const item = flow.load(table, plain(INTEGER));
  if (name.endsWith("unpack")) return { shape: "many", first: item, others: item };
  if (name === "table.sort" && second) {
    const compared = without(item, NIL);
    for (const order of types.referencesOf(second, "routine")) flow.enter(order, [compared, compared], plain(NIL));
    if (!types.isAlways(second, "routine")) flow.escape(item);
  }
  return name === "table.remove" ? single(item) : LIBRARY.get(name)!;
}

/** The `name` of an argument written `Event.name`. */
export function eventArgument(program: Program, { args }: Call): { node: Expression; member: string } | undefined {
  const node = args.find((arg) => program.bindings.get(arg)?.name.startsWith("Event."));
  return node && { node, member: program.bindings.get(node)!.name.slice("Event.".length) };
}

function register(flow: Inference, node: Call, receiver: Receiver, handler: Type): void {
  const named = eventArgument(flow.program, node);
  for (const routine of types.referencesOf(handler, "routine")) {
    for (const event of named ? eventsNamed(named.member) : [undefined]) flow.handle(routine, event, receiver);
  }
}

/** The text of an expression that is the same on every run. */
export function constantText(program: Program, node: Expression | undefined): string | undefined {
  if (node?.kind === "string") return node.value;
  const binding = node && program.bindings.get(node);
  if (binding?.assignments === 1 && binding.value?.kind === "string") return binding.value.value;
  if (node?.kind !== "binary" || node.operator !== "..") return undefined;
  const [left, right] = [constantText(program, node.left), constantText(program, node.right)];
  return left === undefined || right === undefined ? undefined : left + right;
}

function inferRequire({ program, folder }: Inference, node: Call): Type {
  const name = constantText(program, (node as Node<"call">).args[0]);
  if (name === undefined) return ANY;
  const module = isLibraryModule(name) ? undefined : folder.module(name);
  program.required.set(node, module);
  if (!module) return isLibraryModule(name) || name === ITEMS_MODULE ? types.builtin(name) : ANY;
  infer(module, folder);
  if (module.state !== "inferred") return ANY;
  const { type } = module.main.results[0];
  return type === NOTHING ? plain(BOOLEAN) : type;
}
