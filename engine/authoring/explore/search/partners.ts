import { InputError } from "../../../base/input/index.ts";
import type { ScriptLibrary } from "../../../compiler/index.ts";
import { CompileError, findScripts, isTranslatedFile, placeOf, type WorldFiles } from "../../../compiler/index.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { questPath } from "../../../translators/in-place/helpers.ts";
import { specifierOf as questSpecifier } from "../../../translators/layout.ts";
import type { Call } from "../play/simulator.ts";
import { roleOf } from "../roles.ts";
import type { Quotas } from "./quotas.ts";

export interface Partner {
  readonly file: string;
  /** Its NPC's type, where the world's files do not say. */
  readonly id?: number;
}

const NAMES_A_TYPE =
  /^(signal|signalwith|spawn2|unique_spawn|depop|depopall|GetNPCByNPCTypeID|IsMobSpawnedByNpcTypeID|isnpcspawned)$/;
const USES_A_KEY = /^(setglobal|targlobal|SetGlobal|GetGlobal|[gs]et_data|[GS]etBucket)$/;
const MOVES_A_TASK = /(?:assign_?task|task_?selector|update_?task_?activity|complete_?task)\w*\(\[?(\d+)?/gi;
const SHORTEST_KEY = 3;

/** What other scripts import a file as. */
function specifierOf(file: string): string {
  return isTranslatedFile(file) ? questSpecifier(questPath(file)) : file.replace(/\.\w+$/, "");
}

function words(text: string): string {
  return ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()} `;
}

/** The texts of a zone's scripts, for finding who else mentions something. */
export class Neighbours {
  private readonly texts: Map<string, [string, string][]> = new Map();

  private readonly files: WorldFiles;

  constructor(private readonly library: ScriptLibrary) {
    this.files = library.files;
  }

  textsIn(zone: string): [file: string, text: string][] {
    const texts =
      this.texts.get(zone) ??
      this.files.scriptsIn(this.files.layout.zoneFolder(zone)).flatMap((file) => this.read(file));
    this.texts.set(zone, texts);
    return texts;
  }

  /** The scripts that a call deals with: by an NPC's type, or by a stored key. Each mention is followed once. */
  partnersIn(call: Call, zone: Zone, quotas: Quotas): Partner[] {
    const [subject] = call.args;
    const { name } = call.definition;
    if (USES_A_KEY.test(name))
      return quotas.allow(`key ${subject}`) ? this.mentioning(zone, call).map((file) => ({ file })) : [];
    if (/task/i.test(name) && zone.world.lookup.tasks.has(Number(subject)))
      return quotas.allow(`task ${subject}`) ? this.advancing(zone, Number(subject)).map((file) => ({ file })) : [];
    const id = Number(subject);
    const isSignal = name.startsWith("signal");
    if (!NAMES_A_TYPE.test(name) || !(id > 0) || !quotas.allow(`type ${id} ${isSignal}`)) return [];
    const [file] = findScripts(this.files, { kind: "npc", ...zone.world.lookup.npcType(id) }, zone.folder);
    if (file !== undefined && !roleOf(file)?.isGeneral) return [{ file }];
    const receiver = isSignal && !zone.world.lookup.knownNpcType(id) ? this.receiverOf(zone, id, call) : undefined;
    return receiver === undefined ? [] : [{ file: receiver, id }];
  }

  /** Without YAML nothing says whose a type id is. It is the listener that is named beside it, or the only listener. */
  private receiverOf({ shortName, world }: Zone, id: number, { frame: { script } }: Call): string | undefined {
    const listeners = this.textsIn(shortName).flatMap(([file, text]) => {
      const { kind, name, isGeneral } = roleOf(file) ?? {};
      const isUntyped = kind === "npc" && name && !isGeneral && !world.lookup.resolveNpcType(name, undefined).id;
      return isUntyped && text.includes("EVENT_SIGNAL") ? [{ file, name: words(name) }] : [];
    });
    const lines = [script, ...script.imports].flatMap(({ compiled }) => compiled?.javascript.split("\n") ?? []);
    const beside = lines.map(words).filter((line) => line.includes(` ${id} `));
    const named = listeners.filter(({ name }) => name.trim() !== "" && beside.some((line) => line.includes(name)));
    const others = listeners.filter(({ file }) => file !== script.file);
    if (named.length > 0) return named.sort((a, b) => b.name.length - a.name.length)[0]!.file;
    return others.length === 1 ? others[0]!.file : listeners.length === 1 ? script.file : undefined;
  }

  /** The scripts that may give or advance a task. Those that spell out its id come first. */
  private advancing({ shortName }: Zone, task: number): string[] {
    const calls = this.textsIn(shortName).map(([file, text]) => ({
      file,
      ids: Array.from(text.matchAll(MOVES_A_TASK), ([, id]) => Number(id)),
    }));
    const [named, unknown] = [task, Number.NaN].map((id) => calls.filter(({ ids }) => ids.includes(id)));
    return [...named!, ...unknown!].map(({ file }) => file);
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
      compiled && mention.test(compiled.javascript) ? `${specifierOf(file)}"` : [],
    );
    const others = this.textsIn(shortName).filter(([file]) => file !== frame.script.file);
    return others.flatMap(([file, text]) =>
      mention.test(text) || modules.some((each) => text.includes(each)) ? file : [],
    );
  }

  private read(file: string): [string, string][] {
    try {
      const text = this.files.read(file);
      if (!isTranslatedFile(file)) return [[file, text]];
      return placeOf(file) ? [[file, this.library.translator!.translate(file, text).code]] : [];
    } catch (error) {
      if (error instanceof InputError || error instanceof CompileError) return [];
      throw error;
    }
  }
}
