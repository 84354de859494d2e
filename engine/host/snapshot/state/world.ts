import { NameResolver } from "../../../api/lines/name-resolver.ts";
import { Answers } from "../../../core/answers/answers.ts";
import { WORLD_CONFIG } from "../../../core/config/world-config.ts";
import { ContentLookup } from "../../../core/world/content-lookup.ts";
import type { UnloadedZone } from "../../../core/world/unloading.ts";
import { World } from "../../../core/world/world.ts";
import { Delivery, LocalRouter } from "../../../core/world/zone-router.ts";
import { NPC_TYPE } from "../../../protocol/config/catalogue.ts";
import { ZONE_CONFIG } from "../../../protocol/config/zone-config.ts";
import { HOST } from "../../../protocol/shares.ts";
import type { Change, StoredValue } from "../../../storage/backend.ts";
import { Store } from "../../../storage/store.ts";
import { Engine } from "../../engine.ts";
import { DATA, record, type StoredClass, settings, stored } from "../declare.ts";
import { CHARACTER } from "./players.ts";

const REMAINS = record<UnloadedZone>({ lastEntityId: "lastEntityId", random: "random" });
const STORED_VALUE = record<StoredValue>({ value: "value", expires: "expires", writer: "writer" });
const CHANGE = record<Change>({ scope: "scope", key: "key", stored: { as: "stored", holds: STORED_VALUE } });

export const WORLD: readonly StoredClass[] = [
  stored("Engine", Engine, {
    world: "world",
    resolver: "stage",
    isClosed: "isClosed",
    isDispatching: "isDispatching",
  }),
  stored("Stage", NameResolver, {
    world: "world",
    lastZone: "lastZone",
  }),
  stored("World", World, {
    library: "library",
    seed: "seed",
    instruments: "instruments",
    config: { as: "config", holds: settings(WORLD_CONFIG) },
    scheduler: "scheduler",
    store: "store",
    answers: "answers",
    zones: "zones",
    unloaded: { as: "unloaded", holds: REMAINS },
    players: "players",
    characters: { as: "characters", holds: CHARACTER },
    lookup: "atlas",
    router: "post",
    trade: "trade",
    effects: { as: "effects", holds: DATA },
    failures: "failures",
    watcher: { transient: () => undefined },
    epoch: "epoch",
    clockShift: { as: "clockShift", older: () => 0 },
    runningIn: { transient: () => undefined },
    namedHolders: { as: "namedHolders", older: () => new Map() },
  }),
  stored("Atlas", ContentLookup, {
    world: "world",
    versions: "versions",
    learnedTypes: { as: "learnedTypes", holds: settings(NPC_TYPE) },
    zoneConfigs: { as: "zoneConfigs", holds: settings(ZONE_CONFIG) },
    dataFingerprint: { as: "dataFingerprint", older: () => undefined },
    typesByName: "typesByName",
    zonesById: "zonesById",
  }),
  stored("LocalPost", LocalRouter, { world: "world" }),
  stored("Delivery", Delivery, {
    world: "world",
    mail: { as: "mail", holds: DATA },
    zone: "zone",
    sender: { as: "sender", older: () => HOST },
  }),
  stored("Answers", Answers, {
    world: "world",
    answerer: "answerer",
    askGame: { transient: () => undefined },
    onUnanswered: "onUnanswered",
    assumed: { as: "assumed", holds: DATA, older: () => new Map() },
    standing: { as: "standing", holds: DATA },
    single: { as: "single", holds: DATA },
    recorded: { as: "recorded", holds: DATA },
  }),
  stored("Store", Store, {
    world: "world",
    holdsCommits: "holdsCommits",
    onWrite: "onWrite",
    backend: "backend",
    scopes: { as: "scopes", holds: STORED_VALUE },
    uncommitted: "uncommitted",
    undo: { as: "undo", holds: CHANGE },
    savepoints: "savepoints",
    size: "size",
    writesUntilSweep: "writesUntilSweep",
    shares: { transient: () => undefined },
    overdraft: { transient: () => 0 },
  }),
];
