import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { importData } from "../../../engine/authoring/import-data/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { startMariaDb } from "../../support/mariadb.ts";
import { describeWith } from "../../support/programs.ts";
import { DUMP, imported, NAMES } from "./support.ts";

const PASSWORD = "hun/ter@2#?";
const STARTING_TIME = 180_000;

describeWith("mariadbd", "with MariaDB", (program) => {
  let server = undefined as Awaited<ReturnType<typeof startMariaDb>>;
  let fingerprint = "";
  const url = (password = PASSWORD, database = "peq") =>
    `mysql://reader:${password}@127.0.0.1:${server.port}/${database}`;

  beforeAll(async () => {
    server = await startMariaDb(program);
    await server.sql(`CREATE DATABASE peq; USE peq; ${DUMP}
      CREATE TABLE account (id int, password text, face blob); INSERT INTO account VALUES (1, 'swordfish', 0x00275cff0a);
      CREATE TABLE tasks (id int unsigned PRIMARY KEY, title tinyblob, reward bigint, made datetime, share decimal(4,2));
      INSERT INTO tasks VALUES (7, 'Rats', 9007199254740993, '2020-01-02 03:04:05', 0.5);
      CREATE TRIGGER marks BEFORE INSERT ON items FOR EACH ROW SET NEW.Name = ';';
      CREATE VIEW cheap AS SELECT id FROM items;
      CREATE PROCEDURE refill() INSERT INTO items (id) VALUES (9);
      CREATE USER reader@localhost IDENTIFIED BY '${PASSWORD}'; GRANT SELECT ON peq.* TO reader@localhost;`);
    writeFileSync(join(server.scratch, "a.sql"), await server.dump("peq"));
    ({ fingerprint } = await importData(join(server.scratch, "a.sql"), server.scratch));
  }, STARTING_TIME);
  afterAll(() => server?.stop());

  test("a live database is read by a user who may only select", async () => {
    const live = await imported({}, url());
    expect([live.names, live.fingerprint]).toEqual([NAMES, fingerprint]);
    expect(["title", "reward", "share"].map((name) => live.data.row("tasks", 7).get(name))).toEqual([
      "Rats",
      "9007199254740993",
      0.5,
    ]);
    expect(readFileSync(live.world.path("game-data.db")).toString("latin1")).not.toMatch(/swordfish|ter@2|reader/);
  });

  test.each([
    "--complete-insert --replace --hex-blob",
    "--skip-extended-insert --insert-ignore --compact",
    "--databases --routines --default-character-set=latin1",
    "--compatible=ansi --skip-quote-names --skip-comments",
  ])("a dump with %s gives the same data", async (options) => {
    const dumped = await imported({ "a.sql": await server.dump(...options.split(" "), "peq") });
    expect([dumped.names, dumped.fingerprint]).toEqual([NAMES, fingerprint]);
  });

  test("so does one with --tab", async () => {
    await server.dump(`--tab=${server.exports}`, "peq");
    expect((await importData(server.exports, diskWorld().root)).fingerprint).toBe(fingerprint);
  });

  test("a dump that is cut anywhere before its end is refused", async () => {
    const dump = await server.dump("peq");
    for (let end = dump.indexOf("CREATE TABLE"); end < dump.indexOf("SQL_MODE=@OLD_SQL_MODE"); end += 211) {
      await expect(imported({ "a.sql": dump.subarray(0, end) })).rejects.toMatchObject({ line: expect.any(Number) });
    }
  });

  test("a refusal gives the repair, and not the password", async () => {
    const world = diskWorld();
    for (const [source, repair] of [
      [url("hunter3"), "Check the user and the password"],
      [url(encodeURIComponent(PASSWORD), "peg"), "Check the database's name"],
    ]) {
      const { status, stdout, stderr } = await world.run(["import-data", source]);
      expect([status, stderr]).toEqual([2, expect.stringContaining(repair)]);
      expect(stdout + stderr).not.toContain("hun");
    }
  });

  test("the password may come from MYSQL_PWD", async () => {
    const source = `mysql://reader@127.0.0.1:${server.port}/peq`;
    const done = await diskWorld().run(["import-data", source, "--json"], { env: { MYSQL_PWD: PASSWORD } });
    expect(done.json().at(-1).fingerprint).toBe(fingerprint);
  });
});
