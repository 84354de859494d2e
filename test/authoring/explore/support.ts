import { explore } from "../../../engine/authoring/explore/index.ts";
import { Explorer } from "../../../engine/authoring/explore/job.ts";
import { diskWorld } from "../../support/cli.ts";

/** Explores some scripts of one zone in this thread. */
export function explored(scripts, more = {}, settings = {}) {
  const entries = Object.entries(scripts).map(([name, source]) => [`zones/town/${name}`, source]);
  const { root } = diskWorld({ ...Object.fromEntries(entries), ...more });
  const files = entries.map(([file]) => file);
  const explorer = new Explorer({ world: root, seed: 1, steps: 2000, detectors: true, ...settings });
  const { findings, lines, path } = explorer.run({ zone: "town", files }, () => {});
  const missed = files.flatMap((file) => lines.get(file).all.filter((line) => !lines.get(file).reached.includes(line)));
  return { findings, path, missed, kinds: findings.map(({ finding }) => finding) };
}

export const onSay = (body) => `export async function EVENT_SAY(e) {\nconst { text, client, npc } = e;\n${body}\n}`;

/** The whole report, with what only several scripts together can show. */
export async function reported(files, options = {}) {
  return (await explore({ world: diskWorld(files).root, workers: 1, ...options })).findings;
}
