import { beforeEach, expect, test } from "vitest";
import { diskWorld, jsonLines } from "../support/cli.ts";

const LOG = [
  { event: "join", zone: "harbor", player: "Zoë" },
  { event: "say", player: "Zoë", npc: "Aubergiste", text: "Un café…" },
  { event: "say", player: "Zoë", npc: "Aubergiste", text: "oops" },
];
const FILES = {
  "world.yaml": "# Crème brûlée\nitems:\n  7: { name: Café “crème” }\n",
  "zones/harbor/zone.yaml": "long_name: Île\nspawns:\n  - { npc: Aubergiste }\n",
  "scripts/prices.ts": "export const price: string = `3 €\nà emporter`;\n",
  "zones/harbor/Aubergiste.js": `import { price } from "scripts/prices";
export function EVENT_SAY({ text, zoneln }) {
  if (text === "oops") /* é */ quest.sya();
  quest.say(\`\${zoneln} – \${text} \${price}\`);
  quest.summonitem(7);
}
`,
  "log.jsonl": jsonLines(LOG),
  "log.yaml": LOG.map((line) => `- ${JSON.stringify(line)}\n`).join(""),
  "a.test.yaml": `name: Déjà vu
steps:
  - ${JSON.stringify(LOG[0])}
  - ${JSON.stringify(LOG[1])}
  - expect:
      text: |-
        Île – Un café… 3 €
        à emporter
`,
};
const HIGH_HALF = { "€": 0x80, "…": 0x85, "“": 0x93, "”": 0x94, "–": 0x96 };
const crlf = (text) => text.replaceAll("\n", "\r\n");
const ENCODINGS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: crlf,
  "UTF-16LE and CRLF": (text) => Buffer.from(`\uFEFF${crlf(text)}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(Array.from(text, (letter) => HIGH_HALF[letter] ?? letter.charCodeAt(0))),
};

async function resultsWith(encode) {
  const world = diskWorld(Object.fromEntries(Object.entries(FILES).map(([file, text]) => [file, encode(text)])));
  const results = await Promise.all([
    world.run(["replay", "log.jsonl"]),
    world.run(["replay", "log.yaml"]),
    world.run(["test"]),
    world.run(["check"]),
    world.run(["dev", "--paused", "--record", "dev.log"], { input: encode("say aubergiste Un café…\n") }),
  ]);
  return results.map(({ status, stdout, stderr }) => ({ status, stdout, stderr }));
}

let clean: Awaited<ReturnType<typeof resultsWith>>;
beforeEach(async () => {
  clean ??= await resultsWith((text) => text);
});

test("the clean files say what they should", () => {
  const [json, yaml, tested, checked, played] = clean;
  expect(json.stdout).toContain('Aubergiste says, "Île – Un café… 3 €\\nà emporter"');
  expect(json.stdout).toContain("Zoë receives Café “crème” (7).");
  expect(json.stdout).toMatch(/Aubergiste\.js:3:\d+ runtime error/);
  expect(yaml).toEqual(json);
  expect(tested).toMatchObject({ status: 0, stdout: expect.stringContaining("✓ Déjà vu") });
  expect(checked.stdout).toContain("Aubergiste.js:3:38 error unknown-function");
  expect(played.stdout).toContain("Île – Un café…");
});

test.each(Object.entries(ENCODINGS))("files with %s give the same results", async (_, encode) => {
  expect(await resultsWith(encode)).toEqual(clean);
});
