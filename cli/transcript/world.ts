import type {
  DoorEffect,
  ExperienceEffect,
  FactionEffect,
  LevelEffect,
  ObjectEffect,
  SlainEffect,
  TaskEffect,
  TravelEffect,
} from "../../engine/host/index.ts";
import { type ItemNames, named } from "./names.ts";

function describeTask({ player, task: id, state, activity, done }: TaskEffect, names: ItemNames): string {
  const task = named(names, "tasks", id, "task");
  if (state === "offered") return `${player} is offered ${task}.`;
  if (state === "updated") return `${player} has done ${done} of activity ${activity} in ${task}.`;
  return `${player} has ${state} ${task}.`;
}

function gainsOrLoses(amount: number): string {
  return `${amount < 0 ? "loses" : "gains"} ${Math.abs(amount)}`;
}

export function describeProgress(
  effect: ExperienceEffect | LevelEffect | FactionEffect | TaskEffect,
  names: ItemNames,
): string {
  switch (effect.effect) {
    case "exp":
      return `${effect.player} ${gainsOrLoses(effect.amount)} experience.`;
    case "level":
      return `${effect.player} is now level ${effect.level}.`;
    case "faction":
      return `${effect.player} ${gainsOrLoses(effect.amount)} with ${named(names, "factions", effect.faction, "faction")}, and has ${effect.points}.`;
    case "task":
      return describeTask(effect, names);
  }
}

export function describeHappening(
  effect: TravelEffect | SlainEffect | DoorEffect | ObjectEffect,
  names: ItemNames,
): string {
  switch (effect.effect) {
    case "travel":
      return `${effect.player} is taken to ${effect.to}${effect.x === undefined ? "" : ` (${effect.x}, ${effect.y}, ${effect.z})`}.`;
    case "slain":
      return `${effect.player} is slain${effect.by === undefined ? "" : ` by ${effect.by}`}.`;
    case "door":
      return `Door ${effect.door} ${effect.open ? "opens" : "closes"}.`;
    case "object":
      return `${named(names, "items", effect.item, "Item")} ${effect.present ? "lies on" : "is gone from"} the ground.`;
  }
}
