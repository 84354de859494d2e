// Ids that a script names, against the game data. The two halves are apart because a script's summary is cached.

import { closest, quote } from "../../../base/input/index.ts";
import { isTranslatedFile } from "../../../compiler/index.ts";
import type { Content } from "../../../core/config/game-data/content.ts";
import { type IdKind, idKindOf } from "../../../core/config/game-data/id-kinds.ts";
import { formsFor } from "../../../core/definitions/overloads.ts";
import { CONTROLLER } from "../../../core/world/spawning.ts";
import { UNKNOWN_ID } from "../diagnostics/index.ts";
import { type Finding, type Site, warningAt } from "../finding.ts";
import { HANDINS, wantedBy } from "../handins.ts";
import type { Script } from "../script.ts";
import type { Node, NodeOf } from "../tree.ts";
import { calledName, commentOn } from "../values.ts";
import type { YamlReport } from "./yaml.ts";

export const NOUNS: Readonly<Record<IdKind, string>> = {
  npcTypes: "NPC type",
  items: "item",
  factions: "faction",
  spells: "spell",
  tasks: "task",
};
/** What EQEmu's scripts write for "no spell". */
const NO_SPELL: ReadonlySet<number> = new Set([0xffff, 0xffff_ffff]);
/** Smaller numbers are more often amounts. */
const SMALLEST_ID = 1000;
const SEEKS = /^(signal|depop|Get\w+ByN|IsMobSpawned|isnpcspawned|SignalMobs)/;

export interface IdUse {
  readonly kind: IdKind;
  readonly id: number;
  readonly site: Site;
  /** A hand-in requires the item, or the script seeks an NPC that must be in the zone already. */
  readonly role?: "requires" | "seeks";
  /** The comment on its line, if that has no other id. */
  readonly comment?: string;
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
  const uses: IdUse[] = [];
  const add = (kind: IdKind, node: Node, role?: IdUse["role"], id: number = Number(inference.constant(node))): void => {
    if (Number.isInteger(id) && id > 0 && !(kind === "spells" && NO_SPELL.has(id)))
      uses.push({ kind, id, site: source.site(node), role });
  };
  for (const call of source.nodes.all("CallExpression")) {
    for (const [kind, node] of candidatesIn(script, call))
      add(kind, node, SEEKS.test(calledName(call)) ? "seeks" : undefined);
  }
  for (const call of script.callsOf(...HANDINS))
    for (const { id, node } of wantedBy(script, call)) add("items", node, "requires", id);
  for (const { computed, object, property } of source.nodes.all("MemberExpression")) {
    if (computed && inference.variableRead(object)?.name === "itemcount") add("items", property, "requires");
  }
  const idsByLine = new Map<number, Set<number>>();
  for (const { site, id } of uses) idsByLine.set(site.line, (idsByLine.get(site.line) ?? new Set<number>()).add(id));
  return uses.map((use) => {
    const comment = idsByLine.get(use.site.line)!.size === 1 ? commentOn(script, use.site.line) : "";
    return comment ? { ...use, comment } : use;
  });
}

/** The numbers in a script that may be of something that it gives or spawns. */
export function idsGiven(script: Script, uses: readonly IdUse[]): number[] {
  const counts = new Map<number, number>();
  for (const { value } of script.source.nodes.all("Literal")) {
    if (Number(value) >= SMALLEST_ID) counts.set(Number(value), (counts.get(Number(value)) ?? 0) + 1);
  }
  for (const { id, role } of uses) if (role && counts.has(id)) counts.set(id, counts.get(id)! - 1);
  return [...counts].flatMap(([id, count]) => (count > 0 && Number.isInteger(id) ? [id] : []));
}

function declaredIds({ config }: Content, kind: IdKind): number[] {
  const written = {
    npcTypes: config.npc_types,
    items: config.items,
    factions: config.factions,
    spells: config.spells,
    tasks: config.tasks,
  };
  return [...written[kind].keys()].filter((id) => typeof id === "number");
}

export function* checkIds(uses: readonly IdUse[], { content, npcNames }: YamlReport): Generator<Finding> {
  for (const { kind, id, site, role } of uses) {
    if (content[kind].has(id) || (kind === "npcTypes" && (id === CONTROLLER.id || npcNames.has(id)))) continue;
    if (content[kind].isComplete) {
      const other = (["items", "npcTypes"] as const).find((each) => id >= SMALLEST_ID && content[each].has(id));
      const repair = other
        ? `That is the ${NOUNS[other]} ${quote(content[other].get(id)?.name ?? "")}.`
        : "Correct the id, or run import-data again if it is new.";
      yield warningAt(UNKNOWN_ID, site, `The game data has no ${NOUNS[kind]} ${id}. ${repair}`);
      continue;
    }
    const declared = declaredIds(content, kind);
    // The game may bring NPCs that world.yaml does not know.
    if (declared.length === 0 || role === "seeks") continue;
    const nearest = declared.reduce((best, each) => (Math.abs(each - id) < Math.abs(best - id) ? each : best));
    const text = `world.yaml declares no ${NOUNS[kind]} ${id}. The nearest is ${closest(String(id), declared.map(String)) ?? nearest}.`;
    // An EQEmu server has its ids in a database, and few of them in world.yaml.
    yield warningAt(UNKNOWN_ID, site, text, { isDoubtful: isTranslatedFile(site.file) });
  }
}
