import { type ReactElement, useEffect, useState } from "react";
import type { Thing } from "../protocol.ts";
import { Chat } from "./chat/chat.tsx";
import { useStudio } from "./connection.ts";
import { Inspector } from "./inspector/inspector.tsx";
import { handleShortcut } from "./keyboard.ts";
import { Icon } from "./parts/icon.tsx";
import { Sidebar } from "./sidebar.tsx";
import { Stage } from "./stage.tsx";
import { Timeline } from "./timeline.tsx";
import { Toasts } from "./toasts.tsx";
import { TopBar } from "./top-bar.tsx";

/** The NPC whose trade window is open. It closes for good as they part, since another zone has the same ids. */
function usePartner(): [Thing | undefined, (id: number | undefined) => void] {
  const zone = useStudio(({ place }) => place.zone);
  const [chosen, choose] = useState<{ zone: string; id: number | undefined }>();
  const id = chosen?.zone === zone ? chosen.id : undefined;
  const partner = useStudio(({ scene }) => scene.things.find((thing) => thing.id === id));
  if (chosen && !partner) choose(undefined);
  return [partner, (next) => choose({ zone, id: next })];
}

function Workspace(): ReactElement {
  const [partner, setPartner] = usePartner();
  const isBusy = useStudio((state) => state.isBusy);
  const isClosed = useStudio(({ link }) => link === "closed");
  useEffect(() => {
    addEventListener("keydown", handleShortcut);
    return () => removeEventListener("keydown", handleShortcut);
  }, []);
  return (
    <div className={isBusy ? "workspace busy" : "workspace"} inert={isClosed}>
      <TopBar />
      <Sidebar onTrade={setPartner} />
      <Stage partner={partner} onEndTrade={() => setPartner(undefined)} />
      <Chat />
      <Inspector />
      <Timeline />
    </div>
  );
}

function Stopped(): ReactElement {
  return (
    <div className="stopped" role="alert">
      <div className="card">
        <h2>
          <Icon name="plug-circle-xmark" /> The studio has stopped
        </h2>
        <p>
          Run <code>questhost dev --web</code> again, and open the address that it prints. To go on from here, add{" "}
          <code>--from</code> and the log of this play.
        </p>
      </div>
    </div>
  );
}

export function App(): ReactElement {
  const hasView = useStudio(({ place }) => place !== undefined);
  const link = useStudio((state) => state.link);
  return (
    <>
      {hasView && <Workspace />}
      {link === "closed" ? <Stopped /> : <Toasts />}
    </>
  );
}
