// An imported script in the real host, played by log lines as a game would.

import type { ScriptLibrary } from "../../../engine/compiler/index.ts";
import { askedFunction, hasOwnAnswer } from "../../../engine/core/answers/index.ts";
import { type Effect, Engine } from "../../../engine/host/index.ts";
import { add, COINS, type Goods, goodsOf, type Offer } from "./offers.ts";
import { FACTION, SCENE } from "./scene.ts";
import type { Outcome } from "./server.ts";

export interface Subject {
  readonly zone: string;
  readonly name: string;
  readonly typeId: number;
}

export interface HostOutcome extends Outcome {
  /** Whether the `take` and `return` effects add up to the offer. */
  readonly isBalanced: boolean;
}

const MILLISECONDS = 1000;
const NOTHING: Readonly<Record<string, string | number | boolean>> = { number: 0, text: "", boolean: false };

function answer({ name }: { name: string }): string | number | boolean | undefined {
  return hasOwnAnswer(name) ? undefined : NOTHING[askedFunction(name)?.returns?.kind ?? ""];
}

function outcomeOf(effects: readonly Effect[], offer: Offer): HostOutcome {
  const received: Goods = {};
  const unsettled: Goods = {};
  for (const [key, amount] of Object.entries(goodsOf(offer))) add(unsettled, key, amount);
  for (const told of effects) {
    if (told.effect !== "give" && told.effect !== "take" && told.effect !== "return") continue;
    const goods = told.item === undefined ? COINS.map((coin) => [coin, told[coin] ?? 0]) : [[told.item, told.count]];
    for (const [key, amount] of goods as [string, number][]) {
      if (told.effect !== "take" || told.from) add(received, key, told.effect === "take" ? -amount : amount);
      if (told.effect !== "give" && !told.from) add(unsettled, key, -amount);
    }
  }
  const error = effects.find((told) => told.effect === "error");
  return {
    received,
    hasExperience: effects.some(({ effect }) => effect === "exp"),
    error: error && `${error.file}:${error.line}: ${error.text}`,
    isBalanced: Object.keys(unsettled).length === 0,
  };
}

export class Hosted {
  private readonly engine: Engine;
  private trades: number = 0;

  constructor(
    library: ScriptLibrary,
    private readonly subject: Subject,
  ) {
    this.engine = new Engine({ library, answer });
    this.engine.world.epoch = SCENE.now * MILLISECONDS;
    this.engine.world.openZone(subject.zone).random.next = (): number => SCENE.draw;
  }

  /** With a new player and a new NPC. Undefined if the NPC does not stay. */
  trade(offer: Offer): HostOutcome | undefined {
    const { engine, subject } = this;
    const { zone, name, typeId } = subject;
    const [player, npc] = [`Aria${++this.trades}`, `npc${this.trades}`];
    const { level, race, class: classId } = SCENE;
    engine.dispatch({ event: "spawn", zone, npc: name, npc_id: typeId, as: npc, faction: FACTION });
    engine.dispatch({
      event: "join",
      zone,
      player,
      level,
      race,
      class: classId,
      factions: { [FACTION]: SCENE.factionPoints },
    });
    if (![...engine.world.openZone(zone).entities.npcs].some(({ label }) => label === npc)) return undefined;
    // An exact offer is sent as most games would, with no word of slots.
    const goods = offer.kind === "exact" ? { items: goodsOf({ ...offer, coins: {} }) } : { slots: offer.slots };
    return outcomeOf(engine.dispatch({ event: "trade", player, npc, ...goods, ...offer.coins }).effects, offer);
  }

  close(): void {
    this.engine.close();
  }
}
