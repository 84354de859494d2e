import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../../engine/base/input/index.ts";
import { LineSplitter, OVERLONG, readLog } from "../../../engine/protocol/log/index.ts";

async function read(content: string | Buffer, file = "log.jsonl", maxLineBytes = 200) {
  const entries = [];
  for await (const batch of readLog({ chunks: [Buffer.from(content)], file, maxLineBytes })) entries.push(...batch);
  return entries;
}

function split(bytes: Buffer, chunkSize: number, maxLineBytes = Infinity) {
  const splitter = new LineSplitter(maxLineBytes);
  const lines = [];
  for (let at = 0; at < bytes.length; at += chunkSize) lines.push(...splitter.push(bytes.subarray(at, at + chunkSize)));
  return [...lines, ...splitter.end()];
}

describe("the line splitter", () => {
  test("gives the same lines as decoding the whole file, however it is cut into chunks", () => {
    const pieces = fc.array(fc.constantFrom("a", "é", "😀", "\n", "\r\n", "\r", " "), { maxLength: 30 });
    const encodings = fc.constantFrom(
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(`\uFEFF${text}`),
      (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text: string) => Buffer.from(text, "utf16le").swap16(),
      (text: string) => Buffer.from(text.replaceAll("😀", "\x80"), "latin1"),
    );
    const property = fc.property(pieces, encodings, fc.integer({ min: 1, max: 9 }), (parts, encode, size) => {
      const bytes = encode(`{${parts.join("")}`);
      expect(split(bytes, size)).toEqual(decodeText(bytes).replace(/\n$/, "").split("\n"));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([1, 3, 100])("drops a line over the limit and goes on, in chunks of %i", (size) => {
    expect(split(Buffer.from("12345\r\néé123\r\nok"), size, 5)).toEqual(["12345", OVERLONG, "ok"]);
  });

  test("reports a line over the limit before it ends", () => {
    expect(new LineSplitter(5).push(Buffer.from("1234567"))).toEqual([OVERLONG]);
  });
});

describe("a log", () => {
  test("skips blank lines and comments, and counts them", async () => {
    expect(await read('# hello\n\n{"event":"wait"}\n  \n {"t":1}')).toEqual([
      { event: { event: "wait" }, line: 3 },
      { event: { t: 1 }, line: 5 },
    ]);
  });

  test.each(["log.yaml", "<stdin>"])("can be a YAML list in %s", async (file) => {
    expect(await read("# hello\n- event: wait\n  t: 2s\n\n- { event: leave }\n", file)).toEqual([
      { event: { event: "wait", t: "2s" }, line: 2 },
      { event: { event: "leave" }, line: 5 },
    ]);
  });

  test.each([
    ["{'event':'wait'}", /double quotes/],
    ['{"event":"wait",}', /last comma/],
    ['{event:"wait"}', /name in double quotes/],
    ['{"event":"wait"', /one line/],
    ["{“event”:1}", /straight quotes/],
    ["[1]", /must be an object/],
    [`{"text":"${"x".repeat(200)}"}`, /limit of 200 bytes/],
  ])("names the line and the repair of %s", async (text, message) => {
    await expect(read(`{}\n${text}\n`)).rejects.toMatchObject({ line: 2, message: expect.stringMatching(message) });
  });

  test.each([
    ["event: wait", 1, /must be a list/],
    ["- event: wait\n- 7", 2, /must be an object/],
    ["- event: wait\n- event: a: b\n", 2, /not valid YAML/],
    [`- event: wait\n- text: ${"x".repeat(200)}\n`, 2, /limit of 200 bytes/],
  ])("in YAML refuses %j", async (text, line, message) => {
    await expect(read(text, "log.yml")).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
  });
});

test("one Windows-1252 letter in UTF-8 leaves the rest as it is, and Windows-1252 that looks like UTF-8 stays", () => {
  expect(decodeText(Buffer.concat([Buffer.from("Zoë, déjà vu, caf"), Buffer.of(0xe9)]))).toBe("Zoë, déjà vu, café");
  expect(decodeText(Buffer.from("\x93CAF\xc9\x94", "latin1"))).toBe("“CAFÉ”");
});
