const TOKEN = /\\.|\[\^?(?:\\.|[^\]])+\]|\(\?\^?\w*:|\(\?<\w+>|[*+?]\??|\{\d+,?\d*\}|./gs;
const SAMPLES: Readonly<Record<string, string>> = {
  "\\d": "7",
  "\\w": "a",
  "\\s": " ",
  "\\S": "a",
  "\\b": "",
  ".": "a",
  "^": "",
  $: "",
};
const MOST_PHRASES = 12;

function sample(token: string): string {
  if (/^(?:[*+?]|\{\d)/.test(token)) return "";
  if (token.startsWith("[") && token.length > 1) return sample(/\\?./.exec(token.slice(1))![0]);
  return SAMPLES[token] ?? token.replace(/^\\/, "");
}

/** Texts that a pattern matches: one for each way through its alternatives. */
export function phrasesOf(pattern: string): string[] {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const group = (): string[] => {
    const finished: string[] = [];
    let open = [""];
    for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
      if (token === "|") finished.push(...open);
      const endings = token.startsWith("(") ? group() : [sample(token)];
      open = token === "|" ? [""] : open.flatMap((start) => endings.map((end) => start + end)).slice(0, MOST_PHRASES);
    }
    return [...finished, ...open];
  };
  return group();
}
