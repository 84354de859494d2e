import { type Field, field } from "../fields/index.ts";
import type { Engine } from "../host/index.ts";
import { InputError } from "../input/index.ts";
import { readBucket, SCOPE } from "../storage/index.ts";
import type { Matcher } from "./matcher.ts";

/** An expectation of how things stand, as opposed to what has just happened. */
export interface StateCheck {
  readonly shape: Field;
  readonly example: string;
  /** What is looked at, and for each thing that the step mentions its name, what is wanted and what is there. */
  look(engine: Engine, matcher: Matcher): [subject: string, wanted: unknown, found: unknown][];
}

const anything = field.data().optional();

const DATA: StateCheck = {
  example: "{ key: visits, value: 3 }",
  shape: field.record("A stored value.", {
    key: field.text("Its key."),
    value: anything,
    player: field.text("For a character's own data.").optional(),
    npc_id: field.integer("For an NPC type's own data.").optional(),
    zone: field.text("For a zone's own data.").optional(),
    global: field.boolean("For a quest global, whoever can see it.").optional(),
  }),
  look({ world: { store } }: Engine, matcher: Matcher): [string, unknown, unknown][] {
    const { player, npc_id, zone, global, value } = matcher;
    const key = String(matcher.key);
    if (value === undefined) throw new InputError('"value" is missing. Write `value: null` to expect none.');
    if (global) {
      const row = store.list().find((each) => each.key === key && isGlobalOf(each.scope, matcher));
      return [[`the quest global "${key}"`, value, row?.value]];
    }
    let scope: string = SCOPE.global;
    if (player !== undefined) scope = SCOPE.character(String(player));
    else if (npc_id !== undefined) scope = SCOPE.npc(Number(npc_id));
    else if (zone !== undefined) scope = SCOPE.zone(String(zone));
    const found = readBucket(store, scope, key) || store.get(scope, key)?.value;
    return [[`the ${scope} data "${key}"`, value, found]];
  },
};

/** Whether a scope holds quest globals that the step's NPC, player and zone can see. */
function isGlobalOf(scope: string, { npc_id, player, zone }: Matcher): boolean {
  const [kind, ...owners] = scope.split(":");
  const fits = (wanted: unknown, index: number): boolean =>
    wanted === undefined || owners[index] === "*" || owners[index]?.toLowerCase() === String(wanted).toLowerCase();
  return kind === "qglobal" && [npc_id, player, zone].every(fits);
}

export const STATE_CHECKS = { expect_data: DATA } as const;
