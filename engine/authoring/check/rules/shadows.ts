import { posix } from "node:path";
import { fileNameOf, type WorldFiles } from "../../../compiler/index.ts";
import { SHADOWED_FILE } from "../diagnostics/index.ts";
import { type Finding, finding, startOf } from "../finding.ts";
import { kindOf } from "../handlers.ts";
import { stemOf } from "../neighbours.ts";

/** For each name of a script, the ids of the NPC types that have it. */
export function typesByStem(npcNames: ReadonlyMap<number, ReadonlySet<string>>): Map<string, number[]> {
  const types = new Map<string, number[]>();
  for (const [id, names] of npcNames) {
    for (const stem of Array.from(names, (name) => fileNameOf(name).toLowerCase()))
      types.get(stem)?.push(id) ?? types.set(stem, [id]);
  }
  return types;
}

/** A zone's file that overrides a global one is meant to, so only one folder's files are compared. */
function winnerOver(
  file: string,
  files: WorldFiles,
  types: ReadonlyMap<string, readonly number[]>,
): string | undefined {
  const folder = posix.dirname(file);
  const stem = posix.basename(file, posix.extname(file));
  const first = files.find(`${folder}/${stem}`);
  if (first !== file) return first;
  const kind = kindOf(file);
  const [, name, number] = /^(.+)_v?(\d+)$/.exec(stem) ?? [];
  if (kind === "player" || kind === "zone") return name && files.find(`${folder}/v${number}/${name}`);
  if (kind !== "npc") return undefined;
  const byId = types.get(stemOf(file))?.map((id) => files.find(`${folder}/${id}`));
  if (byId) return byId.includes(undefined) ? undefined : byId[0];
  // `Name_1001` is also a name in its own right, unless the YAML says that type 1001 is called Name.
  const isOfType = name !== undefined && types.get(name.toLowerCase())?.includes(Number(number));
  return isOfType ? (files.find(`${folder}/${number}`) ?? files.find(`${folder}/${name}`)) : undefined;
}

export function* checkShadows(
  file: string,
  files: WorldFiles,
  types: ReadonlyMap<string, readonly number[]>,
): Generator<Finding> {
  const winner = winnerOver(file, files, types);
  if (winner)
    yield finding(
      SHADOWED_FILE,
      startOf(file),
      `This file never runs: ${winner} is found first. Join the two, or delete one.`,
    );
}
