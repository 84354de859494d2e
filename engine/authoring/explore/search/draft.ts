import { isMapping } from "../../../base/fields/index.ts";
import { COINS, type Coin } from "../../../core/world/goods/goods.ts";
import type { Npc } from "../../../core/world/npc.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { isItem, itemIdOf } from "../../../protocol/item-id.ts";
import { actOf, type History, type Line, type Move, type Opening, PLAYER } from "../play/history.ts";
import type { Step } from "../play/simulator.ts";
import type { Role } from "../roles.ts";
import { spawnLine } from "./participants.ts";

type Fields = Readonly<Record<string, unknown>>;

/** What an input is read from: its arguments, and the NPC if it is not the player's. */
export interface Target {
  readonly args: readonly unknown[];
  readonly npc: string | undefined;
}

export interface Attempt {
  readonly from: History;
  readonly move: Move;
}

const SPAWN_FIELDS = new Set(["x", "y", "z", "level", "race", "class", "gender"]);

function merged(line: Line, fields: Fields): Line {
  const entries = Object.entries(fields).map(([key, value]) => {
    const earlier = line[key];
    if (Array.isArray(earlier)) return [key, [...new Set([...earlier, ...(value as unknown[])])]];
    return [key, isMapping(earlier) && isMapping(value) ? { ...earlier, ...value } : value];
  });
  return { ...line, ...Object.fromEntries(entries) };
}

/** A move that was made, being changed so that it goes another way. Each change returns whether it could be made. */
export class Draft {
  private opening: Opening;
  private readonly setup: Line[];
  private readonly lines: Line[];
  private isAssumed: boolean;
  private isOfferKept: boolean;

  constructor(
    private readonly step: Step,
    readonly zone: Zone,
    private readonly main: Role,
    /** The NPC whose event it was. It may have left since. */
    readonly npc: Npc | undefined,
    /** Whether more is to be added to what was handed in, rather than put in its place. */
    addsToOffer: boolean,
  ) {
    this.opening = step.history.opening;
    this.setup = [...step.move.setup];
    this.lines = [...step.move.lines];
    this.isAssumed = step.move.isAssumed;
    this.isOfferKept = addsToOffer;
  }

  get act(): Line {
    return this.lines.at(-1)!;
  }

  get attempt(): Attempt {
    const { step, setup, lines, isAssumed, opening } = this;
    const from = step.history.parent!;
    return {
      from: opening === from.opening ? from : from.from(opening),
      move: { ...step.move, setup, lines, isAssumed },
    };
  }

  setAct(fields: Fields): boolean {
    this.lines[this.lines.length - 1] = { ...this.act, ...fields };
    return true;
  }

  arrange(...lines: Line[]): boolean {
    const known = new Set(this.setup.map((line) => JSON.stringify(line)));
    this.setup.push(...lines.filter((line) => !known.has(JSON.stringify(line))));
    return true;
  }

  assume(...lines: Line[]): boolean {
    this.isAssumed = true;
    return this.arrange(...lines);
  }

  /** Changes an NPC, or without one the player. */
  update(npc: string | undefined, fields: Fields, isAssumed: boolean = false): boolean {
    this.isAssumed ||= isAssumed;
    if (npc !== undefined && this.act.event === "spawn") {
      return Object.keys(fields).every((key) => SPAWN_FIELDS.has(key)) && this.setAct(fields);
    }
    return this.amend({ event: "update", ...(npc === undefined ? { player: PLAYER } : { npc }) }, fields);
  }

  /** `true` for a mark, a number for a tally. Nothing is there to begin with. */
  profile(part: string, id: number, value: true | number | undefined): boolean {
    const entry = value === true ? [id] : { [id]: value };
    return value === undefined || this.amend({ event: "profile", player: PLAYER }, { [part]: entry });
  }

  /** For what only the game's own data can give an NPC, as it spawns. */
  respawn(fields: Fields): boolean {
    const { npc } = this;
    if (!npc || ("npc_id" in fields && npc.typeId !== 0)) return false;
    this.isAssumed = true;
    if (this.act.event === "spawn") return this.setAct(fields);
    const line = spawnLine(this.zone, npc.name, npc.typeId);
    if (!this.setup.some(({ event, npc: name }) => event === "spawn" && name === npc.name)) {
      this.setup.unshift({ event: "depop", npc: npc.name }, line);
    }
    return this.amend({ event: "spawn", npc: npc.name }, fields);
  }

  offer(goods: readonly (readonly [unknown, unknown])[]): boolean {
    const { event, player, npc } = this.act;
    if (event !== "trade" || goods.length === 0) return false;
    let line: Line = this.isOfferKept ? this.act : { event, player, npc };
    for (const [key, count] of goods) {
      if (COINS.includes(key as Coin)) line = merged(line, { [String(key)]: Number(count) });
      else if (isItem(itemIdOf(key))) line = merged(line, { items: { [itemIdOf(key)]: Number(count) } });
    }
    this.lines[this.lines.length - 1] = line;
    this.isOfferKept = true;
    return true;
  }

  /** A zone's own scripts stay in it, and those of one version in that. */
  open(change: Partial<Opening>): boolean {
    if (change.zone === undefined ? this.main.opening.version !== undefined : !this.main.isGlobal) return false;
    const opening = { ...this.opening, ...change };
    const isSame = opening.zone === this.opening.zone && (opening.version ?? 0) === (this.opening.version ?? 0);
    if (!isSame) this.opening = opening;
    return true;
  }

  private amend(blank: Line, fields: Fields): boolean {
    const index = this.setup.findLastIndex(({ event, npc }) => event === blank.event && npc === blank.npc);
    if (index < 0) this.setup.push(merged(blank, fields));
    else this.setup[index] = merged(this.setup[index]!, fields);
    return true;
  }
}

/** The same act with nothing arranged for it, so that play alone may yet meet its conditions. */
export function bare(move: Move): Move {
  const { event } = actOf(move);
  return { ...move, setup: [], isAssumed: move.isAssumed && !/^(say|trade|kill|damage|move|aggro|calm)$/.test(event) };
}
