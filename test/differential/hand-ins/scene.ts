// The one situation in which every hand-in is played, and EQEmu's API as far as it bears on a trade there.

import { GameError } from "../game.ts";
import { add, COINS, type Goods, type Stack } from "./offers.ts";
import type { ServerTrade } from "./server.ts";

/** An ally of the NPC: a human warrior, alone, with nothing but the offer. Every die shows the same. */
export const SCENE = {
  level: 60,
  race: 1,
  class: 1,
  standing: 1,
  factionPoints: 2000,
  health: 100,
  entityId: 1,
  draw: 0.37,
  now: 1_750_000_000,
} as const;

export const FACTION = 990_002;

/** An object as the harnesses send it. An invalid one has no name, and an item's is its id and count. */
export interface Handle {
  readonly $: string;
  readonly name?: string;
}

export const PLAYER: Handle = { $: "Client", name: "Aria" };
export const NPC: Handle = { $: "NPC", name: "npc" };
export const ENTITY_LIST: Handle = { $: "EntityList", name: "entity_list" };

export function itemHandle(stack: Stack | undefined): Handle {
  return stack ? { $: "Item", name: `${stack.item} ${stack.count}` } : { $: "Item" };
}

function stackOf(handle: Handle | undefined): Stack {
  const [item = 0, count = 0] = handle?.name?.split(" ").map(Number) ?? [];
  return { item, count };
}

function whole(value: unknown): number {
  return Math.trunc(typeof value === "string" ? Number.parseFloat(value) : Number(value)) || 0;
}

function goodsIn(table: unknown): Goods {
  return Object.fromEntries(Object.entries(table ?? {}).map(([key, amount]) => [key, whole(amount)]));
}

const YES_OR_NO = /^(?:is|has|can|check|keyringcheck|takemoney|get(?:gm|pvp|feigned|invul)$)/;
const TEXT = /name$|link$|^(?:getdata|getbucket)/;
/** These leave something that a later trade could read. */
const LASTING = /^(?:set|targ)global$|^set(?:data|bucket)$|spawn|^depop|task|^signal/;

/** Answers one script's calls. Names are compared without case and underscores, which is how the two languages differ. */
export class Scene {
  trade: ServerTrade | undefined = undefined;
  hasChanged: boolean = false;
  private readonly stored: Map<string, string> = new Map();

  constructor(
    private readonly typeId: number,
    private readonly zone: string,
  ) {}

  /** Each trade has a new player and a new NPC. */
  begin(trade: ServerTrade | undefined): void {
    this.trade = trade;
    this.stored.clear();
  }

  call(written: string, on: Handle | undefined, args: readonly unknown[]): unknown {
    const name = written.toLowerCase().replaceAll("_", "");
    this.hasChanged ||= LASTING.test(name) && !YES_OR_NO.test(name);
    if (on?.$ === "Item") return this.ofItem(name, on);
    const result = this.trade && this.ofTrade(this.trade, name, args);
    return result === undefined ? this.ofWorld(name, on, args) : result;
  }

  private ofItem(name: string, on: Handle): unknown {
    const { item, count } = stackOf(on);
    if (name === "getid" || name === "id") return item;
    if (name === "getcharges" || name === "removetaskdelivereditems") return count;
    if (name === "getitem") return on;
    return name === "isstackable" || (YES_OR_NO.test(name) ? false : 0);
  }

  /** Undefined for a function that has nothing to do with the trade. */
  private ofTrade(trade: ServerTrade, name: string, args: readonly unknown[]): unknown {
    const [first = 0, second = 0] = args.map(whole);
    const held = trade.received[first] ?? 0;
    if (name === "handin") return trade.check(goodsIn(args[0]));
    if (name === "checkhandin") return trade.check(goodsIn(args[2]));
    if (name === "getentityvariable" && args[0] === "Stop_Return" && trade.isStamped) return `${SCENE.now}.0 \n`;
    if (name === "givecash" && args.every((arg) => whole(arg) === 0)) return null;
    if (name === "hasitem") return held > 0;
    if (name === "countitem") return held;
    if (name === "returnhandinitems") trade.returnRest();
    else if (/^summonitem(?:intoinventory)?$/.test(name)) trade.summon(first, second);
    else if (name === "pushitemoncursor") trade.push(stackOf(args[0] as Handle));
    else if (/^(?:addmoneytopp|givecash|cashreward)$/.test(name)) trade.pay(args.slice(0, COINS.length).map(whole));
    else if (/^(?:exp|addexp|addlevelbasedexp)$/.test(name)) trade.addExperience(first);
    else if (name === "nukeitem") add(trade.received, first, -held);
    else if (name === "removeitem") add(trade.received, first, -Math.min(held, second || 1));
    else if (name === "questreward") this.reward(trade, args.slice(1));
    else return undefined;
    return null;
  }

  private reward(trade: ServerTrade, args: readonly unknown[]): void {
    const table = typeof args[0] === "object" ? (args[0] as Record<string, unknown> | null) : null;
    const values = table ? [...COINS, "itemid", "exp"].map((key) => table[key]) : args;
    const coins = values.slice(0, COINS.length).map(whole);
    const [item, exp] = values.slice(COINS.length);
    if (coins.some((amount) => amount > 0)) trade.pay(coins);
    for (const each of [item, ...Object.values(table?.items ?? [])]) trade.summon(whole(each), 1);
    if (whole(exp) > 0) trade.addExperience(whole(exp));
  }

  private ofWorld(name: string, on: Handle | undefined, args: readonly unknown[]): unknown {
    const key = `${on?.name} ${args[0]}`;
    if (name === "chooserandom") return args[Math.floor(SCENE.draw * args.length)];
    if (name === "setentityvariable") this.stored.set(key, String(args[1]));
    if (name === "getentityvariable") return this.stored.get(key) ?? "";
    if (name === "entityvariableexists") return this.stored.has(key);
    if (name.startsWith("castto")) return on;
    if (name === "isclient" || name === "isnpc") return on?.$.toLowerCase() === name.slice("is".length);
    if (name === "getlevel") return on?.$ === PLAYER.$ ? SCENE.level : 1;
    if (/^get(?:base)?race$/.test(name)) return SCENE.race;
    if (name === "getclass") return SCENE.class;
    if (/^getfaction(?:level)?$/.test(name)) return SCENE.standing;
    if (/^get(?:mod)?characterfactionlevel$/.test(name)) return args[0] === FACTION ? SCENE.factionPoints : 0;
    if (name === "getprimaryfaction") return FACTION;
    if (/^get(?:max)?hp(?:ratio)?$/.test(name)) return SCENE.health;
    if (name === "getmobid" && args[0] === SCENE.entityId) return NPC;
    if (name === "getnpctypeid") return this.typeId;
    if (name === "getzoneshortname") return this.zone;
    if (name === "getqglobals") return {};
    if (name === "getentitylist") return ENTITY_LIST;
    if (/^(?:spawn2|uniquespawn|spawnfromspawn2)$/.test(name)) return { $: "NPC", name: "spawned" };
    if (/^get(?:group|raid|target|pet|expedition|(?:npc|mob|client)(?:by\w+|id)?)$/.test(name)) return { $: "NPC" };
    if (/^is\w*(?:enabled|expansion)/.test(name)) return !name.includes("flag") && !name.includes("current");
    if (name === "connect") throw new GameError("there is no database");
    if (YES_OR_NO.test(name)) return false;
    return TEXT.test(name) ? "" : 0;
  }
}
