import type { Fragment } from "./graph-fragment.ts";
import type { GraphEdge, GraphNode, QuestGraph } from "./types.ts";

const MOST_NAMED = 3;
const LONGEST_LABEL = 60;
const SHAPES: Readonly<Record<GraphNode["kind"], readonly [string, string]>> = {
  npc: ["[[", "]]"],
  phrase: ["(", ")"],
  "hand-in": ["[/", "/]"],
  event: ["{{", "}}"],
  item: ["[", "]"],
  coins: ["([", "])"],
  exp: ["([", "])"],
  faction: ["([", "])"],
  task: ["[(", ")]"],
  flag: [">", "]"],
};

function joined<T>(fragments: readonly Fragment[], part: (fragment: Fragment) => Map<string, T>): Map<string, T> {
  return new Map(fragments.flatMap((fragment) => [...part(fragment)]));
}

/** The edges between real nodes. What nothing leads to hangs from its NPC, and an event that leads nowhere is left out. */
function edgesOf(fragments: readonly Fragment[], nodes: ReadonlyMap<string, GraphNode>): GraphEdge[] {
  const aliases = joined(fragments, (fragment) => fragment.aliases);
  const owners = joined(fragments, (fragment) => fragment.owners);
  const resolved = [...joined(fragments, ({ edges }) => edges).values()]
    .map((edge) => ({ ...edge, to: aliases.get(edge.to) ?? edge.to }))
    .filter(({ from, to }) => from !== to && nodes.has(to));
  const edges = [...new Map(resolved.map((edge) => [`${edge.from}\n${edge.to}`, edge])).values()];
  const sources = new Set(edges.map(({ from }) => from));
  const targets = new Set(edges.map(({ to }) => to));
  const order = new Map([...nodes.keys()].map((id, index) => [id, index]));
  const isOwnLead = ({ from, to }: GraphEdge): boolean =>
    owners.get(from) === owners.get(to) && (order.get(from)! < order.get(to)! || !/^hail$/i.test(nodes.get(to)!.label));
  const led = new Set(edges.filter(isOwnLead).map(({ to }) => to));
  const loose = [...owners].filter(
    ([id]) => !led.has(id) && (nodes.get(id)!.kind !== "event" || sources.has(id) || targets.has(id)),
  );
  return [...loose.map(([id, owner]) => ({ from: owner, to: id })), ...edges];
}

/** The quests of a zone: each connected part of what its scripts were seen to do. */
export function graphsOf(zone: string, fragments: readonly Fragment[]): QuestGraph[] {
  const nodes = joined(fragments, (fragment) => fragment.nodes);
  const edges = edgesOf(fragments, nodes);
  const parts = new Map<string, Set<string>>();
  for (const { from, to } of edges) {
    const [large, small] = [from, to].map((id) => parts.get(id) ?? new Set([id])).sort((a, b) => b.size - a.size);
    for (const id of large === small ? [] : small!) large!.add(id);
    for (const id of large === small ? [] : [from, to, ...small!]) parts.set(id, large!);
  }
  const ids = [...nodes.keys()];
  return [...new Set(ids.flatMap((id) => parts.get(id) ?? []))].map((part) => {
    const own = ids.filter((id) => part.has(id)).map((id) => nodes.get(id)!);
    const names = [...new Set(own.filter(({ kind, file }) => kind === "npc" && file).map(({ label }) => label))];
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    const files = [...new Set(own.flatMap(({ file }) => file ?? []))].sort();
    return {
      name: names.slice(0, MOST_NAMED).join(", ") + more,
      zone,
      files,
      nodes: own,
      edges: edges.filter(({ from }) => part.has(from)),
    };
  });
}

/** A script's text stays text: all but letters, digits and a few marks become entities. */
function quoted(text: string): string {
  const letters = [...text];
  const short = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : text;
  return `"${short.replace(/[^\p{L}\p{N} ,.'!?=+_×…-]/gu, (letter) => `#${letter.codePointAt(0)};`) || " "}"`;
}

export function formatMermaid({ nodes, edges }: QuestGraph): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index + 1}`]));
  return [
    "flowchart LR",
    ...nodes.map(({ id, kind, label }) => `  ${names.get(id)}${SHAPES[kind][0]}${quoted(label)}${SHAPES[kind][1]}`),
    ...edges.map(
      ({ from, to, label }) => `  ${names.get(from)} -->${label ? `|${quoted(label)}|` : ""} ${names.get(to)}`,
    ),
  ].join("\n");
}
