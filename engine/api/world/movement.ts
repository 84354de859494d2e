import { field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { mob, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { setHealth } from "../../core/world/combat/health.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import { routeOf } from "../../core/world/places/route.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import { distance, headingTo, ORIGIN, type Position } from "../../core/world/position.ts";
import { tellGame } from "../body/traits.ts";
import { command } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { setKnown } from "../settings.ts";
import { coordinates, getters, XYZ } from "./shorthand.ts";

const { boolean, integer, number } = field;
const heading = number("h").optional();
const grid = integer("grid");
/** Behind is more than a quarter turn from where the other faces. */
const TURN = { full: 512, quarter: 128 } as const;
/** EQEmu's, for a `GMMove` that gives none. */
const DEFAULT_HEADING = 0.01;
/** The share of its health that an NPC has at least after `Gate`. */
const GATE_HEALTH = 0.25;

function turn(self: Mob, h: number): void {
  if (self.zone.world.config.simulate.movement) self.putAt({ ...self.position, h });
}

function walkTo(self: Npc, to: Position, isGuardSpot: boolean): void {
  if (isGuardSpot) self.guardSpot = to;
  routeOf(self).sendTo(to);
}

function putAt(self: Mob, to: Position, isGuardSpot: boolean): void {
  if (isGuardSpot && self.asNpc) self.asNpc.guardSpot = to;
  if (self.zone.world.config.simulate.movement) self.moveTo(to);
}

function sendHome(self: Mob): void {
  const bind = self.asPlayer?.character.bind;
  if (bind) orderTravel(self.asPlayer!, bind.zone, bind.position);
  else if (self.asNpc) putAt(self, self.asNpc.home, true);
}

function setRunning(self: Mob, isRunning: boolean): void {
  if (!self.asNpc) return;
  self.asNpc.isRunning = isRunning;
  if (self.asNpc.route?.isMoving) self.asNpc.route.carryOn();
}

function isBehind(self: Mob, other: Mob | null | undefined, x?: number, y?: number): boolean {
  if (!other || other === self) return true;
  const { position } = other;
  const from = x === undefined ? self.position : { x, y: y ?? 0 };
  const offset = (headingTo(position, from.x, from.y) - position.h + 2 * TURN.full) % TURN.full;
  return offset > TURN.quarter && offset < TURN.full - TURN.quarter;
}

const PLACE: readonly ApiFunction[] = [
  ...coordinates(mob, "Get", "Heading", "where it stands", (self) => self.position),
  ...command(mob, "GMMove", {
    doc: "Puts it somewhere else at once, facing `h` or else north. That becomes an NPC's guard spot, unless `save_guard_spot` is false.",
    params: [...XYZ, heading, boolean("save_guard_spot").optional()],
    run: (self, x, y, z, h = DEFAULT_HEADING, isSaved = true) => putAt(self, { x, y, z, h }, isSaved),
  }),
  mob.modelled("SendTo", {
    doc: "As `GMMove`, but it keeps its heading and its guard spot.",
    aliases: ["Teleport"],
    params: [...XYZ, heading],
    run(self, x, y, z, h) {
      putAt(self, { x, y, z, h: h ?? self.position.h }, false);
      tellGame(self, "GMMove", h === undefined ? [x, y, z] : [x, y, z, h]);
    },
  }),
  ...command(mob, "GotoBind", {
    doc: "Sends an NPC to where it appeared, or a player to their bind point, at once.",
    example: "npc.WipeHateList();\nnpc.GotoBind();",
    aliases: ["GoToBind"],
    run: sendHome,
  }),
  mob.modelled("Gate", {
    doc: "As `GotoBind`, and an NPC then has at least a quarter of its health.",
    run(self) {
      sendHome(self);
      tellGame(self, "GotoBind", []);
      const hp = Math.trunc(self.maxHp * GATE_HEALTH);
      if (!self.asNpc || self.hp >= hp) return;
      setHealth(self, hp);
      tellGame(self, "SetHP", [hp]);
    },
  }),
  ...command(mob, "SetHeading", { doc: "Turns it.", params: [number("h")], run: turn }),
  ...command(mob, "FaceTarget", {
    doc: "Turns it towards someone; by default, its target.",
    params: [mob.field("target").optional()],
    run(self, given) {
      const to = (given ?? self.target)?.position;
      if (to) turn(self, headingTo(self.position, to.x, to.y));
    },
  }),
  mob.modelled("CalculateDistance", {
    doc: "How far it is from a point.",
    example: 'if (client.CalculateDistance(x, y, z) < 10) quest.say("Not so close.");',
    params: XYZ,
    returns: number(),
    run: (self, x, y, z) => distance(self.position, { x, y, z }),
  }),
  mob.modelled("CalculateDistance", {
    doc: "How far it is from someone.",
    params: [mob.field("other")],
    returns: number(),
    run: (self, other) => distance(self.position, other.position),
  }),
  mob.modelled("CalculateHeadingToTarget", {
    doc: "The heading that faces a point from where it stands.",
    params: [number("x"), number("y")],
    returns: number(),
    run: (self, x, y) => headingTo(self.position, x, y),
  }),
  mob.modelled("BehindMob", {
    doc: "Whether it, or else the point `x`, `y`, is behind someone. It is always behind nobody, and itself.",
    params: [mob.field("other").orNull().optional(), number("x").optional(), number("y").optional()],
    returns: boolean(),
    run: isBehind,
  }),
];

const WALKING: readonly ApiFunction[] = [
  ...command(npc, "MoveTo", {
    doc: "Walks to a place, where EVENT_WAYPOINT_ARRIVE has a negative `wp`. Then it goes on with its grid, or stays.",
    example: "npc.MoveTo(100, 50, 0, 0, true); // It stays there.",
    aliases: ["WalkTo", "NavigateTo"],
    quest: ["moveto", "move_to"],
    params: [...XYZ, heading, boolean("save_guard_spot").optional()],
    run: (self, x, y, z, h, isSaved) =>
      walkTo(self, { x, y, z, h: h !== undefined && h >= 0 ? h : headingTo(self.position, x, y) }, isSaved === true),
  }),
  ...command(npc, "AssignWaypoints", {
    doc: "Starts it on a grid, from waypoint 0. Grid 0 changes nothing, and a negative one is as `SetGrid`.",
    quest: ["start", "start"],
    params: [grid],
    run(self, id) {
      if (id > 0) routeOf(self).follow(id);
      else if (id < 0) routeOf(self).renumber(id);
    },
  }),
  ...command(npc, "SetGrid", {
    doc: "Changes what `GetGrid` gives, and loads no waypoints. With 0 or less, it stops walking those that it has.",
    params: [grid],
    run: (self, id) => routeOf(self).renumber(id),
  }),
  ...command(npc, "StopWandering", {
    doc: "Stops it where it is, and takes it off its grid.",
    quest: ["stop", "stop"],
    run: (self) => self.route?.follow(0),
  }),
  ...command(npc, "PauseWandering", {
    doc: "Stops it on its grid for some seconds; with 0, until it is told to resume. Without a grid it does not stop.",
    quest: ["pause", "pause"],
    params: [number("seconds").optional(0)],
    run({ route }, seconds) {
      if (route?.gridId) route.pause(seconds > 0 ? Math.ceil(seconds * SECOND) : undefined);
    },
  }),
  ...command(npc, "ResumeWandering", {
    doc: "Ends a pause, its own or a waypoint's.",
    quest: ["resume", "resume"],
    run: (self) => self.route?.resume(),
  }),
  ...command(npc, "SetCurrentWP", {
    doc: "Makes the waypoint that it is at or heading for count as this one. It goes on with the one after.",
    params: [integer("wp", { min: 0 })],
    run(self, wp) {
      routeOf(self).waypoint = wp;
    },
  }),
  ...command(npc, "UpdateWaypoint", {
    doc: "Sends it to a waypoint of its grid.",
    params: [integer("wp", { min: 0 })],
    run: (self, wp) => routeOf(self).headFor(wp),
  }),
  ...command(mob, "SetRunning", {
    doc: "Makes an NPC run, or walk.",
    example: "npc.SetRunning(true);\nnpc.MoveTo(100, 50, 0);",
    quest: ["SetRunning"],
    params: [boolean("running")],
    run: setRunning,
  }),
  ...command(npc, "SaveGuardSpot", {
    doc: "Sets where it stands guard; without all three coordinates, where it is.",
    example: "npc.SaveGuardSpot(x, y, z, h);",
    params: [number("x").optional(), number("y").optional(), number("z").optional(), heading],
    order: { perl: ["", "x y z h"], lua: ["", "x y z h"] },
    run(self, x, y, z, h) {
      self.guardSpot = x === undefined || y === undefined || z === undefined ? self.position : { x, y, z, h: h ?? 0 };
    },
  }),
  ...command(npc, "SaveGuardSpot", {
    doc: "With `clear`, it has no guard spot, which reads as 0, 0, 0.",
    params: [boolean("clear")],
    run(self, clears) {
      self.guardSpot = clears ? ORIGIN : self.position;
    },
  }),
  ...command(npc, "SetFollowID", {
    doc: "Has the game move it after the entity with this id; 0 is nobody.",
    quest: ["follow", "follow"],
    params: [integer("entity_id"), number("distance").optional()],
    run(self, id, range) {
      self.followId = id;
      if (range !== undefined)
        setKnown(self, "GetFollowDistance", Math.min(Math.trunc(range) ** 2, Number.MAX_SAFE_INTEGER));
    },
  }),
  ...command(npc, "StopFollowing", {
    doc: "Ends its following.",
    quest: ["sfollow", "stop_follow"],
    run(self) {
      self.followId = 0;
    },
  }),
  ...coordinates(npc, "GetGuardPoint", "H", "where it stands guard", (self) => self.guardSpot),
  ...coordinates(npc, "GetWaypoint", "H", "where it is heading", (self) => self.route?.destination ?? self.position),
  ...getters(npc, integer(), [
    [
      "GetGrid",
      "Its grid; 0 for none, and negative while it waits to be told to resume.",
      (self) => self.route?.gridNumber ?? 0,
    ],
    [
      "GetWaypointID GetCWP",
      "The waypoint that it is at or heading for; negative during a `MoveTo`.",
      (self) => self.route?.waypointNumber ?? 0,
    ],
    [
      "GetWaypointMax GetMaxWp",
      "How many waypoints its grid has in zone.yaml.",
      (self) => self.route?.grid?.waypoints.length ?? 0,
    ],
    ["GetFollowID", "The entity id of whom it follows; 0 for nobody.", (self) => self.followId],
  ]),
  ...getters(mob, boolean(), [
    ["IsMoving", "Whether it is an NPC on its way somewhere.", (self) => self.asNpc?.route?.isMoving === true],
    ["IsRunning", "Whether it is an NPC that was told to run.", (self) => self.asNpc?.isRunning === true],
  ]),
  ...getters(quest, boolean(), [
    ["IsRunning", "Whether this NPC was told to run.", (frame) => frame.requireNpc().isRunning],
  ]),
];

export const MOVEMENT: readonly ApiFunction[] = [...PLACE, ...WALKING];

addExamples(MOVEMENT, {
  "Mob.GetX": "quest.spawn2(2002, 0, 0, client.GetX() + 5, client.GetY(), client.GetZ());",
  "Mob.GetY": 'if (client.GetY() >= npc.GetY()) quest.say("You came by the north road, then.");',
  "Mob.GetZ": 'if (client.GetZ() < 10) quest.say("Come up here, where I can see you.");',
  "Mob.GetHeading": "quest.spawn2(2002, 0, 0, x, y, z, npc.GetHeading());",
  "quest.follow": "quest.follow(client.GetID(), 10);",
  "quest.sfollow": 'quest.say("I will wait here.");\nquest.sfollow();',
  "quest.moveto": "quest.moveto(100, 50, 0);",
  "quest.start": "quest.start(1); // Grid 1 of zone.yaml.",
});
