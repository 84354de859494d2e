import { type ReactElement, useEffect, useState } from "react";
import type { ListingName } from "../../protocol.ts";
import { ask, tell, useStudio } from "../connection.ts";
import { Button } from "../parts/button.tsx";
import { type Tab, Tabs } from "../parts/tabs.tsx";
import { Listing } from "./listing.tsx";
import { Problems } from "./problems.tsx";
import { Splitter } from "./splitter.tsx";

type Panel = ListingName | "problems";

/** In percent of the page's. */
const FIRST_HEIGHT = 25;
const LISTINGS: readonly Tab<Panel>[] = [
  { name: "timers", title: "Timers" },
  { name: "listeners", title: "Listeners" },
  { name: "data", title: "Stored data" },
  { name: "tasks", title: "Tasks" },
  { name: "factions", title: "Factions" },
  { name: "lockouts", title: "Lockouts" },
  { name: "blackboards", title: "Blackboards" },
  { name: "fuel", title: "Fuel" },
];

export function Inspector(): ReactElement {
  const [panel, setPanel] = useState<Panel>("timers");
  const [filter, setFilter] = useState("");
  const [height, setHeight] = useState(FIRST_HEIGHT);
  const count = useStudio(({ problems }) => problems.length);
  useEffect(() => void ask("inspect", { listing: panel === "problems" ? undefined : panel, filter }), [panel, filter]);
  return (
    <>
      <Splitter height={height} onResize={setHeight} />
      <section style={{ height: `${height}vh` }} className="inspector panel" aria-label="Inspector" data-region>
        <header>
          <Tabs
            label="Inspector"
            tabs={[...LISTINGS, { name: "problems", title: "Problems", badge: count }]}
            chosen={panel}
            onChoose={setPanel}
          />
          {panel === "problems" ? (
            <Button look="quiet" onClick={() => tell("dismiss", {})}>
              Clear
            </Button>
          ) : (
            <input
              type="search"
              aria-label="Filter the rows"
              placeholder="Filter…"
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
            />
          )}
        </header>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, by keyboard too */}
        <div className="inspector-body" role="tabpanel" aria-label={panel} tabIndex={0}>
          {panel === "problems" ? <Problems /> : <Listing name={panel} isFiltered={filter !== ""} />}
        </div>
      </section>
    </>
  );
}
