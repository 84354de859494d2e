import { type ReactElement, useState } from "react";
import type { Popup, Thing } from "../protocol.ts";
import { imageUrl, play, useStudio } from "./connection.ts";
import { ZoneMap } from "./map/zone-map.tsx";
import { Button } from "./parts/button.tsx";
import { Floating } from "./parts/floating.tsx";
import { Fuse } from "./parts/fuse.tsx";
import { Icon } from "./parts/icon.tsx";
import { type Tab, Tabs } from "./parts/tabs.tsx";
import { Quests } from "./quests/quests.tsx";
import { TradeWindow } from "./trade.tsx";
import { ScriptWindows } from "./windows/index.tsx";

type Page = "map" | "quests";

const PAGES: readonly Tab<Page>[] = [
  { name: "map", title: "Map", icon: "map" },
  { name: "quests", title: "Quests", icon: "diagram-project" },
];

function PopupWindow({ popup: { title, text, buttons } }: { readonly popup: Popup }): ReactElement {
  return (
    <Floating title={title} className="popup">
      <p>{text}</p>
      <footer>
        {buttons.map(({ label, id }, index) => (
          <Button
            key={label}
            look={index === 0 ? "primary" : "plain"}
            onClick={() => play({ event: "popup", popup_id: id })}
          >
            {label}
          </Button>
        ))}
      </footer>
    </Floating>
  );
}

interface StageProps {
  readonly partner: Thing | undefined;
  onEndTrade(): void;
}

/** The map or the quest graphs, under all the windows. */
export function Stage({ partner, onEndTrade }: StageProps): ReactElement {
  const [page, setPage] = useState<Page>("map");
  const { zone, longName, player } = useStudio(({ place }) => place);
  const windows = useStudio((state) => state.windows);
  const popup = useStudio((state) => state.popup);
  const caption = useStudio(({ clock }) => clock.past?.caption);
  const isReached = useStudio(({ clock }) => clock.past?.isReached);
  const isPast = caption !== undefined;
  return (
    <main className={`stage panel${isPast ? " past" : ""}`} data-region>
      <header>
        <Tabs label="View" tabs={PAGES} chosen={page} onChoose={setPage} />
        {isPast && (
          <p className="past-banner">
            <Icon name="clock-rotate-left" /> {isReached ? `The past, after: ${caption}` : "Replaying…"}
          </p>
        )}
        <h2>{longName}</h2>
      </header>
      <div className="stage-body" role="tabpanel" aria-label={page}>
        <Fuse key={page}>{page === "map" ? <ZoneMap key={zone} /> : <Quests key={zone} />}</Fuse>
        <div className="window-layer" inert={isPast}>
          <Fuse>
            <ScriptWindows key={player} windows={windows} send={(line) => play({ ...line })} imageUrl={imageUrl} />
          </Fuse>
          {partner && <TradeWindow key={partner.id} partner={partner} onClose={onEndTrade} />}
          {popup && <PopupWindow popup={popup} />}
        </div>
      </div>
    </main>
  );
}
