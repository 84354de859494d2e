import { API_CATALOG } from "../../../api/catalog.ts";
import { Dispatcher } from "../../../core/runtime/dispatcher.ts";
import { Failures } from "../../../core/runtime/failures.ts";
import { Frame } from "../../../core/runtime/frame.ts";
import { Guest } from "../../../core/runtime/guest.ts";
import { guestImage } from "../../../core/runtime/guest-image.ts";
import { HostCalls } from "../../../core/runtime/host-calls.ts";
import { Instruments, Profile, type ProfileRow } from "../../../core/runtime/instruments.ts";
import { JobQueue } from "../../../core/runtime/job-queue.ts";
import { LoadedScripts } from "../../../core/runtime/loaded-scripts.ts";
import { Runner } from "../../../core/runtime/runner.ts";
import { type Handler, Script } from "../../../core/runtime/script.ts";
import { Suspensions } from "../../../core/runtime/suspensions.ts";
import { GuestRef } from "../../../sandbox/values.ts";
import { DATA, record, type StoredClass, stored } from "../declare.ts";
import { POSITION } from "./places.ts";

const HANDLER = record<Handler>({ fn: "fn", variables: "variables" });
const PROFILE_ROW = record<ProfileRow>({
  file: "file",
  handler: "handler",
  calls: "calls",
  fuel: "fuel",
  worst: "worst",
});

export const RUNTIME: readonly StoredClass[] = [
  stored("Runner", Runner, {
    zone: "zone",
    frame: "frame",
    mustStop: "mustStop",
    resumption: { transient: () => undefined },
    failures: "failures",
    suspensions: "suspensions",
    jobs: "jobs",
    started: "started",
    breached: "breached",
    effectCount: "effectCount",
    textCount: "textCount",
    depth: "depth",
    scopes: "scopes",
    accounted: "accounted",
    ranOutOfMemory: "ranOutOfMemory",
    fatal: "fatal",
    deferred: "deferred",
    afterEvent: "afterEvent",
  }),
  stored(
    "Guest",
    Guest,
    {
      image: { transient: () => guestImage(API_CATALOG) },
      services: { transient: () => guestImage(API_CATALOG).installed },
      sandbox: "sandbox",
      objects: "objects",
      sweepAt: "sweepAt",
      held: { as: "held", older: () => 0 },
    },
    { retired: ["image", "services"] },
  ),
  stored("GuestRef", GuestRef, {
    tag: "tag",
    pointer: "pointer",
    isFunction: "isFunction",
    lost: "lost",
  }),
  stored("HostCalls", HostCalls, {
    zone: "zone",
    runner: "runner",
  }),
  stored("JobQueue", JobQueue, {
    runner: "runner",
    origins: "origins",
    spent: "spent",
    stopped: "stopped",
    abandoned: "abandoned",
    reprieves: "reprieves",
  }),
  stored("Suspensions", Suspensions, {
    lastToken: "lastToken",
    open: "open",
  }),
  stored("Dispatcher", Dispatcher, { zone: "zone" }),
  stored("Failures", Failures, {
    zone: "zone",
    runner: "runner",
    rejections: "rejections",
  }),
  stored("LoadedScripts", LoadedScripts, {
    zone: "zone",
    byFile: "byFile",
    users: "users",
    lookups: "lookups",
  }),
  stored("Script", Script, {
    file: "file",
    compiled: { as: "compiled", afterUpgrade: () => undefined },
    state: "state",
    handlers: { as: "handlers", holds: HANDLER, afterUpgrade: () => [] },
    handlerNames: "handlerNames",
    exports: "exports",
    scope: "scope",
    imports: "imports",
    lacksImport: "lacksImport",
    activities: "activities",
    strikes: "strikes",
    load: "load",
    loadSince: "loadSince",
    running: "running",
    growth: "growth",
    mentioned: { transient: () => new Map() },
    loadCause: { as: "loadCause", older: ({ file }) => file },
    loadLead: { as: "loadLead", older: () => 0 },
    warnedOf: { as: "warnedOf", older: () => new Set() },
  }),
  stored("Frame", Frame, {
    script: "script",
    event: "event",
    self: "self",
    other: "other",
    values: { as: "values", holds: DATA },
    zone: "zone",
    owner: "owner",
    actor: "actor",
    npc: "npc",
    client: "client",
    party: "party",
    position: { as: "position", holds: POSITION },
    npcLevel: "npcLevel",
    npcHpRatio: "npcHpRatio",
    npcTarget: "npcTarget",
    standing: "standing",
    partyLevel: "partyLevel",
    startedAt: { as: "startedAt", older: ({ zone }) => zone.startedAt },
    number: { as: "number", older: () => 0 },
    scope: "scope",
  }),
  stored("Instruments", Instruments, {
    trace: "trace",
    profile: "profile",
    coverage: "coverage",
    onCall: "onCall",
  }),
  stored("Profile", Profile, { byHandler: { as: "byHandler", holds: PROFILE_ROW } }),
];
