// `questhost/access`: who may open what.

import * as check from "../shared/checks.ts";
import { type Access, type AccessArea, type AccessEntry, accessBetween, accessInWords, meets } from "./rules.ts";

export * from "./policies.ts";
export type { Access, AccessArea, AccessEntry } from "./rules.ts";

const CODES = check.listOf(check.text);
const ACCESS = check.listOf(check.orType("string", CODES));

function readAccess(what: string, access: Access | null | undefined): Access {
  ACCESS(what, access ?? []);
  return access ?? [];
}

function readCodes(what: string, given: Iterable<string> | null | undefined): string[] {
  if (given === null || given === undefined) return [];
  if (typeof given === "string") return [given];
  if (typeof given[Symbol.iterator] !== "function") check.refuse(what, "a list of codes", given);
  const codes = [...given];
  CODES(what, codes);
  return codes;
}

/** Whether the codes `held` meet every entry of `required`. An entry that is a list needs any one of its codes. */
export function has_access(required: Access | null | undefined, held: Iterable<string> | null | undefined): boolean {
  return meets(readAccess('has_access: "required"', required), new Set(readCodes('has_access: "held"', held)));
}

/** What a door between two areas requires: if either is secure, all that both do; otherwise what only one does. */
export function door_access(front: AccessArea | null | undefined, rear?: AccessArea | null): AccessEntry[] {
  for (const [side, area] of Object.entries({ front, rear })) {
    check.record(`door_access: "${side}"`, area ?? {});
    readAccess(`door_access: "${side}.req_access"`, area?.req_access);
  }
  return accessBetween(front, rear);
}

/** The codes of a mob: those of what it carries, of its NPC type, and those granted to it. */
export function get_access(mob: Mob): string[] {
  check.checkMob('get_access: "mob"', mob);
  return quest._access_of(mob);
}

/** What a door of zone.yaml requires. */
export function get_req_access(door: Door): AccessEntry[] {
  if (!check.isEntity(door) || !("GetDoorID" in door)) check.refuse('get_req_access: "door"', "a door", door);
  return quest._door_access(door) as AccessEntry[];
}

/** Whether a mob's codes meet a door's requirement, or a given one. */
export function check_access(actor: Mob, target: Door | Access): boolean {
  check.checkMob('check_access: "actor"', actor);
  if (target === null || target === undefined) check.refuse('check_access: "target"', "a door or a list", target);
  const required = check.isEntity(target) ? get_req_access(target) : readAccess('check_access: "target"', target);
  return meets(required, new Set(quest._access_of(actor)));
}

/** Gives a mob codes for its stay in the zone. */
export function grant_access(mob: Mob, codes: string | Iterable<string>): void {
  check.checkMob('grant_access: "mob"', mob);
  quest._grant_access(mob, readCodes('grant_access: "codes"', codes), true);
}

/** Takes back granted codes. Those of items stay. */
export function revoke_access(mob: Mob, codes: string | Iterable<string>): void {
  check.checkMob('revoke_access: "mob"', mob);
  quest._grant_access(mob, readCodes('revoke_access: "codes"', codes), false);
}

/** "engine and (bridge or captain)" */
export function describe_access(required: Access): string {
  return accessInWords(readAccess('describe_access: "required"', required));
}
