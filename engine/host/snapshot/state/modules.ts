import { Job } from "../../../core/modules/job.ts";
import { Jobs } from "../../../core/modules/jobs.ts";
import { MoveReports } from "../../../core/modules/move-reports.ts";
import { type HostMove, StepGroup } from "../../../core/modules/step-group.ts";
import { Terrain } from "../../../core/modules/terrain.ts";
import { ZONE_CONFIG } from "../../../protocol/config/zone-config.ts";
import { record, type StoredClass, settings, stored } from "../declare.ts";
import { PLACED, POSITION } from "./places.ts";

const HOST_MOVE = record<HostMove>({
  mob: "mob",
  goal: { as: "goal", holds: POSITION },
  length: "length",
  within: "within",
  mode: "mode",
  job: "job",
  due: "due",
  isOver: "isOver",
});

export const MODULES: readonly StoredClass[] = [
  stored("Jobs", Jobs, {
    zone: "zone",
    byId: "byId",
    leaving: "leaving",
    departures: "departures",
    dormant: "dormant",
    stepGroups: "convoys",
    terrain: "terrain",
    moveReports: "traffic",
    watchers: "watchers",
    lastId: "lastId",
  }),
  stored("Job", Job, {
    id: "id",
    hearsLeaving: "hearsLeaving",
    period: "period",
    watched: "watched",
    hasScope: "hasScope",
    hostMove: { as: "cruise", holds: HOST_MOVE },
    wakeDistance: "wakeDistance",
    isSettled: "isSettled",
  }),
  stored("Convoy", StepGroup, {
    zone: "zone",
    key: "key",
    period: "period",
    moves: { as: "cruises", holds: HOST_MOVE },
  }),
  stored("Traffic", MoveReports, {
    zone: "zone",
    moved: "moved",
    goals: { as: "goals", holds: POSITION, older: () => new Map() },
    held: "held",
  }),
  stored("Terrain", Terrain, {
    zone: "zone",
    index: "index",
    added: { as: "added", holds: PLACED },
    described: { as: "described", holds: PLACED },
    describedBy: { as: "describedBy", holds: settings(ZONE_CONFIG) },
    nextAge: "nextAge",
  }),
];
