import { InputError } from "../../input/index.ts";
import { findScripts, type WorldFiles } from "../../scripts/index.ts";
import type { Zone } from "../../world/zone.ts";
import type { Call, Step } from "../play/rig.ts";

const NAMES_A_TYPE =
  /^(signal|signalwith|spawn2|unique_spawn|depop|depopall|GetNPCByNPCTypeID|IsMobSpawnedByNpcTypeID|isnpcspawned)$/;
const USES_A_KEY = /^(setglobal|targlobal|SetGlobal|GetGlobal|[gs]et_data|[GS]etBucket)$/;
const SHORTEST_KEY = 3;

/** The texts of a zone's scripts, for finding who else mentions something. */
export class Neighbours {
  private readonly texts: Map<string, [string, string][]> = new Map();

  constructor(private readonly files: WorldFiles) {}

  textsIn(zone: string): [file: string, text: string][] {
    const texts = this.texts.get(zone) ?? this.files.scriptsIn(`zones/${zone}`).flatMap((file) => this.read(file));
    this.texts.set(zone, texts);
    return texts;
  }

  /** The scripts that a step's calls deal with: by an NPC's type, or by a stored key. */
  partnersIn({ calls }: Step, zone: Zone, isFirst: (clue: string) => boolean): string[] {
    return calls.flatMap((call) => {
      const [subject] = call.args;
      const { name } = call.definition;
      if (NAMES_A_TYPE.test(name) && isFirst(`type ${subject}`)) return this.scriptOf(zone, Number(subject));
      return USES_A_KEY.test(name) && isFirst(`key ${subject}`) ? this.mentioning(zone, call) : [];
    });
  }

  private scriptOf({ world, folder }: Zone, id: number): string[] {
    return id > 0 ? findScripts(this.files, { kind: "npc", ...world.atlas.npcType(id) }, folder).slice(0, 1) : [];
  }

  /** A key is often a fixed stem with a name or an id added. */
  private mentioning({ shortName }: Zone, { args, frame }: Call): string[] {
    const parts =
      String(args[0])
        .replace(frame.client?.name ?? "", " ")
        .match(/[a-z][a-z_\d]*[a-z]/gi) ?? [];
    const stem = parts.toSorted((a, b) => b.length - a.length)[0] ?? "";
    if (stem.length < SHORTEST_KEY) return [];
    const mention = new RegExp(`["'\`.}:_-]${stem}(?![a-z ])|qglobals\\.${stem}`);
    const modules = [...frame.script.imports].flatMap(({ file, compiled }) =>
      compiled && mention.test(compiled.source) ? `${file.replace(/\.\w+$/, "")}"` : [],
    );
    const others = this.textsIn(shortName).filter(([file]) => file !== frame.script.file);
    return others.flatMap(([file, text]) =>
      mention.test(text) || modules.some((each) => text.includes(each)) ? file : [],
    );
  }

  private read(file: string): [string, string][] {
    try {
      return [[file, this.files.read(file)]];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
}
