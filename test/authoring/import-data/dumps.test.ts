import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { importData } from "../../../engine/authoring/import-data/index.ts";
import { SqlDump } from "../../../engine/authoring/import-data/sql-dump.ts";
import { diskWorld } from "../../support/cli.ts";
import { describeWith } from "../../support/programs.ts";
import { DUMP, imported, NAMES, SCHEMA } from "./support.ts";

const OPENING = "/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;\n";
const hex = (text) => Buffer.from(text).toString("hex");
const HEIDI = `-- HeidiSQL
${OPENING}CREATE DATABASE IF NOT EXISTS \`peq\` /*!40100 DEFAULT CHARACTER SET latin1 */;
USE \`peq\`;
${SCHEMA.replace("TABLE", "TABLE IF NOT EXISTS")}DELETE FROM \`items\`;
/*!40000 ALTER TABLE \`items\` DISABLE KEYS */;
REPLACE INTO \`items\` (\`price\`, \`Name\`, \`id\`) VALUES
\t(2.25, 'Innkeeper''s "Best" Ale; (aged), 100%', 1),
\t(DEFAULT, _binary 0x${hex(NAMES[1])}, 2), # a remark
\t(-15e-1, X'${hex(NAMES[2])}', /* here too */ 3);
INSERT IGNORE INTO peq.items (id) VALUE (4) ON DUPLICATE KEY UPDATE id = 4;
DELIMITER //
CREATE PROCEDURE refill() BEGIN SELECT 1; INSERT INTO items VALUES (9, 'no', 0, 'c'); END//
DELIMITER ;
INSERT INTO \`account\` VALUES (1, 'hunter2', POINT(1, 2), _binary '\\0\\');');
/*!40101 SET SQL_MODE=IFNULL(@OLD_SQL_MODE, '') */;
`;
const NAVICAT = `/*\n Navicat's header\n*/\nSET NAMES utf8mb4;\nDROP TABLE IF EXISTS \`items\`;\n${SCHEMA}BEGIN;
INSERT INTO \`items\` VALUES ('1', 'Innkeeper\\'s \\"Best\\" Ale; (aged), 100%', '2.25', 'c');
INSERT INTO \`items\` VALUES ('2', 'Crème – brûlée', '-1.50', 'c');
INSERT INTO \`items\` VALUES ('3', 'two\\nlines\\tand a \\\\', '-1.50', 'c');
INSERT INTO \`items\` VALUES ('4', null, '-1.50', 'c');
COMMIT;`;
const TABBED = `1\t${NAMES[0]}\t2.25\tc\n2\t${NAMES[1]}\t-1.50\tc\n3\ttwo\\\nlines\\\tand a \\\\\t-1.50\tc\n4\t\\N\t-1.50\tc\n`;

describe("the same rows come of", () => {
  test.each([
    ["HeidiSQL", { "a.sql": HEIDI }],
    ["Navicat", { "a.sql": NAVICAT }],
    ["gzip", { "a.sql.gz": gzipSync(DUMP) }],
    ["a byte-order mark and CRLF", { "a.sql": `\uFEFF${DUMP.replaceAll("\n", "\r\n")}` }],
    ["latin1", { "a.sql": Buffer.from(DUMP.replace("–", "\x96"), "latin1") }],
    ["UTF-16", { "a.sql": Buffer.from(`\uFEFF${DUMP}`, "utf16le") }],
    ["a warning above the dump", { "a.sql": `mysqldump: [Warning] Using a password can't be safe.\n${DUMP}` }],
    ["--tab", { "d/items.sql": SCHEMA, "d/items.txt": TABBED, "d/account.sql": "?", "d/account.txt": "?" }, "d"],
    ["--tab with CRLF", { "d/items.sql": SCHEMA, "d/items.txt": TABBED.replaceAll("\n", "\r\n") }, "d"],
    [
      "a folder with a script that drops, and one that includes",
      { "d/all.sql": "source x/content.sql\n", "d/x/content.sql": DUMP, "d/z.sql": "DROP TABLE IF EXISTS items;" },
      "d",
    ],
    ["rows apart from their schema", { "d/data.sql": DUMP.slice(SCHEMA.length), "d/schema.sql": SCHEMA }, "d"],
  ])("%s", async (_, files, source) => {
    const [plain, other] = [await imported({ "a.sql": DUMP }), await imported(files, source)];
    expect([other.names, other.notes, other.fingerprint]).toEqual([NAMES, [], plain.fingerprint]);
  });

  test("chunks that end anywhere", async () => {
    const rowsOf = async (chunks) => {
      const rows = [];
      const sink = (_, names) => ({ width: names?.length ?? 4, add: (row) => rows.push(row) });
      const tables = { wants: (name) => name === "items", define: (_, all) => rows.push(all), empty() {}, open: sink };
      await new SqlDump("a.sql", tables).read(chunks);
      return rows;
    };
    const bytes = Buffer.from(HEIDI + DUMP + NAVICAT);
    const whole = await rowsOf([bytes]);
    expect(whole).toHaveLength(15);
    for (let at = 1; at < bytes.length; at++)
      expect(await rowsOf([bytes.subarray(0, at), bytes.subarray(at)])).toEqual(whole);
  });
});

