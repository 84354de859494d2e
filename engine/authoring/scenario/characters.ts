import { field } from "../../base/fields/index.ts";
import { formatDuration, InputError, parseDuration, quote } from "../../base/input/index.ts";
import type { Character } from "../../core/world/players/character.ts";
import { factionOf, journalOf, lockoutEntriesOf, STANDING_NAMES } from "../../core/world/players/journal.ts";
import { waitFor } from "../../core/world/players/task-waits.ts";
import type { Engine } from "../../host/index.ts";
import { idField } from "../../protocol/config/common.ts";
import { type Matcher, plainName } from "./matcher.ts";
import type { StateCheck } from "./state.ts";

type Look = ReturnType<StateCheck["look"]>[number];

const { duration, integer, oneOf, record, text } = field;
const PLAYER = text("Default: the only player.").optional();

/** One who has logged out still has their goods and data. */
export function characterOf({ world, resolver }: Pick<Engine, "world" | "resolver">, name: string): Character {
  return world.characters.get(name.toLowerCase()) ?? resolver.player(name).character;
}

/** The step's `player`, or else the only one. */
export function whose(engine: Engine, { player }: Matcher, what: string): Character {
  const [only, ...others] = engine.world.characters.keys();
  if (player === undefined && (only === undefined || others.length > 0))
    throw new InputError(`Say whose ${what}, with "player".`);
  return characterOf(engine, String(player ?? only));
}

function mentioned(looks: readonly Look[]): Look[] {
  return looks.filter(([, wanted]) => wanted !== undefined);
}

function word(given: unknown): unknown {
  return typeof given === "string" ? given.toLowerCase() : given;
}

/** Written one way, so that "60m" is "1h". */
function span(given: unknown): string | undefined {
  return given === undefined
    ? undefined
    : formatDuration(typeof given === "number" ? given : parseDuration(String(given))!);
}

export const TASK: StateCheck = {
  example: "{ task: 4, state: active, done: { 0: 2 } }",
  shape: record("Where a player stands with a task.", {
    player: PLAYER,
    task: idField("Its id."),
    state: oneOf("Default: active.", ["active", "completed", "none"]).optional(),
    done: field.map("Activity to how many are done.", integer("", { min: 0 }), integer("", { min: 0 })).optional(),
    open: field.list("Exactly the activities that are open.", integer("", { min: 0 })).optional(),
    time_left: duration("Until it fails.").optional(),
    wait: duration("Until it can be taken again; 0 for now.").optional(),
  }),
  look(engine: Engine, matcher: Matcher): Look[] {
    const { world } = engine;
    const [character, id] = [whose(engine, matcher, "task"), Number(matcher.task)];
    const entry = journalOf(world, character).find(({ task }) => task === id);
    const subject = `${character.name}'s task ${id}`;
    const counts = Object.entries(matcher.done ?? {}).map(([activity, count]): Look => {
      if (Number(activity) >= (world.lookup.tasks.get(id)?.activities.length ?? Infinity))
        throw new InputError(`Task ${id} has no activity ${activity}. They are numbered from 0.`);
      return [
        `the count of activity ${activity} of ${subject}`,
        count,
        character.tasks[id]?.done[Number(activity)] ?? 0,
      ];
    });
    const open = entry?.activities.flatMap(({ activity, state }) => (state === "open" ? activity : [])) ?? [];
    return mentioned([
      [subject, word(matcher.state) ?? (matcher.wait === undefined ? "active" : undefined), entry?.state ?? "none"],
      ...counts,
      [`what is open of ${subject}`, (matcher.open as number[] | undefined)?.toSorted((a, b) => a - b), open],
      [`the time left for ${subject}`, span(matcher.time_left), span(entry?.remaining)],
      [`the wait for ${subject}`, span(matcher.wait), span(waitFor(world, character, id))],
    ]);
  },
};

export const FACTION: StateCheck = {
  example: "{ faction: 1, points: 10 }",
  shape: record("Where a player stands with a faction.", {
    player: PLAYER,
    faction: idField("Its id."),
    points: integer("With the faction's base.").optional(),
    standing: oneOf("What those points amount to.", STANDING_NAMES).optional(),
  }).where(({ points, standing }) => (points ?? standing) !== undefined, 'one with "points" or "standing"'),
  look(engine: Engine, matcher: Matcher): Look[] {
    const { player, faction, points, standing } = factionOf(
      engine.world,
      whose(engine, matcher, "faction"),
      Number(matcher.faction),
    );
    return mentioned([
      [`${player}'s count of points with faction ${faction}`, matcher.points, points],
      [`${player}'s standing with faction ${faction}`, word(matcher.standing), standing],
    ]);
  },
};

export const LOCKOUT: StateCheck = {
  example: "{ expedition: Sunken Vault, remaining: 2h }",
  shape: record("A player's lockout from an expedition.", {
    player: PLAYER,
    expedition: text("Its name."),
    event: text("Default: any.").optional(),
    remaining: duration("How long it still holds; 0 for no lockout. Default: any time above 0.").optional(),
  }),
  look(engine: Engine, matcher: Matcher): Look[] {
    const character = whose(engine, matcher, "lockout");
    const all = lockoutEntriesOf(engine.world, character).filter(({ task }) => task === undefined);
    const is = (given: unknown, name: string): boolean =>
      given === undefined || plainName(String(given)) === plainName(name);
    const held = all.filter(({ name, event }) => is(matcher.expedition, name) && is(matcher.event, event));
    const subject = `${character.name}'s lockout from ${quote(String(matcher.expedition))}`;
    if (matcher.remaining === undefined) return [[subject, "held", held.length > 0 ? "held" : "missing"]];
    return [
      [
        `the time left of ${subject}`,
        span(matcher.remaining),
        span(Math.max(0, ...held.map(({ remaining }) => remaining))),
      ],
    ];
  },
};
