import type { ReactElement } from "react";

const ROW = /^(>?)([ \d]*\|)(.*)$/;

/** Source lines around a mistake, as the engine lays them out. */
export function CodeFrame({ frame }: { readonly frame: string }): ReactElement | null {
  if (frame === "") return null;
  return (
    <pre className="code-frame">
      {frame.split("\n").map((row) => {
        const [, mark = "", gutter = "", code = row] = ROW.exec(row) ?? [];
        return (
          <span key={row} className={mark ? "at-fault" : /\d/.test(gutter) ? undefined : "carets"}>
            <span className="gutter">{mark + gutter}</span>
            {code}
          </span>
        );
      })}
    </pre>
  );
}
