import type { Field } from "../../../base/fields/index.ts";
import type { EventDefinition, Receiver } from "../../../core/events/index.ts";
import { eventField } from "../catalog.ts";
import { type Cell, type Program, type Results, type Routine, Table } from "./model.ts";
import * as types from "./types.ts";
import { isArray, NIL, NOTHING, only, plain, STRING, type Type, UNKNOWN, union } from "./types.ts";

const KINDS: Readonly<Record<string, number>> = { text: STRING, boolean: types.BOOLEAN };
const ELEMENTS: Readonly<Record<string, number>> = { number: types.INTEGER, string: STRING };
/** Beyond this many kinds of reference a cell holds "anything", which keeps the analysis linear. */
const MOST_REFERENCES = 64;

/** How values move through one file. Passes repeat until nothing that one of them relied on has changed. */
export class Flow {
  pass: number = 0;
  isStale: boolean = false;
  /** Too many passes were needed. Whatever still changes may be anything from now on. */
  hasGivenUp: boolean = false;
  private readonly tables: Map<object, Table> = new Map();

  constructor(readonly program: Program) {}

  read(cell: Cell): Type {
    cell.readIn = this.pass;
    return cell.type;
  }

  widen(cell: Cell, type: Type): void {
    const isFull =
      (this.hasGivenUp || cell.type.references.length >= MOST_REFERENCES) && union(cell.type, type) !== cell.type;
    if (isFull) this.escape(type);
    const wider = union(cell.type, isFull ? plain(type.bits | UNKNOWN) : type);
    if (wider === cell.type) return;
    this.isStale ||= cell.readIn === this.pass && !(this.hasGivenUp && cell.type.bits & UNKNOWN);
    cell.type = wider;
  }

  /** Sets a fact that any earlier decision may have rested on. */
  raise<Key extends string>(subject: Record<Key, boolean>, key: Key, value: boolean = true): void {
    if (subject[key] === value) return;
    subject[key] = value;
    this.isStale = true;
  }

  /** The one table of a constructor or of an API call. */
  tableAt(site: object, make: () => Table): Table {
    if (!this.tables.has(site)) this.tables.set(site, make());
    return this.tables.get(site)!;
  }

  owns({ program }: Table | Routine): boolean {
    return program === this.program || program === undefined;
  }

  /** The value goes to code that is not analysed with this file, and that may do anything with it. */
  escape(type: Type): void {
    for (const each of type.references) {
      if (each.kind === "event") this.raise(each.handler, "leaksEvent");
      if ((each.kind !== "table" && each.kind !== "routine") || each.hasEscaped || !this.owns(each)) continue;
      this.raise(each, "hasEscaped");
      if (each.kind === "routine") for (const cell of [...each.params, each.rest]) this.widen(cell, types.ANY);
      else each.isArray = false;
      const cells = each.kind === "routine" ? each.results : [each.items, each.keys, ...each.fields.values()];
      for (const cell of cells) this.escape(cell.type);
    }
  }

  /** For a use by position: its tables must all be arrays, or none. */
  treatAsSequence(type: Type, isAllowed: boolean = true): void {
    if (isAllowed && isArray(type)) return;
    for (const each of type.references) if (each.kind === "table") this.raise(each, "isArray", false);
  }

  resize(type: Type): void {
    for (const table of types.referencesOf(type, "table")) table.isResized = true;
  }

  /** The value under a constant string key, or under a key of this type. */
  load(owner: Type, key: string | Type): Type {
    let type = owner.bits & UNKNOWN ? types.ANY : NOTHING;
    for (const table of owner.references) {
      if (table.kind !== "table") continue;
      const isOwn = this.owns(table);
      let found = NOTHING;
      if (typeof key !== "string" || types.mayBe(this.read(table.keys), STRING)) found = this.read(table.items);
      const named = typeof key === "string" ? (isOwn ? table.field(key) : table.fields.get(key)) : undefined;
      const cell = typeof key !== "string" && types.mayBe(key, STRING) ? table.anyField : named;
      if (cell) found = union(found, this.read(cell));
      // A module's functions are taken to stay what they are.
      const isOpen = table.hasEscaped && !types.isAlways(found, "routine");
      type = union(union(type, found), plain(isOpen ? NIL | UNKNOWN : NIL));
    }
    return type;
  }

