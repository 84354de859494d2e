import type { Thing } from "../protocol.ts";
import { play, tell } from "./connection.ts";

export const ICONS: Readonly<Record<Thing["kind"], string>> = {
  you: "location-arrow",
  player: "circle-user",
  npc: "user",
  corpse: "skull",
  door: "door-closed",
  object: "cube",
};

/** What a click on it does, in words. */
export function verbOf({ kind, isOpen }: Thing): string {
  const verbs = { you: "Play as", player: "Play as", npc: "Target", corpse: "Loot", object: "Use" };
  return kind === "door" ? (isOpen ? "Close" : "Open") : verbs[kind];
}

export function click({ kind, address, use }: Thing): void {
  if (use) play(use);
  else if (kind === "npc") tell("target", { npc: address });
  else tell("become", { player: address! });
}

export function hail(npc: string): void {
  play({ event: "say", npc, text: "Hail" });
}
