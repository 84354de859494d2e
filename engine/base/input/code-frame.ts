const CONTEXT_LINES = 1;
const WIDEST_LINE = 160;

/** The lines around `line`, with a caret under `column` (both from 1). */
export function codeFrame(source: string, line: number, column?: number, length: number = 1): string {
  const first = Math.max(1, line - CONTEXT_LINES);
  const lines = source.replace(/\n$/, "").split(/\r?\n/, line + CONTEXT_LINES);
  const gutter = String(lines.length).length;
  const skipped = column !== undefined && column > WIDEST_LINE ? column - WIDEST_LINE / 2 : 0;
  const rows: string[] = [];
  for (let number = first; number <= lines.length; number++) {
    const whole = lines[number - 1]!.replaceAll("\t", " ");
    const text = whole.slice(skipped, skipped + WIDEST_LINE) + (whole.length > skipped + WIDEST_LINE ? "…" : "");
    rows.push(`${number === line ? ">" : " "} ${String(number).padStart(gutter)} | ${text}`.trimEnd());
    if (number !== line || column === undefined) continue;
    const indent = Math.max(0, column - 1 - skipped);
    const carets = Math.max(1, Math.min(length, text.length - indent));
    rows.push(`  ${" ".repeat(gutter)} | ${" ".repeat(indent)}${"^".repeat(carets)}`);
  }
  return rows.join("\n");
}
