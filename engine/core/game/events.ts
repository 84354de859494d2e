import type { Fields } from "../../base/fields/index.ts";
import { EVENTS, type EventDefinition, type Receiver } from "../events/index.ts";
import { declaredType, type EventDeclaration, keyOf } from "./declarations.ts";

const FIRST_INDEX = Math.max(...EVENTS.map(({ index }) => index)) + 1;

/** An event that world.yaml declares. `position` is its place among those. */
export class GameEvent implements EventDefinition {
  readonly index: number;
  readonly doc: string;
  readonly receivers: readonly Receiver[];
  readonly exports: Fields;
  readonly other: EventDefinition["other"];
  readonly result: string | undefined;
  readonly lua: string;

  constructor(
    readonly name: string,
    readonly position: number,
    readonly declared: EventDeclaration,
  ) {
    const { doc, receivers, exports, result } = declared;
    const other = declared.other ?? (receivers.every((kind) => kind === "player") ? "none" : "Client");
    this.index = FIRST_INDEX + position;
    this.doc = doc || "An event of this game's own.";
    this.receivers = receivers;
    this.exports = Object.fromEntries(Array.from(exports, ([key, type]) => [key, declaredType(type, "")]));
    this.other = other === "none" ? undefined : other;
    this.result = result;
    this.lua = name.toLowerCase();
  }
}

const eventsByKey = new Map<string, GameEvent>();

/** Equal declarations give the same object, so that a restored frame has the event that its world raises. */
export function gameEvent(name: string, position: number, declared: EventDeclaration): GameEvent {
  const key = keyOf([name, position, declared]);
  const event = eventsByKey.get(key) ?? new GameEvent(name, position, declared);
  eventsByKey.set(key, event);
  return event;
}

/** As a snapshot stores a declaration. */
export function eventFromKey(name: string, position: number, key: string): GameEvent {
  const parsed = JSON.parse(key);
  return gameEvent(name, position, { ...parsed, exports: new Map(parsed.exports) });
}
