import { lineDefinition } from "../../../api/lines/index.ts";
import { FieldError } from "../../../base/fields/index.ts";
import { InputError, placed } from "../../../base/input/index.ts";
import type { WorldFiles } from "../../../compiler/index.ts";
import { type Content, FixedContent } from "../../../core/config/game-data/content.ts";
import { gameDataOf } from "../../../core/config/game-data/open.ts";
import { readZoneConfig, zoneFileOf } from "../../../core/config/read-zone.ts";
import { readNames, readWorldConfig, WORLD_CONFIG, WORLD_FILE } from "../../../core/config/world-config.ts";
import { withNames } from "../../../core/game/index.ts";
import { eventOf } from "../../../host/engine.ts";
import type { Limits } from "../../../protocol/config/limits.ts";
import { findScenarioFiles, readScenarios } from "../../scenario/index.ts";
import { BAD_YAML } from "../diagnostics/index.ts";
import { type Finding, finding } from "../finding.ts";

export interface YamlReport {
  readonly findings: Finding[];
  readonly files: string[];
  readonly limits: Limits;
  readonly content: Content;
  /** The names that each NPC type goes by. */
  readonly npcNames: ReadonlyMap<number, ReadonlySet<string>>;
  /** The NPCs that each zone.yaml spawns. */
  readonly spawns: ReadonlyMap<string, readonly { readonly name: string; readonly id: number }[]>;
}

/** It lists only the YAML's types, but `get` also finds those of the game data. */
class NpcNames extends Map<number, Set<string>> {
  constructor(private readonly content: Content) {
    super(Array.from(content.config.npc_types, ([id, { name }]) => [id, new Set([name])]));
  }

  override get(id: number): Set<string> | undefined {
    const stored = this.has(id) ? undefined : this.content.npcTypes.get(id);
    return stored ? new Set([stored.name]) : super.get(id);
  }
}

function checkScenarios(files: WorldFiles, file: string): void {
  for (const step of readScenarios(files.read(file), file).flatMap(({ steps }) => steps)) {
    try {
      if (step.kind === "play") lineDefinition(eventOf(step.event)).shape.convert(step.event);
    } catch (error) {
      throw placed(error instanceof FieldError ? new InputError(error.sentence("The line")) : error, {
        file,
        line: step.line,
      });
    }
  }
}

/** Reads each YAML file as the engine would, which reports the first mistake in it. */
export function checkYaml(files: WorldFiles): YamlReport {
  // Outside `attempt`, since a damaged file is no mistake of the YAML.
  const data = gameDataOf(files);
  const findings: Finding[] = [];
  const read: string[] = [];
  const attempt = <T>(file: string | undefined, reader: () => T): T | undefined => {
    if (file === undefined) return undefined;
    read.push(file);
    try {
      return reader();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push(
        finding(BAD_YAML, { file, line: error.line ?? 1, column: error.column ?? 1, length: 1 }, error.message),
      );
      return undefined;
    }
  };
  const config = attempt(files.find(WORLD_FILE, [""]), () => readWorldConfig(files)) ?? WORLD_CONFIG.read(undefined);
  const content = new FixedContent(config, data);
  const npcNames = new NpcNames(content);
  const spawned = new Map<string, { name: string; id: number }[]>();
  for (const zone of files.zoneNames()) {
    const spawns = attempt(zoneFileOf(files, zone), () => readZoneConfig(files, zone, config))?.spawns ?? [];
    const npcs = spawns.map(({ npc, npc_id: id = 0 }) => ({ name: npc ?? content.npcTypes.get(id)?.name ?? "", id }));
    spawned.set(
      zone,
      npcs.filter(({ name }) => name !== ""),
    );
    for (const { npc_id: id, npc } of spawns)
      if (id && npc) npcNames.set(id, (npcNames.get(id) ?? new Set<string>()).add(npc));
  }
  const names = readNames(files);
  for (const file of findScenarioFiles(files)) attempt(file, () => withNames(names, () => checkScenarios(files, file)));
  return { findings, files: read, limits: config.limits, content, npcNames, spawns: spawned };
}
