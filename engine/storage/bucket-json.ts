// The JSON of nested buckets, read so that numbers lose no digit.

/** A number, a flag or null stays the text that it was written as. */
export type Json = string | Branch | readonly Json[] | { readonly written: string };
export type Branch = Map<string, Json>;

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s"{}[\],:]+/g;

/** Text that is not a JSON object gives an empty branch. */
export function parseBranch(text: string = "{}"): Branch {
  try {
    JSON.parse(text);
  } catch {
    return new Map();
  }
  const top: Json[] = [];
  const open: (Branch | Json[])[] = [top];
  let key: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const parent = open.at(-1)!;
    if (token === "}" || token === "]") open.pop();
    else if (parent instanceof Map && key === undefined) key = JSON.parse(token);
    else {
      const container = token === "{" ? new Map<string, Json>() : token === "[" ? [] : undefined;
      const value = container ?? (token[0] === '"' ? JSON.parse(token) : { written: token });
      if (parent instanceof Map) parent.set(key!, value);
      else parent.push(value);
      if (container) open.push(container);
      key = undefined;
    }
  }
  return top[0] instanceof Map ? top[0] : new Map();
}

export function printJson(value: Json): string {
  if (typeof value === "string") return JSON.stringify(value);
  if ("written" in value) return value.written;
  if (!(value instanceof Map)) return `[${value.map(printJson).join(",")}]`;
  const members = [...value].map(([key, member]) => `${JSON.stringify(key)}:${printJson(member)}`);
  return `{${members.join(",")}}`;
}
