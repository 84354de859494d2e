import type { ReactElement } from "react";
import { useStudio } from "../connection.ts";
import { CodeFrame } from "../parts/code-frame.tsx";
import { Icon } from "../parts/icon.tsx";

export function Problems(): ReactElement {
  const problems = useStudio((state) => state.problems);
  if (problems.length === 0)
    return <p className="empty">No problems. Script errors, and what check finds in a save, show here.</p>;
  return (
    <ul className="problems">
      {problems.map(({ severity, place, kind, text, frame, count }) => (
        <li key={`${place} ${text}`} className={severity}>
          <header>
            <Icon name={severity === "error" ? "bug" : "triangle-exclamation"} />
            <code>{place}</code>
            <span className="tag">{kind}</span>
            {count > 1 && <span className="tag">{count.toLocaleString("en")} times</span>}
          </header>
          <p>{text}</p>
          <CodeFrame frame={frame} />
        </li>
      ))}
    </ul>
  );
}
