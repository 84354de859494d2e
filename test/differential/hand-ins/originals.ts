// A script and its server's own helpers, in real Perl or Lua.

import { join } from "node:path";
import { methodNamed, questFunction } from "../../../engine/translators/lua/catalog.ts";
import { definitionsOf } from "../../../engine/translators/perl/catalog.ts";
import type { Source } from "../../../engine/translators/translator.ts";
import { GameError } from "../game.ts";
import { Interpreter } from "../interpreter.ts";
import type { Ending } from "../language.ts";
import type { Call as LuaCall } from "../lua/binding.ts";
import { setupFor } from "../lua/index.ts";
import type { Sent } from "../perl/arguments.ts";
import { add, COINS, type Goods, type Offer, SLOTS } from "./offers.ts";
import { ENTITY_LIST, type Handle, itemHandle, NPC, PLAYER, SCENE, type Scene } from "./scene.ts";

export interface Original {
  load(source: Source, scene: Scene): Promise<Ending>;
  /** Raises EVENT_SPAWN, if the script has it. */
  spawn(source: Source, scene: Scene): Promise<Ending>;
  trade(offer: Offer, scene: Scene): Promise<Ending>;
  close(): void;
}

type PerlCall = { draws: 1 } | { name: string; on: Handle | null; args: Sent[] };

const { now } = SCENE;
const SLOT_INDEXES = Array.from({ length: SLOTS }, (_, index) => index);

/** The API's list of names stands in for EQEmu's, which test/api/bindings.test.ts holds it to. */
function unbound(name: string): GameError {
  return new GameError(`EQEmu has no ${name}`);
}

function purseOf({ coins }: Offer): Goods {
  return Object.fromEntries(COINS.map((coin) => [coin, coins[coin] ?? 0]));
}

function fromPerl(sent: Sent): unknown {
  if ("list" in sent) return sent.list.map(fromPerl);
  if ("table" in sent)
    return Object.fromEntries(Object.entries(sent.table).map(([key, each]) => [key, fromPerl(each)]));
  return "$" in sent ? sent : sent.is === "number" ? Number(sent.number) : sent.text;
}

export class PerlOriginal implements Original {
  private readonly perl: Interpreter<PerlCall> = new Interpreter("perl", [
    join(import.meta.dirname, "../perl/harness.pl"),
  ]);
  /** Each plugin's subs by name, with the text up to the next one. */
  private readonly subs: Map<string, { path: string; text: string }[]> = new Map();

  constructor(private readonly plugins: readonly Source[]) {
    for (const { path, text: all } of plugins) {
      for (const text of all.split(/^\s*(?=sub\s)/m)) {
        const name = /^sub\s+(\w+)/.exec(text)?.[1] ?? "";
        this.subs.set(name, [...(this.subs.get(name) ?? []), { path, text }]);
      }
    }
  }

  /** Only the plugins that the script may reach are loaded, which keeps each load short. */
  load(source: Source, scene: Scene): Promise<Ending> {
    const names = new Set(source.text.match(/(?<=plugin::)\w+/g));
    for (const name of names)
      for (const { text } of this.subs.get(name) ?? []) for (const word of text.match(/\w+/g)!) names.add(word);
    const paths = new Set([...names].flatMap((name) => this.subs.get(name) ?? []).map(({ path }) => path));
    const plugins = this.plugins.filter(({ path }) => paths.has(path));
    const functions = [...new Set(source.text.match(/(?<=quest::)\w+/g))];
    return this.request({ load: source, plugins, functions }, scene);
  }

  async spawn({ text }: Source, scene: Scene): Promise<Ending> {
    return /sub\s+EVENT_SPAWN\b/.test(text) ? this.fire("EVENT_SPAWN", {}, {}, scene) : {};
  }

