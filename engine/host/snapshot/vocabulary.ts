import { API_CATALOG } from "../../api/catalog.ts";
import { CompiledScript } from "../../compiler/compile.ts";
import { CompileError } from "../../compiler/transpile.ts";
import { COMMON_VARIABLES, EVENTS, variablesOf } from "../../core/events/index.ts";
import { Exported } from "../../core/events/variables.ts";
import { keyOf } from "../../core/game/declarations.ts";
import { eventFromKey, GameEvent } from "../../core/game/events.ts";
import { guestImage } from "../../core/runtime/guest-image.ts";
import { type Host, Sandbox } from "../../sandbox/index.ts";
import { resolveClasses } from "./classes.ts";
import type { Codec, Vocabulary } from "./format.ts";
import { STATE } from "./state/index.ts";

const classes = resolveClasses(STATE);
let definitions: ReadonlyMap<string, unknown> | undefined;

/** By the names that scripts use, which every later release keeps. */
function* nameDefinitions(): Generator<[string, unknown]> {
  for (const [name, variable] of Object.entries(COMMON_VARIABLES)) yield [`$${name}`, variable];
  for (const event of EVENTS) {
    yield [event.name, event];
    for (const name of Object.keys(event.exports)) yield [`${event.name} $${name}`, variablesOf(event).get(name)];
  }
}

const compiledScript: Codec<CompiledScript> = {
  of: CompiledScript,
  // The heap has the code that it was given, so a translation is kept and not made again.
  parts({ file, source, translation, variables }): unknown[] {
    const translated = [translation?.code, translation?.origins?.join()];
    if (variables.length > 0) return [file, source, ...translated, variables.join()];
    return translation ? [file, source, ...translated] : [file, source];
  },
  build(file: string, source: string, code?: string, origins: string = "", variables?: string): CompiledScript {
    const translation = code === undefined ? undefined : { code, notes: [], origins: JSON.parse(`[${origins}]`) };
    return new CompiledScript(file, source, false, translation, variables?.split(","));
  },
};

/** After an upgrade, a script that no longer compiles is that script's error, and the world still opens. */
const recompiledScript: Codec = {
  ...compiledScript,
  build(...parts: never[]): object {
    try {
      return compiledScript.build(...parts);
    } catch (error) {
      if (error instanceof CompileError) return error;
      throw error;
    }
  },
};

const compileError: Codec<CompileError> = {
  of: CompileError,
  parts: ({ message, file, position, source, kind }) => [message, file, position, source, kind],
  build: (...parts: ConstructorParameters<typeof CompileError>) => new CompileError(...parts),
};

/** A world's own events are stored whole: a frame may have one that world.yaml has since changed. */
const ownEvent: Codec<GameEvent> = {
  of: GameEvent,
  parts: ({ name, position, declared }) => [name, position, keyOf(declared)],
  build: eventFromKey,
};

const ownVariable: Codec<Exported> = {
  of: Exported,
  parts: ({ event, name }) => [event, name],
  build: (event: GameEvent, name: string) => variablesOf(event).get(name) as Exported,
};

/** Where another release's heaps are put, as no sandbox of this one can load them. */
export type ForeignHeaps = Map<Sandbox, Int32Array>;

function sandbox(foreign: ForeignHeaps | undefined): Codec<Sandbox> {
  return {
    of: Sandbox,
    parts: (saved) => [saved.host, saved.memoryLimit, saved.save()],
    build(host: Host, memoryLimit: number, heap: Int32Array): Sandbox {
      const restored = new Sandbox(guestImage(API_CATALOG), host, memoryLimit);
      if (foreign) foreign.set(restored, heap);
      else restored.load(heap);
      return restored;
    },
  };
}

/** `outside` names what is not the engine's own. */
export function vocabulary(outside: Iterable<readonly [string, unknown]>, foreign?: ForeignHeaps): Vocabulary {
  definitions ??= new Map(nameDefinitions());
  return {
    classes,
    codecs: {
      CompiledScript: foreign ? recompiledScript : compiledScript,
      CompileError: compileError,
      GameEvent: ownEvent,
      GameVariable: ownVariable,
      Sandbox: sandbox(foreign),
    },
    shared: new Map([...definitions, ...outside]),
  };
}
