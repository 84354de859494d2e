const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const INVISIBLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu;

/** Spells out the characters that would end a line or not show. */
export function visible(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(
    INVISIBLE,
    (char) => NAMED_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function stringLiteral(value: string): string {
  if (value.includes('"') && !value.includes("'")) return `'${visible(value.replaceAll("\\", "\\\\"))}'`;
  return `"${visible(value.replace(/["\\]/g, "\\$&"))}"`;
}

export function templateText(text: string): string {
  return visible(text.replace(/[`\\]|\$(?=\{)/g, "\\$&"));
}

export function commentText(text: string): string {
  const line = text.replace(/[\n\r\u2028\u2029]/g, " ").trimEnd();
  return line === "" || /^\s/.test(line) ? `//${line}` : `// ${line}`;
}
