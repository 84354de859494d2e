import { API, type ApiFunction } from "../../engine/api/index.ts";
import { ScriptLibrary, WorldFiles } from "../../engine/compiler/index.ts";
import { EVENTS, variablesOf } from "../../engine/core/events/index.ts";
import { Frame } from "../../engine/core/runtime/frame.ts";
import type { Script } from "../../engine/core/runtime/script.ts";
import type { Zone } from "../../engine/core/world/zone.ts";
import { Engine } from "../../engine/host/index.ts";
import { GuestRef, ScriptError } from "../../engine/sandbox/index.ts";
import { outputOf } from "../../engine/translators/layout.ts";
import type { Source } from "../../engine/translators/translator.ts";
import { type Game, GameError } from "./game.ts";
import type { Ending, Player } from "./language.ts";
import type { Stimulus } from "./plan.ts";
import { StandIn } from "./stand-in.ts";

const ZONE = "differential";
const REGISTER = /^register_(npc|player|item|spell)_event$/;
/** These stay inside the sandbox or the log. */
const UNRECORDED = new Set(["print", "keep", "budget", "_eventNumber"]);

/**
 * Runs converted scripts in questhost's sandbox, under its limits and argument checks. While one runs, the body of each
 * API function and the source of each exported variable are the game's.
 */
export class Converted implements Player {
  private readonly library: ScriptLibrary;
  private readonly restorations: (() => void)[] = [];
  private engine: Engine | undefined = undefined;
  private zone!: Zone;
  private script!: Script;
  private registered: GuestRef[] = [];
  private game: Game | undefined = undefined;

  constructor(world: string) {
    this.library = new ScriptLibrary(new WorldFiles(world), true);
    for (const definition of API) if (!UNRECORDED.has(definition.name)) this.divert(definition);
    const variables = [undefined, ...EVENTS].flatMap((event) => [...variablesOf(event)]);
    for (const [variable, name] of new Map(variables.map(([key, value]) => [value, key]))) {
      const { read } = variable;
      const given = (frame: Frame): unknown => (this.game && frame.event ? frame.values[name] : read(frame));
      Object.assign(variable, { read: given });
      this.restorations.push(() => Object.assign(variable, { read }));
    }
  }

  load({ path }: Source, game: Game): Ending {
    this.restart();
    return this.play(game, () => {
      this.script = this.zone.loaded.load(outputOf(path));
      return 0;
    });
  }

  /** Why a file does not load in a new zone, with questhost's own API. */
  loadError(output: string): string | undefined {
    // A start-up script names its zone's encounters.
    const [, zone] = /^zones\/([^/]+)\/script_init(?:_v\d+)?\.js$/.exec(output) ?? [];
    this.restart(zone);
    const { runner, loaded } = this.zone;
    const scope = runner.openScope();
    loaded.load(output);
    runner.closeScope(scope);
    return this.takeError();
  }

  fire({ event, variables, registered }: Stimulus, game: Game): Ending {
    const { zone, script } = this;
    const frame = new Frame(script, event, zone, undefined, variables);
    // A script that passed limits is switched off, which the original never is.
    script.strikes = 0;
    return this.play(game, () => {
      const [callback, handler] = [this.registered[registered ?? -1], script.handlers[event.index]];
      if (registered === undefined) return handler ? zone.dispatcher.handle(frame, handler) : 0;
      return callback ? zone.runner.callBack(frame, callback, [zone.dispatcher.argumentOf(frame)]) : 0;
    });
  }

  /** How many of the loaded script's lines hold a statement, and how many of those have run. */
  coverage(): { lines: number; reached: number } {
    const hits = [...(this.engine?.coverage().get(this.script.file)?.values() ?? [])];
    return { lines: hits.length, reached: hits.filter((count) => count > 0).length };
  }

  close(): void {
    this.engine?.close();
    for (const restore of this.restorations.splice(0)) restore();
  }

  private restart(zone: string = ZONE): void {
    this.engine?.close();
    this.engine = new Engine({ library: this.library, coverage: true });
    this.zone = this.engine.world.openZone(zone);
    this.registered = [];
  }

  private takeError(): string | undefined {
    const error = this.engine!.takeEffects().find((effect) => effect.effect === "error");
    return error && `${error.file}:${error.line}: ${error.text}`;
  }

  private play(game: Game, run: () => number): Ending {
    const { runner, random, world } = this.zone;
    this.takeError();
    world.scheduler.cascade.fuel = world.scheduler.cascade.events = 0;
    random.next = (): number => game.random();
    world.epoch = game.oracle.now;
    this.game = game;
    const scope = runner.openScope();
    const result = run();
    runner.closeScope(scope);
    this.game = undefined;
    const error = this.takeError();
    return error ? { error } : { result };
  }

  private divert(definition: ApiFunction): void {
    const run = definition.run as (...args: unknown[]) => unknown;
    const diverted = (self: unknown, ...args: unknown[]): unknown => {
      try {
        return this.game ? this.call(this.game, definition, self, args) : run(self, ...args);
      } catch (error) {
        throw error instanceof GameError ? new ScriptError(error.message) : error;
      }
    };
    Object.assign(definition, { run: diverted });
    this.restorations.push(() => Object.assign(definition, { run }));
  }

  private call(game: Game, definition: ApiFunction, self: unknown, args: unknown[]): unknown {
    const receiver = REGISTER.exec(definition.name)?.[1];
    if (receiver === undefined) return game.perform(definition, self instanceof StandIn ? self : undefined, args);
    const handler = args.find((arg) => arg instanceof GuestRef)!;
    const [event, id] = args.filter((arg) => arg !== handler) as [string | { name: string }, number?];
    this.zone.runner.retain(handler);
    this.registered.push(handler);
    return game.register({ event: typeof event === "string" ? event : event.name, receiver, handler }, id);
  }
}
