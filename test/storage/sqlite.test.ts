import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { Engine } from "../../engine/host/index.ts";
import { SqliteBackend } from "../../engine/storage/index.ts";

function newFile() {
  const folder = mkdtempSync(join(tmpdir(), "questhost-db-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "quests.db");
}

function using(db, action) {
  const engine = new Engine({ files: {}, db });
  try {
    return action(engine.world.store, engine);
  } finally {
    engine.close();
  }
}

function alter(db, sql) {
  const database = new Database(db);
  database.exec(sql);
  database.close();
}

function expectRefusal(db, cause) {
  const before = readFileSync(db);
  expect(() => using(db, () => {})).toThrow(`The database "${db}" ${cause}`);
  expect(readFileSync(db).equals(before)).toBe(true);
  expect(readdirSync(dirname(db))).toEqual(["quests.db"]);
}

test("any text reads the same after a restart", () => {
  const db = newFile();
  const texts = ["", "'); DROP TABLE data; --", "a\0b", "a\0c", "\uFEFFé😀", "\ud800", "007", "__proto__"];
  const before = using(db, (store) => {
    for (const text of texts) store.set("global", text, text);
    return store.list();
  });
  expect(before).toHaveLength(texts.length);
  expect(using(db, (store) => store.list())).toEqual(before);
});

test("the calendar goes on where the last run stopped, so a value keeps its remaining time", () => {
  const db = newFile();
  using(db, (store, engine) => {
    store.set("global", "key", "value", store.clock + 60_000);
    engine.dispatch({ event: "wait", t: "45s" });
  });
  using(db, (store, engine) => {
    engine.dispatch({ event: "wait", t: 14_999 });
    expect(store.get("global", "key")?.value).toBe("value");
    engine.dispatch({ event: "wait", t: 15_000 });
    expect(store.get("global", "key")).toBeUndefined();
  });
});

test("a commit that fails keeps nothing, and the next one has its writes", () => {
  const backend = new SqliteBackend(newFile());
  const engine = new Engine({ files: {}, backend });
  engine.world.store.set("global", "key", "value");
  backend.alsoCommit = () => backend.database.exec("no such statement");
  expect(() => engine.dispatch({ event: "wait" })).toThrow(/The database .* cannot be used/);
  expect(backend.load().rows).toEqual([]);
  backend.alsoCommit = undefined;
  engine.dispatch({ event: "wait" });
  expect(backend.load().rows).toHaveLength(1);
  engine.close();
});

test("what was committed survives the process being killed", () => {
  const db = newFile();
  const program = `
    import { SqliteBackend } from "./engine/storage/sqlite.ts";
    new SqliteBackend(process.argv[1]).commit([{ scope: "global", key: "k", stored: { value: "v" } }], 0);
    process.kill(process.pid, "SIGKILL");`;
  expect(spawnSync(process.execPath, ["--import=tsx", "--input-type=module", "-e", program, db]).signal).toBe(
    "SIGKILL",
  );
  using(db, (store) => {
    expect(store.get("global", "k")?.value).toBe("v");
    expect(() => using(db, () => {})).toThrow("is locked");
  });
  expect(using(db, (store) => store.list())).toHaveLength(1);
}, 60_000);

test("a database that another host has open is refused, and that host goes on", () => {
  const db = newFile();
  using(db, (store) => {
    expect(() => using(db, () => {})).toThrow(`The database "${db}" is locked`);
    store.set("global", "key", "value");
  });
  expect(using(db, (store) => store.list())).toHaveLength(1);
});

test.each([
  ["a newer schema", (db) => alter(db, "PRAGMA user_version = 99"), "was written by a newer questhost"],
  ["another program's", (db) => alter(db, "PRAGMA application_id = 7"), "belongs to another program"],
  ["a missing table", (db) => alter(db, "DROP TABLE meta"), "is damaged"],
  ["overwritten pages", (db) => writeFileSync(db, readFileSync(db).fill(0xff, 4096)), "is damaged"],
  ["cut short", (db) => writeFileSync(db, readFileSync(db).subarray(0, 5000)), "is damaged"],
  ["text", (db) => writeFileSync(db, "Dear diary, ".repeat(50)), "is not an SQLite file"],
])("%s: refused by name and left untouched", (_, spoil, cause) => {
  const db = newFile();
  using(db, (store) => store.set("global", "key", "value"));
  spoil(db);
  expectRefusal(db, cause);
});

test("a folder, or a file in a folder that is not there, is refused", () => {
  const db = newFile();
  expect(() => using(dirname(db), () => {})).toThrow("is not a file");
  expect(() => using(join(db, "deeper.db"), () => {})).toThrow("its folder does not exist");
});
