import { Quotas } from "../../../core/runtime/quotas.ts";
import { ScriptObject } from "../../../core/runtime/script-object.ts";
import { Entity } from "../../../core/world/entity.ts";
import { EntityList, Index } from "../../../core/world/entity-list.ts";
import { Expedition } from "../../../core/world/instances/expedition.ts";
import { type Link, SayLinks } from "../../../core/world/links.ts";
import { Random } from "../../../core/world/random.ts";
import { Zone } from "../../../core/world/zone.ts";
import { ZONE_CONFIG } from "../../../protocol/config/zone-config.ts";
import { HOST, Shares } from "../../../protocol/shares.ts";
import { record, type StoredClass, settings, stored } from "../declare.ts";

const LINK = record<Link>({ held: "held", phrase: "phrase", state: "state", speech: "speech" });

export const ZONES: readonly StoredClass[] = [
  stored("Zone", Zone, {
    world: "world",
    name: "name",
    id: "id",
    zone: "zone",
    entities: "entities",
    random: "random",
    runner: "runner",
    dispatcher: "dispatcher",
    loaded: "loaded",
    loops: "loops",
    jobs: "jobs",
    windows: "windows",
    encounters: "encounters",
    borders: "borders",
    spawnPoints: "spawnPoints",
    ground: "ground",
    links: "links",
    idleWatch: "idleWatch",
    doors: "doors",
    spells: "spells",
    shortName: "shortName",
    instanceId: "instanceId",
    version: "version",
    startedAt: "startedAt",
    syncedConfig: { as: "furnishedFrom", holds: settings(ZONE_CONFIG) },
    controller: "controller",
    weather: "weather",
    clockShift: "clockShift",
    lastHiddenId: "lastHiddenId",
    lastLoopId: "lastLoopId",
    lastEntityId: "lastEntityId",
    timerCount: "timerCount",
    heldText: "heldText",
    quotas: { as: "quotas", older: (zone) => new Quotas(zone) },
  }),
  stored("ScriptObject", ScriptObject, {
    wrapper: "wrapper",
    isRetired: "isRetired",
    known: { as: "known", older: () => undefined },
  }),
  stored("Entity", Entity, {
    leftAt: "leftAt",
    timers: "timers",
    activities: "activities",
    listeners: "listeners",
    variables: "variables",
    scripts: "scripts",
    variableHolders: { as: "variableHolders", older: () => undefined },
    holder: { as: "holder", older: () => HOST },
  }),
  stored("EntityList", EntityList, {
    zone: "zone",
    name: "name",
    mobs: "mobs",
    npcs: "npcs",
    players: "players",
    corpses: "corpses",
    labels: "labels",
    byType: "byType",
    byName: "byName",
    byLooseName: "byLooseName",
  }),
  stored("Quotas", Quotas, { zone: "zone", shares: "shares" }),
  stored("Shares", Shares, { held: { as: "held", holds: record<{ amount: number }>({ amount: "amount" }) } }),
  stored("Index", Index, {}),
  stored("SayLinks", SayLinks, {
    phrases: "phrases",
    holders: { as: "holders", older: () => new Map() },
    shares: { as: "shares", older: () => new Shares() },
    unspoken: "unspoken",
    made: { as: "made", holds: LINK, older: () => new Map() },
  }),
  stored("Random", Random, { state: "state" }),
  stored("Expedition", Expedition, {
    zone: "zone",
    id: "id",
    name: "name",
  }),
];
