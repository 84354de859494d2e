// Ids that a script names, against the game data. The two halves are apart because a script's summary is cached.

import { type IdKind, idKindOf } from "../../../core/config/game-data/id-kinds.ts";
import { formsFor } from "../../../core/definitions/overloads.ts";
import { CONTROLLER } from "../../../core/world/spawning.ts";
import { UNKNOWN_ID } from "../diagnostics/index.ts";
import { type Finding, type Site, warningAt } from "../finding.ts";
import type { Script } from "../script.ts";
import type { Node, NodeOf } from "../tree.ts";
import type { YamlReport } from "./yaml.ts";

const NOUNS: Readonly<Record<IdKind, string>> = {
  npcTypes: "NPC type",
  items: "item",
  factions: "faction",
  spells: "spell",
  tasks: "task",
};
/** What EQEmu's scripts write for "no spell". */
const NO_SPELL: ReadonlySet<number> = new Set([0xffff, 0xffff_ffff]);
/** Their tables have items for keys. */
const HAND_INS = /^(handin|CheckHandin)$/;

export interface IdUse {
  readonly kind: IdKind;
  readonly id: number;
  readonly site: Site;
}

/** The expressions that an argument may come to: each of a list, of a choice, and of `ChooseRandom`. */
function alternativesOf(script: Script, node: Node): Node[] {
  const within = (nodes: readonly (Node | null)[]): Node[] =>
    nodes.flatMap((each) => (each ? alternativesOf(script, each) : []));
  if (node.type === "ArrayExpression") return within(node.elements);
  if (node.type === "ConditionalExpression") return within([node.consequent, node.alternate]);
  const isChoice = node.type === "CallExpression" && script.inference.callee(node)?.name === "ChooseRandom";
  return isChoice ? within(node.arguments) : [node];
}

function* candidatesIn(script: Script, call: NodeOf<"CallExpression">): Generator<[IdKind, Node]> {
  const forms = script.inference.forms(call);
  if (!forms || call.arguments.some(({ type }) => type === "SpreadElement")) return;
  const fitting = formsFor(forms, call.arguments.length);
  const [table] = HAND_INS.test(forms[0]!.definition.name)
    ? call.arguments.filter(({ type }) => type === "ObjectExpression")
    : [];
  for (const entry of table?.type === "ObjectExpression" ? table.properties : []) {
    if (entry.type === "Property") yield ["items", entry.key];
  }
  for (const [index, argument] of call.arguments.entries()) {
    const [kind, ...others] = fitting.map(({ params }) => {
      const param = params[index] ?? params.find(({ isRest }) => isRest);
      return param && idKindOf(param.label);
    });
    // Where overloads disagree, the argument may be something else.
    if (!kind || others.some((other) => other !== kind)) continue;
    for (const node of alternativesOf(script, argument)) yield [kind, node];
  }
}

export function gatherIds(script: Script): IdUse[] {
  const { source, inference } = script;
  const counted = source.nodes
    .all("MemberExpression")
    .filter((member) => member.computed && inference.variableRead(member.object)?.name === "itemcount");
  return [
    ...source.nodes.all("CallExpression").flatMap((call) => [...candidatesIn(script, call)]),
    ...counted.map(({ property }): [IdKind, Node] => ["items", property]),
  ].flatMap(([kind, node]) => {
    const id = Number(inference.constant(node));
    const isId = Number.isInteger(id) && id > 0 && !(kind === "spells" && NO_SPELL.has(id));
    return isId ? { kind, id, site: source.site(node) } : [];
  });
}

export function* checkIds(uses: readonly IdUse[], { content, npcNames }: YamlReport): Generator<Finding> {
  if (!content.data) return;
  for (const { kind, id, site } of uses) {
    if (!content[kind].isComplete || content[kind].has(id)) continue;
    if (kind === "npcTypes" && (id === CONTROLLER.id || npcNames.has(id))) continue;
    const repair = "Correct the id, or run import-data again if it is new.";
    yield warningAt(UNKNOWN_ID, site, `The game data has no ${NOUNS[kind]} ${id}. ${repair}`);
  }
}
