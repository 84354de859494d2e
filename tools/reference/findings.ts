import { DIAGNOSTICS, EXAMPLE_FILE, type Example, HARMS } from "../../engine/authoring/check/index.ts";
import { KINDS } from "../../engine/authoring/explore/index.ts";
import { code, page, table } from "./markdown.ts";

const LANGUAGES: Readonly<Record<string, string>> = { pl: "perl" };

function listing(example: Example): string {
  const files = Object.entries(typeof example === "string" ? { [EXAMPLE_FILE]: example } : example);
  return files
    .map(([file, text]) => {
      const extension = file.split(".").at(-1)!;
      const block = `\`\`\`${LANGUAGES[extension] ?? extension}\n${text.trimEnd()}\n\`\`\``;
      if (text === "") return `${code(file)}, which is empty`;
      return typeof example === "string" ? block : `${code(file)}\n\n${block}`;
    })
    .join("\n\n");
}

export function findingsPage(): string {
  return page(
    "The findings of check",
    "Each code that [`check`](../guides/check.md) reports, with an example that it reports and the same example mended. " +
      "A code that is shown in one language is found in every language that can have the mistake.",
    table(
      ["Code", "Severity", "Meaning"],
      DIAGNOSTICS.map((each) => [`[${code(each.code)}](#${each.code})`, each.severity, each.doc]),
    ),
    ...DIAGNOSTICS.flatMap((each) => [
      `## ${each.code}`,
      `${each.doc}\n\nHarm: ${HARMS[each.harm]}`,
      "Reported:",
      listing(each.failing),
      "Mended:",
      listing(each.passing),
    ]),
  );
}

export function exploreFindingsPage(): string {
  return page(
    "The findings of explore",
    "Each kind that [`explore`](../guides/explore.md) reports, the most harmful first, with an example that it reports and the same example mended.",
    ...KINDS.flatMap((each) => [
      `## ${each.code}`,
      each.doc,
      "Reported:",
      listing(each.failing),
      "Mended:",
      listing(each.passing),
    ]),
  );
}