  trade(offer: Offer, scene: Scene): Promise<Ending> {
    const { level: ulevel, standing: faction } = SCENE;
    const player = { client: PLAYER, name: PLAYER.name, ulevel, faction, race: "Human", class: "Warrior", status: 0 };
    const scalars: Record<string, unknown> = { ...player, ...purseOf(offer) };
    const itemcount: Goods = {};
    for (const index of SLOT_INDEXES) {
      const [stack, name] = [offer.slots[index], `item${index + 1}`];
      scalars[name] = stack?.item ?? 0;
      scalars[`${name}_charges`] = stack?.count ?? 0;
      scalars[`${name}_attuned`] = 0;
      scalars[`${name}_inst`] = stack ? itemHandle(stack) : 0;
      add(itemcount, stack?.item ?? 0, 1);
    }
    return this.fire("EVENT_ITEM", scalars, { itemcount }, scene);
  }

  close(): void {
    this.perl.close();
  }

  private fire(handler: string, own: object, hashes: object, scene: Scene): Promise<Ending> {
    const zonesn = scene.call("get_zone_short_name", undefined, []);
    const scalars = {
      npc: NPC,
      entity_list: ENTITY_LIST,
      mobid: SCENE.entityId,
      mlevel: 1,
      hpratio: SCENE.health,
      zonesn,
      ...own,
    };
    return this.request({ handlers: [handler], scalars, hashes: { qglobals: {}, ...hashes } }, scene);
  }

  private request(message: object, scene: Scene): Promise<Ending> {
    return this.perl.request({ ...message, now }, (call) => {
      if ("draws" in call) return SCENE.draw;
      if (!call.on && definitionsOf(`quest::${call.name}`).length === 0) throw unbound(call.name);
      const value = scene.call(call.name, call.on ?? undefined, call.args.map(fromPerl));
      const handle = value as Handle | undefined;
      // To Perl a missing entity is undef, and a spawned one its id.
      if (handle?.$ && handle.name === undefined) return null;
      return handle?.name === "spawned" && !call.on ? 1 : value;
    });
  }
}

export class LuaOriginal implements Original {
  private readonly lua: Interpreter<LuaCall> = new Interpreter("lua5.1", [
    join(import.meta.dirname, "../lua/harness.lua"),
  ]);
  private readonly setup: object;

  /** `shared` are the modules and the start-up script, by path. */
  constructor(private readonly shared: ReadonlyMap<string, Source>) {
    this.setup = setupFor(shared);
  }

  load(source: Source, scene: Scene): Promise<Ending> {
    // EQEmu logs an error in the start-up script, and goes on.
    const script = this.shared.get("global/script_init.lua");
    const startUp = script ? [{ ...script, text: `pcall(function() ${script.text}\nend)` }] : [];
    return this.request({ load: source, startUp, ...(!this.lua.isRunning && { setup: this.setup }) }, scene);
  }

  spawn(_source: Source, scene: Scene): Promise<Ending> {
    return this.request({ handler: "event_spawn", event: { self: NPC } }, scene);
  }

  trade(offer: Offer, scene: Scene): Promise<Ending> {
    const parties = { self: NPC, other: PLAYER };
    const items = Object.fromEntries(SLOT_INDEXES.map((index) => [`item${index + 1}`, itemHandle(offer.slots[index])]));
    const event = { ...parties, trade: { ...items, ...purseOf(offer), ...parties } };
    return this.request({ handler: "event_trade", event }, scene);
  }

  close(): void {
    this.lua.close();
  }

  private request(message: object, scene: Scene): Promise<Ending> {
    return this.lua.request({ ...message, now }, ({ kind, name, on, args }) => {
      if (kind === "random") return SCENE.draw;
      if (kind === "require") return this.module(name);
      if (kind === "eq" && name !== "get_entity_list" && !questFunction(name)) throw unbound(name);
      if (kind === "method" && !methodNamed(name)) throw unbound(name);
      if (kind !== "new") return scene.call(name, on, args);
      const [item, count = 1] = args as number[];
      return name === "Item" && item ? itemHandle({ item, count }) : { $: name };
    });
  }

  private module(name: string): Source {
    const path = `${name.replaceAll(".", "/")}.lua`;
    const source = this.shared.get(`lua_modules/${path}`) ?? this.shared.get(path);
    if (!source) throw new GameError(`module '${name}' not found`);
    return source;
  }
}
