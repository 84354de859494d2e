import type { Field } from "../../engine/base/fields/index.ts";
import { Random } from "../../engine/core/world/random.ts";
import type { Clues, Literal, Pins } from "./language.ts";
import type { Cast, StandIn } from "./stand-in.ts";

const CHANCE = { missing: 0.15, ownClue: 0.7, anyClue: 0.3, nearMiss: 0.3, setGlobal: 0.6 } as const;
const LARGEST_PLAIN_NUMBER = 9;
const LONGEST_LIST = 3;
/** Scripts loop up to these, so they stay small. */
const COUNTS = /count/i;
const NAMES = /name/i;
const STORED_TEXTS = ["", "1", "2", "7"];

/** Makes up values. The same seed and key give the same value, on either side and in any order of asking. */
export class Oracle {
  constructor(
    private readonly clues: Clues,
    readonly cast: Cast,
    private readonly seed: number,
    /** What `Date.now()` is during the run. */
    readonly now: number,
    private readonly pins: Pins = {},
  ) {}

  stream(key: string): Random {
    return new Random(this.seed, key);
  }

  /** `subject` is the variable or function whose value this is. */
  value(field: Field, subject: string, key: string): unknown {
    const pin = Object.hasOwn(this.pins, subject) ? this.pins[subject] : undefined;
    if (pin !== undefined && field.kind === "boolean") return Boolean(Number(pin));
    if (pin !== undefined && field.kind === "text") return String(pin ?? "");
    if (pin !== undefined && field.kind === "number")
      return (field.isInteger ? Math.trunc(Number(pin)) : Number(pin)) || 0;
    if (pin === null && field.isNullable) return null;
    return this.draw(field, subject, this.stream(`${subject} ${key}`));
  }

  questGlobals(): Record<string, string> {
    const names = [...this.clues.literals.keys()].filter((subject) => subject.startsWith("qglobals."));
    const random = this.stream("qglobals");
    const set = names.filter((name) =>
      name in this.pins ? this.pins[name] !== null : random.next() < CHANCE.setGlobal,
    );
    return Object.fromEntries(
      set.map((subject) => [
        subject.slice("qglobals.".length),
        String(this.pins[subject] ?? this.clue(subject, random) ?? 1),
      ]),
    );
  }

  private draw(field: Field, subject: string, random: Random): unknown {
    if (field.isNullable && random.next() < CHANCE.missing) return null;
    if (field.type.endsWith("[]")) {
      const length = Math.floor(random.next() * (LONGEST_LIST + 1));
      return Array.from({ length }, () => this.element(field, subject, random));
    }
    if (field.members) {
      const members = Object.entries(field.members);
      return Object.fromEntries(members.map(([name, member]) => [name, this.draw(member, name, random)]));
    }
    if (field.kind === "boolean") return random.next() < 1 / 2;
    if (field.kind === "number") return this.number(subject, random, field.isInteger);
    if (field.kind === "object") return this.object(field.className!, subject, random);
    return field.type.startsWith("Record") ? {} : this.text(subject, random);
  }

  private element({ className, type }: Field, subject: string, random: Random): unknown {
    if (className) return this.object(className, subject, random);
    return type === "number[]" ? this.number(subject, random, true) : this.text(subject, random);
  }

  private object(className: string, subject: string, random: Random): StandIn {
    const concrete =
      className === "Mob" || className === "Entity"
        ? /npc/i.test(subject)
          ? "NPC"
          : random.pick(["Client", "NPC"])!
        : className;
    return this.cast.get(concrete, `${subject}_${concrete}_${this.small(random)}`);
  }

  private number(subject: string, random: Random, isInteger: boolean): number {
    const clue = COUNTS.test(subject) ? Number.NaN : Number(this.clue(subject, random) ?? Number.NaN);
    if (!Number.isFinite(clue)) return this.small(random) + (isInteger ? 0 : random.pick([0, 1 / 4, 1 / 2])!);
    const near = clue + (random.next() < CHANCE.nearMiss ? random.pick([-1, 1])! : 0);
    return isInteger ? Math.trunc(near) : near;
  }

  private text(subject: string, random: Random): string {
    const clue = this.clue(subject, random);
    return String(clue ?? (NAMES.test(subject) ? `${subject}_${this.small(random)}` : random.pick(STORED_TEXTS)));
  }

  private small(random: Random): number {
    return Math.floor(random.next() * (LARGEST_PLAIN_NUMBER + 1));
  }

  private clue(subject: string, random: Random): Literal | undefined {
    const own = random.next() < CHANCE.ownClue ? random.pick(this.clues.of(subject)) : undefined;
    return own ?? (random.next() < CHANCE.anyClue ? random.pick(this.clues.of("")) : undefined);
  }
}
