import { memo, type ReactElement, type ReactNode } from "react";
import { formatClock } from "../../../transcript/clock.ts";
import type { Entry, EntryKind } from "../../protocol.ts";
import { tell } from "../connection.ts";
import { CodeFrame } from "../parts/code-frame.tsx";
import { Icon } from "../parts/icon.tsx";

const ICONS: Partial<Record<EntryKind, string>> = {
  goods: "coins",
  notice: "triangle-exclamation",
  error: "bug",
  reload: "bolt",
  refusal: "circle-exclamation",
};
const CHANGES: Readonly<Record<string, string>> = { "+ ": "added", "- ": "removed" };

function wordsOf({ kind, words, from }: Entry): ReactNode[] {
  // Parts have no identity but their place, and an entry never changes.
  const parts = kind === "answer" ? words[0]!.text.split(/(?<=\n)/).map((text) => ({ text, link: undefined })) : words;
  return Array.from(parts.entries(), ([place, { text, link }]) =>
    link === undefined ? (
      <span key={place} className={kind === "answer" && parts.length > 1 ? CHANGES[text.slice(0, 2)] : undefined}>
        {text}
      </span>
    ) : (
      <button
        key={place}
        type="button"
        className="say-link"
        onClick={() => tell("link", { text: link, from: from?.address })}
      >
        {text}
      </button>
    ),
  );
}

interface ChatEntryProps {
  readonly entry: Entry;
  /** Where the reader is, and who. What is not for them is labelled. */
  readonly zone: string;
  readonly player: string;
}

export const ChatEntry = memo(({ entry, zone, player }: ChatEntryProps): ReactElement => {
  const { kind, t, step, from, to, frame = "" } = entry;
  const icon = ICONS[kind];
  const isElsewhere = entry.zone !== undefined && entry.zone !== zone;
  return (
    <div className={`entry ${kind}`}>
      <button
        type="button"
        className="when"
        tabIndex={-1}
        title={`Show the world at ${formatClock(t)}`}
        onClick={() => tell("scrub", { t, step })}
      >
        {formatClock(t).split(".")[0]}
      </button>
      <div className="what">
        {isElsewhere && <bdi className="tag">{entry.zone}</bdi>}
        {to !== undefined && to !== player && <bdi className="tag">to {to}</bdi>}
        {icon && <Icon name={icon} />}
        {from && (
          <>
            <bdi className="speaker">{from.name}</bdi>
            {kind === "emote" ? " " : <span className="verb"> {kind}s </span>}
          </>
        )}
        {wordsOf(entry)}
        <CodeFrame frame={frame} />
      </div>
    </div>
  );
});