  store(owner: Type, key: string | Type, value: Type): void {
    if (owner.bits & UNKNOWN) this.escape(value);
    for (const table of owner.references) {
      if (table.kind === "event") this.escape(only(table));
      if (table.kind !== "table" || table.hasEscaped) this.escape(value);
      if (table.kind !== "table" || !this.owns(table)) continue;
      if (typeof key === "string") this.widen(table.anyField, value);
      else this.widen(table.keys, key);
      this.widen(typeof key === "string" ? table.field(key) : table.items, value);
    }
  }

  /** `args[index]`, or `rest` past their end. */
  enter(routine: Routine, args: readonly Type[], rest: Type): Results {
    if (this.owns(routine)) {
      routine.isCalled = true;
      for (const [index, param] of routine.params.entries()) this.widen(param, args[index] ?? rest);
      for (const surplus of [...args.slice(routine.params.length), types.without(rest, NIL)])
        this.widen(routine.rest, surplus);
    } else for (const arg of [...args, rest]) this.escape(arg);
    const [first, others] = routine.results.map((cell) => this.read(cell)) as [Type, Type];
    const isUnfinished = routine.program.state !== "inferred" && !this.owns(routine);
    return {
      shape: routine.returnsMany && routine.events.length === 0 ? "many" : "one",
      first: isUnfinished ? types.ANY : first,
      others,
    };
  }

  handle(handler: Routine, event: EventDefinition | undefined, receiver: Receiver): void {
    if (!this.owns(handler) || handler.events.some((each) => each.event === event && each.receiver === receiver))
      return;
    const argument = { kind: "event", event, receiver, handler } as const;
    handler.events.push(argument);
    this.isStale ||= handler.yields || handler.returnsMany;
    this.enter(handler, [only(argument)], plain(NIL));
  }

  eventValue({ event, receiver }: types.EventArgument, name: string): Type {
    const found = eventField(event, receiver, name);
    if (!found) return plain(NIL);
    if (!event && name !== "self") return types.ANY;
    if (!found.className) return this.valueOf(found.field, found.field);
    return union(types.apiObject(found.className), plain(found.mayBeMissing ? types.INVALID : 0));
  }

  /** What the API gives for a field. `site` tells one call's tables from another's. */
  valueOf(field: Field | undefined, site: object): Type {
    if (!field) return plain(NIL);
    const { kind, type, className, members } = field;
    const element = /^(\w+)\[\]$|^Record<\w+, (\w+)>$/.exec(type);
    if (element || members) return only(this.tableAt(site, () => this.apiTable(field, element?.[1] ?? element?.[2])));
    const absent = (field.isOptional ? NIL : 0) | (field.isNullable ? (className ? types.INVALID : NIL) : 0);
    if (className) return union(types.apiObject(className), plain(absent));
    if (kind === "number") return plain((field.isInteger ? types.INTEGER : types.NUMBER) | absent);
    return plain((KINDS[kind] ?? UNKNOWN) | absent);
  }

  private apiTable({ type, className, members = {} }: Field, element: string | undefined): Table {
    const table = new Table(undefined, type.endsWith("[]"));
    table.isApiList = table.isArray && className === undefined;
    for (const [name, member] of Object.entries(members)) this.store(only(table), name, this.valueOf(member, member));
    if (element === undefined) return table;
    table.keys.type = plain(type.startsWith("Record<string") ? STRING : types.INTEGER);
    table.items.type = className ? types.apiObject(className) : plain(ELEMENTS[element] ?? UNKNOWN);
    return table;
  }
}
