import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { Graph, GraphNode } from "../../protocol.ts";
import { ask, type Reply, useStudio } from "../connection.ts";
import { Diagram } from "./diagram.tsx";
import { around } from "./layout.ts";

const LEGEND: Partial<Record<GraphNode["kind"], string>> = {
  npc: "NPC",
  phrase: "say",
  "hand-in": "hand in",
  event: "event",
  item: "goods",
  flag: "flag",
};

/** The graphs of the zone's scripts as they were last saved. Earlier ones stay up while those are found. */
function useGraphs(): { reply: Reply<"graphs"> | undefined; isSearching: boolean } {
  const saves = useStudio(({ lastSave }) => lastSave?.number ?? 0);
  const [found, setFound] = useState<{ saves: number; reply: Reply<"graphs"> }>();
  useEffect(() => {
    let isWanted = true;
    ask("graphs", {}).then((reply) => isWanted && setFound({ saves, reply }));
    return () => {
      isWanted = false;
    };
  }, [saves]);
  return { reply: found?.reply, isSearching: found?.saves !== saves };
}

function Chooser({
  graphs,
  isSearching,
}: {
  readonly graphs: readonly Graph[];
  readonly isSearching: boolean;
}): ReactElement {
  const script = useStudio(({ target }) => target?.script);
  const [picked, setPicked] = useState<{ name: string; script: string | undefined }>();
  const isTarget = ({ kind, place }: GraphNode): boolean => kind === "npc" && place.split(":")[0] === script;
  // Whichever was chosen last, in the list or by targeting, is shown.
  const whole =
    graphs.find(({ name }) => name === picked?.name && script === picked.script) ??
    graphs.find(({ nodes }) => nodes.some(isTarget)) ??
    graphs[0]!;
  const start = whole.nodes.find(isTarget) ?? whole.nodes[0]!;
  const graph = useMemo(() => around(whole, start.id), [whole, start]);
  return (
    <>
      <div className="quest-bar">
        <select
          aria-label="Quest"
          value={whole.name}
          onChange={({ target }) => setPicked({ name: target.value, script })}
        >
          {[...new Set(graphs.map(({ name }) => name))].map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        {isSearching && <span>Updating…</span>}
        {graph.nodes.length < whole.nodes.length && (
          <span>{`${graph.nodes.length} of ${whole.nodes.length}, around ${start.label}`}</span>
        )}
        <ul aria-hidden="true">
          {Object.entries(LEGEND).map(([kind, words]) => (
            <li key={kind} className="key" data-kind={kind}>
              {words}
            </li>
          ))}
        </ul>
      </div>
      <Diagram key={whole.name} graph={graph} />
    </>
  );
}

export function Quests(): ReactElement {
  const { reply, isSearching } = useGraphs();
  const graphs = reply?.result ?? [];
  const nothing = isSearching
    ? "Playing this zone's scripts to find their quests…"
    : (reply?.refusal ?? "No quest was found in this zone's scripts.");
  return (
    <div className="quests">
      {graphs.length > 0 ? <Chooser graphs={graphs} isSearching={isSearching} /> : <p className="empty">{nothing}</p>}
    </div>
  );
}
