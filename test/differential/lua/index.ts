import { join } from "node:path";
import { API_CLASSES, CONSTANTS } from "../../../engine/api/index.ts";
import { variablesOf } from "../../../engine/core/events/index.ts";
import { isStandard } from "../../../engine/translators/lua/analysis/standard.ts";
import { LuaFolder, modulePaths } from "../../../engine/translators/lua/folder.ts";
import type { Source } from "../../../engine/translators/translator.ts";
import { type Game, GameError } from "../game.ts";
import { Interpreter } from "../interpreter.ts";
import type { Ending, Language, Player } from "../language.ts";
import type { Stimulus } from "../plan.ts";
import { answer, type Call, toLua } from "./binding.ts";
import { cluesOf } from "./clues.ts";

const MILLISECONDS = 1000;
const LUA_NAMES: Readonly<Record<string, string>> = { Item: "ItemInst", GroundObject: "Object" };
/** Enough for coroutines that wait on the clock to get on. */
const PACE = 61 * MILLISECONDS;
const GLOBAL_START_UP = "global/script_init.lua";

function lineageOf(apiClass: (typeof API_CLASSES)[number] | undefined): string[] {
  return apiClass ? [LUA_NAMES[apiClass.name] ?? apiClass.name, ...lineageOf(apiClass.parent)] : [];
}

/** The usual `Client:HasItem` asks for every slot. It is answered as one question, as its conversion is. */
function hasUsualHasItem(sources: ReadonlyMap<string, Source>): boolean {
  const folder = new LuaFolder([...sources.values()]);
  const module = folder.provider("Client.HasItem", folder.program({ path: "", text: "" }));
  const definition = module?.routines.get(module.globals.get("Client.HasItem")!.value as never);
  return definition !== undefined && isStandard("Client.HasItem", [definition]);
}

export function setupFor(sources: ReadonlyMap<string, Source>): object {
  const classes = API_CLASSES.filter(({ name }) => name !== "quest");
  return {
    constants: Object.fromEntries(Object.entries(CONSTANTS).map(([name, { values }]) => [name, values])),
    classes: Object.fromEntries(classes.map(({ name }) => [LUA_NAMES[name] ?? name, name])),
    lineages: Object.fromEntries(classes.map((each) => [each.name, lineageOf(each)])),
    properties: { ent: "GetEnt", hate: "GetHate", damage: "GetDamage", frenzy: "GetFrenzy" },
    hasUsualHasItem: hasUsualHasItem(sources),
  };
}

/** The event as one table, under Lua's names. */
function tableOf({ event, variables }: Stimulus): Record<string, unknown> {
  const fields = variablesOf(event);
  const renamed = Object.entries(event.luaFields ?? {});
  const own = ["self", "other", "owner", ...Object.keys(event.exports)].filter((name) => name in variables);
  const kept = own
    .filter((name) => !renamed.some(([, variable]) => variable === name))
    .map((name) => [name, name] as const);
  return Object.fromEntries(
    [...kept, ...renamed].map(([key, name]) => [key, toLua(variables[name], fields.get(name)?.field)]),
  );
}

class Original implements Player {
  private readonly lua: Interpreter<Call> = new Interpreter("lua5.1", [join(import.meta.dirname, "harness.lua")]);
  private readonly setup: object;
  private handlers: unknown[] = [];

  constructor(private readonly sources: ReadonlyMap<string, Source>) {
    this.setup = setupFor(sources);
  }

  load(source: Source, game: Game): Promise<Ending> {
    const startUp = source.path === GLOBAL_START_UP ? [] : [this.sources.get(GLOBAL_START_UP) ?? []].flat();
    this.handlers = [];
    return this.request({ load: source, startUp, ...(!this.lua.isRunning && { setup: this.setup }) }, game);
  }

  fire(stimulus: Stimulus, game: Game): Promise<Ending> {
    const { event, registered } = stimulus;
    const which = registered === undefined ? { handler: event.lua } : { registered: this.handlers[registered] };
    return this.request({ ...which, event: tableOf(stimulus) }, game);
  }

  close(): void {
    this.lua.close();
  }

  private async request(message: object, game: Game): Promise<Ending> {
    const reply = (call: Call): unknown => (call.kind === "require" ? this.module(call.name) : answer(game, call));
    const ending = await this.lua.request({ ...message, now: game.oracle.now / MILLISECONDS }, reply);
    this.handlers.push(...game.registrations.map(({ handler }) => handler));
    return ending;
  }

  private module(name: string): Source {
    const [source] = modulePaths(name).flatMap((path) => this.sources.get(`${path}.lua`) ?? []);
    if (!source) throw new GameError(`module '${name}' not found`);
    return source;
  }
}

export const lua: Language = {
  name: "lua",
  program: "lua5.1",
  pace: PACE,
  clues: cluesOf,
  start: (sources) => new Original(sources),
};
