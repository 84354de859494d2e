import type { ReactElement } from "react";

const ROW = /^(>?)([ \d]*\|)(.*)$/;

/** In a narrow panel, the mistake may lie beyond the right edge. */
function reveal(carets: HTMLElement | null): void {
  const frame = carets?.closest("pre");
  if (!carets || !frame) return;
  const beyond = carets.getBoundingClientRect().left - frame.getBoundingClientRect().right;
  if (beyond > 0) frame.scrollLeft += beyond + frame.clientWidth / 2;
}

/** Source lines around a mistake, as the engine lays them out. */
export function CodeFrame({ frame }: { readonly frame: string }): ReactElement | null {
  if (frame === "") return null;
  return (
    <pre className="code-frame">
      {frame.split("\n").map((row) => {
        const [, mark = "", gutter = "", code = row] = ROW.exec(row) ?? [];
        const carets = /\d/.test(gutter) ? "" : code.trimStart();
        return (
          <span key={row} className={mark ? "at-fault" : undefined}>
            <span className="gutter">{mark + gutter}</span>
            {code.slice(0, code.length - carets.length)}
            {carets && (
              <span ref={reveal} className="carets">
                {carets}
              </span>
            )}
          </span>
        );
      })}
    </pre>
  );
}