describeWith("zip", "a zip archive", (zip) => {
  function archive(...options) {
    const world = diskWorld({ "peq/content.sql": DUMP, "peq/README.txt": "Hello", "__MACOSX/peq/._content.sql": "?" });
    return (
      execFileSync(zip, ["-qr", ...options, "a.zip", "."], { cwd: world.root }) && readFileSync(world.path("a.zip"))
    );
  }

  test("is read like a folder", async () => {
    expect((await imported({ "a.zip": archive() })).names).toEqual(NAMES);
  });

  test("is refused if it is cut, or a byte has changed", async () => {
    await expect(imported({ "a.zip": archive().subarray(0, 300) })).rejects.toThrow(/cut short or damaged/);
    const changed = Buffer.from(archive("-0").toString("latin1").replace("Best", "Rest"), "latin1");
    await expect(imported({ "a.zip": changed })).rejects.toThrow(/checksum/);
  });
});

test.each([
  ["cut in a row", "b.sql", DUMP.slice(0, DUMP.indexOf("brûlée")), 10, /middle of a row of items/],
  ["cut between rows", "b.sql", DUMP.slice(0, DUMP.indexOf("(3,")), 10, /middle of a row of items/],
  ["cut in a definition", "b.sql", `\n${SCHEMA.slice(0, 90)}`, 2, /middle of a statement/],
  ["cut between statements", "b.sql", OPENING + DUMP, 13, /without its closing lines/],
  ["short of a value", "b.sql", DUMP.replace("-1.50,'c'),\n", "-1.50),\n"), 10, /3 values, for 4 columns/],
  ["short of a quote", "b.sql", DUMP.replace("brûlée'", "brûlée"), 10, /quote missing/],
  ["without columns", "b.sql", DUMP.slice(SCHEMA.length), 1, /--complete-insert/],
  ["a web page", "b.sql", "\n<html>Not found</html>", 2, /SQL statement should start here/],
  ["cut after packing", "b.sql.gz", gzipSync(DUMP).subarray(0, 99), 1, /cut short or damaged/],
  ["cut in a row of --tab", "d/items.txt", TABBED.slice(0, -2), 5, /cut short/],
  ["empty", "b.sql", "", undefined, /no rows of EQEmu's content tables/],
])("a dump that is %s names its line, and leaves the old data whole", async (_, file, content, line, message) => {
  const { world } = await imported({ "a.sql": DUMP, "d/items.sql": SCHEMA, [file]: content });
  const state = () => [readdirSync(world.root), readFileSync(world.path("game-data.db")).toString("base64")];
  const before = state();
  const error = await importData(world.path(file.split("/")[0]), world.root).catch((thrown) => thrown);
  expect(error).toMatchObject({ file: world.path(file), line, message: expect.stringMatching(message) });
  expect(state()).toEqual(before);
});

test("players' data is not copied", async () => {
  const { world } = await imported({ "a.sql": HEIDI });
  expect(readFileSync(world.path("game-data.db")).toString("latin1")).not.toMatch(/hunter2|account/);
});

test("a later row replaces one with its key, and an older table's name is understood", async () => {
  const more =
    "REPLACE INTO items VALUES (1,'Mead',0,'c');INSERT INTO activities (taskid, activityid) VALUES (5,0),(5,1);";
  const { data } = await imported({ "a.sql": DUMP + more });
  expect([data.row("items", 1).get("name"), data.rows("task_activities", 5).length]).toEqual(["Mead", 2]);
});

test("the command says what it found and what it did not", async () => {
  const more =
    "UPDATE items SET price = 1;\nINSERT INTO doors (name) VALUES ('x');CREATE TABLE grid (id int, zoneid int);";
  const { status, stdout } = await diskWorld({ "a.sql": DUMP + more }).run(["import-data", "a.sql"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Imported 4 rows into game-data.db\n +0 +doors +left out, as it lacks zone, /);
  expect(stdout).toMatch(
    /4 +items +lacks stackable, nodrop, clickeffect\n\nWithout rows: grid\nNot found: npc_types, /,
  );
  expect(stdout).toContain("1 statement that would change the tables had no effect, first at a.sql:12.");
});

test.each([
  [["mysql:/eq:hunter2@x"]],
  [["eq:hunter2@x/peq"]],
  [["postgres://eq:hunter2@x/peq"]],
  [["a.sql", "-phunter2"]],
])("the mistake %j does not show the password", async (args) => {
  const { status, stdout, stderr } = await diskWorld().run(["import-data", ...args]);
  expect([status, (stdout + stderr).includes("hunter2")]).toEqual([2, false]);
});
