import { posix } from "node:path";
import { closest } from "../../../base/input/index.ts";
import { fileNameOf, findScripts, isSharedFile, type WorldFiles, zoneOfFile } from "../../../compiler/index.ts";
import { STRAY_FILE } from "../diagnostics/index.ts";
import type { Facts } from "../facts.ts";
import { type Finding, finding, startOf } from "../finding.ts";
import { type Neighbours, stemOf } from "../neighbours.ts";
import type { YamlReport } from "./yaml.ts";

const OTHER_EXTENSION = /\.(jsx|mjs|cjs|mts|pl|lua)$/i;
const SCRIPT_PLACES = "its zone's folder or global/, or in v<N>/, items/, spells/ or encounters/ there";

/** A script with handlers in a folder that lookup never visits. */
export function* checkPlace({ file, kind, hasHandlers }: Facts, neighbours: Neighbours): Generator<Finding> {
  if (kind || !hasHandlers || isSharedFile(file) || neighbours.isImported(file)) return;
  yield finding(
    STRAY_FILE,
    startOf(file),
    `Nothing runs the handlers in this file. A script belongs in ${SCRIPT_PLACES}.`,
  );
}

function* misspeltIn(
  zone: string,
  files: WorldFiles,
  { spawns, npcNames }: YamlReport,
  neighbours: Neighbours,
): Generator<Finding> {
  const npcs = spawns.get(zone) ?? [];
  if (npcs.length === 0) return;
  const known = neighbours.remember("names in YAML", () => {
    const names = [...npcNames.values(), ...Array.from(spawns.values(), (all) => all.map(({ name }) => name))];
    return new Set(names.flatMap((each) => Array.from(each, (name) => fileNameOf(name).toLowerCase())));
  });
  const unclaimed = neighbours
    .inZone(zone)
    .filter(({ file, kind }) => kind === "npc" && !known.has(stemOf(file)) && !neighbours.isImported(file));
  const byStem = new Map(unclaimed.map(({ file }) => [stemOf(file), file]));
  for (const { name, id } of npcs) {
    const [own] = findScripts(files, { kind: "npc", name, id }, { name: zone, version: 0 });
    const near =
      own && zoneOfFile(own) && stemOf(own) !== "default" ? undefined : closest(fileNameOf(name), byStem.keys());
    if (near === undefined) continue;
    yield finding(
      STRAY_FILE,
      startOf(byStem.get(near)!),
      `zone.yaml spawns "${name}", which has no script here. Should this file be called ${fileNameOf(name)}?`,
    );
    byStem.delete(near);
  }
}

/** An NPC of zone.yaml has no script, while this script of nearly its name has no NPC. */
export function checkSpelling(file: string, files: WorldFiles, yaml: YamlReport, neighbours: Neighbours): Finding[] {
  const zone = zoneOfFile(file);
  const misspelt = neighbours.remember(`misspelt ${zone}`, () => [...misspeltIn(zone, files, yaml, neighbours)]);
  return misspelt.filter((found) => found.file === file);
}

/** Files whose endings the host does not read. An original beside its conversion is left alone. */
export function* checkEndings(files: WorldFiles): Generator<Finding> {
  const yml = files.find("world.yml", [""]);
  if (yml) yield finding(STRAY_FILE, startOf(yml), "This file is never read. Call it world.yaml.");
  for (const folder of ["global", ...files.zoneNames().map((zone) => files.layout.zoneFolder(zone))]) {
    for (const name of files.list(folder)) {
      if (!OTHER_EXTENSION.test(name) || files.find(`${folder}/${posix.parse(name).name}`)) continue;
      const advice = /\.(pl|lua)$/i.test(name)
        ? '"questhost import" converts Perl and Lua.'
        : "Scripts end in .js, .ts or .tsx.";
      yield finding(STRAY_FILE, startOf(`${folder}/${name}`), `This file never runs. ${advice}`);
    }
  }
}
