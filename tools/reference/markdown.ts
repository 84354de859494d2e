export function code(text: string): string {
  return `\`${text}\``;
}

export function codeBlock(source: string): string {
  return ["```js", source, "```"].join("\n");
}

/** Angle brackets outside code would be taken for HTML, and a bar would end the cell. */
function cell(text: string): string {
  const escaped = text.replace(/`[^`]*`|</g, (part) => (part === "<" ? "&lt;" : part));
  return escaped.replaceAll("|", "\\|").replaceAll("\n", " ");
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

/** Parts that are missing or empty are left out. */
export function sentences(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function page(title: string, ...parts: (string | undefined | false)[]): string {
  const head = ["<!-- Written by `npm run reference`. Change the definitions in engine/ instead. -->", `# ${title}`];
  return `${[...head, ...parts].filter(Boolean).join("\n\n")}\n`;
}
