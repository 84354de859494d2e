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

function describeTask({ player, task, state, activity, done }: TaskEffect): string {
  if (state === "offered") return `${player} is offered task ${task}.`;
  if (state === "updated") return `${player} has done ${done} of activity ${activity} in task ${task}.`;
  return `${player} has ${state} task ${task}.`;
}

function gainsOrLoses(amount: number): string {
  return `${amount < 0 ? "loses" : "gains"} ${Math.abs(amount)}`;
}

export function describeProgress(effect: ExperienceEffect | LevelEffect | FactionEffect | TaskEffect): string {
  switch (effect.effect) {
    case "exp":
      return `${effect.player} ${gainsOrLoses(effect.amount)} experience.`;
    case "level":
      return `${effect.player} is now level ${effect.level}.`;
    case "faction":
      return `${effect.player} ${gainsOrLoses(effect.amount)} with faction ${effect.faction}, and has ${effect.points}.`;
    case "task":
      return describeTask(effect);
  }
}

export function describeHappening(effect: TravelEffect | SlainEffect | DoorEffect | ObjectEffect): string {
  switch (effect.effect) {
    case "travel":
      return `${effect.player} is taken to ${effect.to}${effect.x === undefined ? "" : ` (${effect.x}, ${effect.y}, ${effect.z})`}.`;
    case "slain":
      return `${effect.player} is slain${effect.by === undefined ? "" : ` by ${effect.by}`}.`;
    case "door":
      return `Door ${effect.door} ${effect.open ? "opens" : "closes"}.`;
    case "object":
      return `Item ${effect.item} ${effect.present ? "lies on" : "is gone from"} the ground.`;
  }
}
