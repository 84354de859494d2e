import type { ReactElement } from "react";
import type { ListingName } from "../../protocol.ts";
import { useStudio } from "../connection.ts";

const NOTHING: Readonly<Record<ListingName, string>> = {
  timers: "Nothing is waiting on the clock. Timers, loops, waits and queued signals show here.",
  listeners: "Nobody is listening. What quest.register_signal sets up shows here.",
  data: "Nothing is stored. Data buckets and quest globals show here.",
  tasks: "Nobody has a task. Each player's journal shows here.",
  factions: "Nobody has gained or lost faction.",
  lockouts: "Nobody is locked out. Expedition lockouts and the waits before tasks repeat show here.",
  blackboards: "No AI controller or component is running.",
  fuel: "No handler has run yet.",
};
const COSTLY = 0.5;
const PERCENT = new Intl.NumberFormat("en", { style: "percent", minimumFractionDigits: 2 });

function Share({ share }: { readonly share: number }): ReactElement {
  return (
    <span
      className={share < COSTLY ? "share" : "share costly"}
      style={{ backgroundSize: `max(2px, ${PERCENT.format(share)}) 100%` }}
    >
      {PERCENT.format(share)}
    </span>
  );
}

export function Listing({
  name,
  isFiltered,
}: {
  readonly name: ListingName;
  readonly isFiltered: boolean;
}): ReactElement | null {
  const table = useStudio((state) => state.table);
  if (table?.name !== name) return null;
  const { heading, rows, unshown } = table;
  if (rows.length === 0) return <p className="empty">{isFiltered ? "No row matches the filter." : NOTHING[name]}</p>;
  return (
    <>
      <table className={`listing ${name}`}>
        <thead>
          <tr>
            {heading.map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from(rows.entries(), ([place, cells]) => (
            <tr key={place}>
              {cells.map((cell, column) => (
                <td key={heading[column]} title={String(cell)}>
                  {typeof cell === "number" ? (
                    <Share share={cell} />
                  ) : (
                    cell.replace(`zones/${cells[0]}/`, "").replace(`${cells[0]}/`, "")
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {unshown > 0 && <p className="empty">and {unshown.toLocaleString("en")} more, which the filter can find</p>}
    </>
  );
}
