import * as check from "../shared/checks.ts";
import { type Component, isComponent } from "./component.ts";

/** Sent by `delete_entity`. A listener that returns anything but 0 keeps the entity. */
export const PRE_DELETE = "pre_delete";

export interface WeakReference<T> {
  /** Null from the moment that its deletion begins. */
  resolve(): T | null;
}

/** True from the `deleting` signal on. A missing one counts as deleted. */
export function is_deleted(subject: Entity | Component | null | undefined): boolean {
  if (subject === null || subject === undefined) return true;
  if (isComponent(subject)) return subject.is_deleted;
  if (!check.isEntity(subject)) check.refuse('is_deleted: "subject"', "an entity or a component", subject);
  return !subject.valid || quest._is_leaving(subject);
}

export function weak_ref<T extends Entity | Component>(subject: T | null): WeakReference<T> {
  if (subject !== null && !isComponent(subject) && !check.isEntity(subject)) {
    check.refuse('weak_ref: "subject"', "an entity or a component", subject);
  }
  let held = subject;
  return {
    resolve(): T | null {
      if (is_deleted(held)) held = null;
      return held;
    },
  };
}

/** Depops an NPC unless a `pre_delete` listener objects. Returns whether it goes, or has gone. */
export function delete_entity(npc: NPC): boolean {
  if (!check.isEntity(npc) || !("GetNPCTypeID" in npc)) check.refuse('delete_entity: "npc"', "an NPC", npc);
  if (is_deleted(npc)) return true;
  if (quest.send_signal(npc, PRE_DELETE) !== 0) return false;
  if (!is_deleted(npc)) npc.Depop();
  return true;
}
