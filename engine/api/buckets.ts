import { field } from "../base/fields/index.ts";
import { SECOND } from "../base/input/duration.ts";
import { client, mob, quest, zone } from "../core/definitions/classes.ts";
import { type ApiClass, type ApiFunction, ask, type Subject } from "../core/definitions/function.ts";
import { bucketsEnd, findInstance } from "../core/world/instances/instances.ts";
import type { Mob } from "../core/world/mob.ts";
import { Npc } from "../core/world/npc.ts";
import { deleteBucket, isNested, readBucket, rowKey, SCOPE, writeBucket } from "../storage/buckets.ts";
import type { Store } from "../storage/store.ts";
import { addExamples } from "./examples.ts";

type Names = readonly [set: string, get: string, remove: string, expires: string, remaining: string];

const ACCESS_FUEL = 60;
const key = field.text("key");

function methodNames(noun: string): Names {
  return [`Set${noun}`, `Get${noun}`, `Delete${noun}`, `Get${noun}Expires`, `Get${noun}Remaining`];
}

function bucketFunctions<Self extends Subject>(
  on: ApiClass<Self>,
  [set, get, remove, expires, remaining]: Names,
  forWhom: string,
  scopeOf: (self: Self) => string,
  scopeEnd?: (self: Self) => number | undefined,
): ApiFunction[] {
  const lua = (name: string): string | undefined => (on.name === quest.name ? name : undefined);
  /** A nested key has its whole row parsed, which is billed. */
  const place = (self: Self, name: string): [Store, string, string] => {
    const { world, runner } = self.zone;
    const scope = scopeOf(self);
    runner.charge(ACCESS_FUEL);
    if (isNested(name)) runner.charge(world.store.get(scope, rowKey(name))?.value.length ?? 0);
    return [world.store, scope, name];
  };
  /** The expiry that a script gave a value: null for none, and undefined if there is no such value. */
  const endOf = (self: Self, name: string): number | null | undefined => {
    const row = self.zone.world.store.get(scopeOf(self), rowKey(name));
    if (!row || (isNested(name) && readBucket(...place(self, name)) === "")) return undefined;
    return row.expires === scopeEnd?.(self) ? null : (row.expires ?? null);
  };
  return [
    on.modelled(set, {
      doc: `Stores text for ${forWhom}. \`expires\` is seconds or a span such as "30m" or "D7"; without it, for ever.`,
      lua: lua(set),
      params: [key, field.text("value"), field.text("expires").optional("")],
      run: (self, name, value, span) => writeBucket(...place(self, name), value, span, scopeEnd?.(self)),
    }),
    on.modelled(get, {
      doc: `Text stored for ${forWhom}, or "". A key with others under it gives them as JSON.`,
      lua: lua(get),
      params: [key],
      returns: field.text(),
      run: (self, name) => readBucket(...place(self, name)),
    }),
    on.modelled(remove, {
      doc: `Deletes text stored for ${forWhom}, and returns whether there was any.`,
      lua: lua(remove),
      params: [key],
      returns: field.boolean(),
      run: (self, name) => deleteBucket(...place(self, name)),
    }),
    on.modelled(expires, {
      doc: 'When a stored value ends, in Unix seconds: "0" for never, "" if there is no such value.',
      lua: lua(expires),
      params: [key],
      returns: field.text(),
      run: (self, name) => {
        const end = endOf(self, name);
        return end === undefined ? "" : String(Math.ceil((end ?? 0) / SECOND));
      },
    }),
    on.modelled(remaining, {
      doc: 'The seconds that a stored value has left: "0" if it is missing or never ends.',
      lua: lua(remaining),
      params: [key],
      returns: field.text(),
      run: (self, name) => {
        const end = endOf(self, name);
        return String(end ? Math.ceil((end - self.zone.world.store.clock) / SECOND) : 0);
      },
    }),
  ];
}

export function scopeOfMob(self: Mob): string {
  return self instanceof Npc ? SCOPE.npc(self.typeId) : SCOPE.character(self.name);
}

export const BUCKETS: readonly ApiFunction[] = [
  ...bucketFunctions(
    quest,
    ["set_data", "get_data", "delete_data", "get_data_expires", "get_data_remaining"],
    "the whole world",
    () => SCOPE.global,
  ),
  ...bucketFunctions(mob, methodNames("Bucket"), "this character or NPC type", scopeOfMob),
  ...bucketFunctions(
    zone,
    methodNames("Bucket"),
    "this zone and instance",
    (self) => SCOPE.zone(self.shortName, self.instanceId),
    (self) => (self.instanceId === 0 ? undefined : bucketsEnd(findInstance(self, self.instanceId))),
  ),
  ...bucketFunctions(client, methodNames("AccountBucket"), "the account that `AccountName` gives", (self) =>
    SCOPE.account(ask(self, "AccountName", [], field.text())),
  ),
  client.asked("AccountName", { doc: "The name of the player's account.", returns: field.text() }),
];

addExamples(BUCKETS, {
  "quest.set_data": 'quest.set_data("gate_open", "yes", "1h");',
  "quest.get_data": 'if (quest.get_data("gate_open") === "") quest.say("The gate is shut.");',
});
