import { InputError } from "../../base/input/index.ts";
import { isShared, LUA_MODULES, receiverOf, stemOf } from "../layout.ts";
import type { Source } from "../translator.ts";
import { type Folder, Program } from "./analysis/model.ts";
import { resolve } from "./analysis/resolve.ts";
import { parseLua } from "./syntax/parse.ts";

const START_UP = /^[^/]+\/script_init(?:_v\d+)?\.lua$/i;

/** Where `require(name)` looks, as paths in the quests folder without extension. EQEmu runs from the folder above. */
export function modulePaths(name: string): string[] {
  const path = name.replace(/^\.\//, "").replace(/[.\\]/g, "/");
  return [`${LUA_MODULES}${path}`, `${LUA_MODULES}${path}/init`, path.replace(/^quests\//, "")];
}

function zoneOf(path: string): string {
  return path.slice(0, path.indexOf("/"));
}

/** The Lua files of a quests folder. Only those that others can see are kept in memory. */
export class LuaFolder implements Folder {
  private readonly sources: Map<string, Source>;
  private readonly kept: Map<string, Program> = new Map();
  /** What the kept programs were made from: an editor may ask about a newer text. */
  private readonly texts: Map<string, string> = new Map();
  private readonly providers: Map<string, Program[]> = new Map();
  private readonly extenders: Map<string, string[]> = new Map();

  /** `findModule` gives the files that are not among `sources`. */
  constructor(
    sources: readonly Source[],
    private readonly findModule?: (stem: string) => Source | undefined,
  ) {
    this.sources = new Map(sources.map((source) => [stemOf(source.path), source]));
    const shared = sources.filter(({ path }) => isShared(path) || START_UP.test(path));
    for (const program of shared.flatMap((source) => this.keep(source) ?? [])) {
      for (const { name, assignments } of program.globals.values()) {
        if (assignments > 0) this.providers.set(name, [...(this.providers.get(name) ?? []), program]);
      }
      for (const [owner, method] of [...program.extensions].map((name) => name.split("."))) {
        this.extenders.set(method!, [...this.extended(method!), owner!]);
      }
    }
  }

  /** Throws an `InputError` if the file does not parse. */
  program({ path, text }: Source): Program {
    const known = this.kept.get(path);
    if (known && this.texts.get(path) === text) return known;
    const program = new Program(path, parseLua(text), receiverOf(path), isShared(path) || START_UP.test(path));
    resolve(program);
    return program;
  }

  module(name: string): Program | undefined {
    const source = modulePaths(name)
      .map((path) => this.sources.get(path) ?? this.findModule?.(path))
      .find((found) => found !== undefined);
    return source && this.keep(source);
  }

  provider(name: string, asker: Program): Program | undefined {
    const others = this.providers.get(name)?.filter((program) => program !== asker) ?? [];
    const inZone = others.find(({ path }) => START_UP.test(path) && zoneOf(path) === zoneOf(asker.path));
    return inZone ?? others.find(({ path }) => !START_UP.test(path) || zoneOf(path) === "global");
  }

  extended(method: string): readonly string[] {
    return this.extenders.get(method) ?? [];
  }

  private keep(source: Source): Program | undefined {
    try {
      this.kept.set(source.path, this.program(source));
      this.texts.set(source.path, source.text);
    } catch (error) {
      // It is reported when the file itself is translated.
      if (!(error instanceof InputError)) throw error;
    }
    return this.kept.get(source.path);
  }
}
