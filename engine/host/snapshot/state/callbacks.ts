import { Activity, Callback } from "../../../core/runtime/activity.ts";
import { Suspension } from "../../../core/runtime/suspensions.ts";
import { Delay, Loop } from "../../../core/world/delays.ts";
import { Encounter, Encounters, Registration } from "../../../core/world/encounters.ts";
import { Listener } from "../../../core/world/listeners.ts";
import { HOST } from "../../../protocol/shares.ts";
import { type StoredClass, stored } from "../declare.ts";

export const CALLBACKS: readonly StoredClass[] = [
  stored("Activity", Activity, {
    frame: "frame",
    owner: "owner",
    isActive: "isActive",
  }),
  stored("Suspension", Suspension, {
    token: "token",
    open: "open",
  }),
  stored("Callback", Callback, {
    kind: "kind",
    fn: "fn",
    holder: { as: "holder", older: () => HOST },
  }),
  stored("Delay", Delay, { task: "task" }, { alarms: { fire: "fire" } }),
  stored("Loop", Loop, {
    id: "id",
    period: "period",
    amount: "amount",
    calls: "calls",
  }),
  stored("Listener", Listener, {
    sender: "sender",
    signal: "signal",
    nameHolder: { as: "nameHolder", older: () => HOST },
  }),
  stored("Registration", Registration, {
    event: "event",
    key: "key",
    variables: "variables",
  }),
  stored("Encounter", Encounter, {
    zone: "zone",
    name: "name",
    file: "file",
    data: "data",
    id: "id",
    isUnloading: "isUnloading",
  }),
  stored("Encounters", Encounters, {
    zone: "zone",
    byFile: "byFile",
    registered: { as: "registered", afterUpgrade: () => [] },
  }),
];
