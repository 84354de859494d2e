import { Packet } from "../../../core/world/packet.ts";
import { Bonuses, BuffRecord, ItemRecord } from "../../../core/world/records.ts";
import { Database, Statement } from "../../../core/world/sql.ts";
import { DATA, type StoredClass, stored } from "../declare.ts";

export const RECORDS: readonly StoredClass[] = [
  stored("ItemRecord", ItemRecord, { zone: "zone", itemId: "itemId" }),
  stored("Bonuses", Bonuses, { zone: "zone", name: "name" }),
  stored("BuffRecord", BuffRecord, { bearer: "bearer", spellId: "spellId" }),
  stored("Packet", Packet, {
    zone: "zone",
    name: "name",
    opcode: "opcode",
    isRaw: "isRaw",
    bytes: "bytes",
    position: "position",
  }),
  stored("Database", Database, { zone: "zone", name: "name", isClosed: "isClosed" }),
  stored("Statement", Statement, {
    connection: "connection",
    sql: "sql",
    isClosed: "isClosed",
    values: { as: "values", holds: DATA },
    rows: { as: "rows", holds: DATA },
    fetched: "fetched",
    size: "size",
  }),
];
