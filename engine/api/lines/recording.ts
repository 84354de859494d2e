// The lines at the head of a recorded log, which put the world back as it was when the recording began.

import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { describeChange } from "../../core/config/game-data/changes.ts";
import { reload } from "../../core/runtime/reload.ts";
import { readCharacter } from "../../core/world/players/character.ts";
import type { World } from "../../core/world/world.ts";
import { GAME_DATA_FILE } from "../../storage/game-data/index.ts";
import { SCOPE } from "../../storage/index.ts";
import { SOURCE, worldFile } from "./control.ts";
import { defineLine, type LineDefinition } from "./define.ts";

export const RECORDING_VERSION = 1;
const LAST_DATE = 8.64e15;

function requireUnstarted(world: World, event: string): void {
  if (world.zones.size > 0)
    throw new InputError(`"${event}" must stand at the top of the log, before anything happens.`);
}

/** For a `start` line. */
export function recordedData({ lookup: { data } }: World): { game_data?: string } {
  return data ? { game_data: data.fingerprint } : {};
}

function noteOtherData(world: World, recorded: string | undefined): void {
  const change = describeChange(recorded, world.lookup.data?.fingerprint, "this log was recorded");
  if (change === undefined) return;
  const text = `${change} The log may not play as it did.`;
  world.effects.push({ t: world.now, zone: "", effect: "notice", text, file: GAME_DATA_FILE });
}

export const RECORDING: readonly LineDefinition[] = [
  defineLine("start", {
    doc: "The first line of a recorded log.",
    fields: {
      version: field.integer("The format's version.", { min: 1 }).optional(),
      seed: field.integer("The seed that it was played with.").optional(),
      epoch: field.integer("What `Date.now()` was at time 0.").optional(),
      game_data: field.text("The fingerprint of the game data that it was played with, if any.").optional(),
    },
    run({ world }, { version, seed, epoch, game_data }) {
      if ((version ?? 0) > RECORDING_VERSION)
        throw new InputError("A newer questhost recorded this log. Upgrade to play it.");
      requireUnstarted(world, "start");
      world.seed = seed ?? world.seed;
      world.epoch = epoch ?? world.epoch;
      // A recording always gives its version. A log that someone wrote is for whatever data there is.
      if (version !== undefined || game_data !== undefined) noteOtherData(world, game_data);
    },
  }),
  defineLine("original", {
    doc: "A file as it was at the start of a recording that goes on to reload it.",
    fields: { file: field.text("Its path in the world."), source: SOURCE },
    run({ world }, line) {
      requireUnstarted(world, "original");
      const file = worldFile(world, line.file);
      // Only world.yaml has been read so far.
      if (!/^world\.ya?ml$/i.test(file)) world.library.replace(file, line.source);
      else reload(world, file, line.source, "");
    },
  }),
  defineLine("stored", {
    doc: "A value that was already stored when the recording began.",
    fields: {
      scope: field.text('Whose it is: "global", "character:aria", "npc:1001" and so on.').optional(SCOPE.global),
      key: field.text("Its key."),
      value: field.text("Its text."),
      expires: field.integer("When it expires, as `Date.now()` counts.").optional(),
      writer: field.text("The script whose share of `limits.stored_size` it counts against.").optional(),
    },
    run({ world }, { scope, key, value, expires, writer }) {
      if (writer === undefined) world.store.set(scope, key, value, expires);
      else world.store.restore({ scope, key, value, expires, writer });
    },
  }),
  defineLine("character", {
    doc: "A logged-out character that `serve --fresh` kept from the world before.",
    fields: { character: field.data("All that is known of them.") },
    run({ world }, line) {
      const character = readCharacter(line.character);
      const key = character.name.toLowerCase();
      if (world.characters.has(key)) throw new InputError(`${character.name} is known already. Use an "update" line.`);
      if (world.router.keep) world.router.keep(character);
      else world.characters.set(key, character);
    },
  }),
  defineLine("clock", {
    doc: "Sets the calendar that `Date` and the expiry of stored data go by. Timers keep their remaining time.",
    fields: { date: field.integer("What `Date.now()` is at this line.", { min: 0, max: LAST_DATE }) },
    run({ world }, { date }) {
      world.epoch = date - world.now;
    },
  }),
];
