// An API function that one zone has another call on its players or NPCs.

import { type Field, field, type ValueOf } from "../../base/fields/index.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { invoke } from "../definitions/invoke.ts";
import type { Mob } from "./mob.ts";

/** Mail also comes from log lines and other machines, so it may name only these. */
export const REMOTE_FUNCTIONS = [
  "AddLDoNLoss",
  "AddLDoNWin",
  "ApplySpellBuff",
  "AssignTask",
  "BuffFadeBySpellID",
  "DialogueWindow",
  "DisableTask",
  "EnableTask",
  "FailTask",
  "Marquee",
  "Message",
  "MoveZone",
  "MoveZoneInstance",
  "RemoveLDoNLoss",
  "RemoveLDoNWin",
  "RemoveTask",
  "ResetTaskActivity",
  "SetEntityVariable",
  "Signal",
  "UpdateLDoNPoints",
  "UpdateTaskActivity",
] as const;

const MOST_ARGUMENTS = 6;

const SHAPE = field.record("For a `call`: the function to call on each receiver.", {
  name: field.oneOf("Its name.", REMOTE_FUNCTIONS),
  args: field
    .list("Its arguments.", field.data().orNull())
    .where(({ length }) => length <= MOST_ARGUMENTS, `at most ${MOST_ARGUMENTS} values`),
});

export type RemoteCall = ValueOf<typeof SHAPE>;
export const REMOTE_CALL: Field<RemoteCall> = SHAPE;

/** The script that sent it has ended, so a refusal is only a notice. */
export function callRemotely({ name, args }: RemoteCall, receiver: Mob): void {
  const { zone } = receiver;
  if (receiver.leftAt !== undefined) return;
  const scope = zone.runner.openScope();
  try {
    if (zone.world.api.formsNamed(receiver.apiClass, name))
      invoke(receiver, name, ...args.map((arg) => arg ?? undefined));
  } catch (error) {
    if (!(error instanceof ScriptError || error instanceof LimitError)) throw error;
    zone.note("notice", `${name} from another zone failed on ${receiver.name}: ${error.message}`, "world.yaml");
  } finally {
    zone.runner.closeScope(scope);
  }
}
