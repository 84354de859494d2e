import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { tell, useIsPast, useStudio } from "../connection.ts";
import { Button } from "../parts/button.tsx";
import { ChatEntry } from "./entry.tsx";
import { ChatInput } from "./input.tsx";

/** Within this many pixels of the end, the chat follows what is new. */
const NEAR_THE_END = 40;

export function Chat(): ReactElement {
  const entries = useStudio((state) => state.entries);
  const { zone, player } = useStudio(({ place }) => place);
  const isTracing = useStudio(({ clock }) => clock.isTracing);
  const [hasDetails, setDetails] = useState(true);
  const log = useRef<HTMLDivElement>(null);
  const isFollowing = useRef(true);
  const lastAction = useRef<number | undefined>(undefined);
  const shown = hasDetails ? entries : entries.filter(({ kind }) => kind !== "detail");

  useLayoutEffect(() => {
    // The author's own doing always brings its answer into sight.
    const action = entries.findLast(({ kind }) => kind === "action" || kind === "command")?.id;
    if (isFollowing.current || action !== lastAction.current) log.current!.scrollTop = log.current!.scrollHeight;
    lastAction.current = action;
  });

  return (
    <section className="chat panel" aria-label="Chat" data-region>
      <header>
        <h2>Chat</h2>
        <Button
          look="quiet"
          title="Prints, spawns and calls to the game"
          aria-pressed={hasDetails}
          onClick={() => setDetails(!hasDetails)}
        >
          Details
        </Button>
        <Button
          look="quiet"
          title="Which handler ran for each event, and why none did"
          aria-pressed={isTracing}
          disabled={useIsPast()}
          onClick={() => tell("trace", { on: !isTracing })}
        >
          Trace
        </Button>
      </header>
      <div
        ref={log}
        className="entries"
        role="log"
        aria-label="What has happened"
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          isFollowing.current = scrollHeight - scrollTop - clientHeight < NEAR_THE_END;
        }}
      >
        {shown.map((entry) => (
          <ChatEntry key={entry.id} entry={entry} zone={zone} player={player} />
        ))}
      </div>
      <ChatInput />
    </section>
  );
}
