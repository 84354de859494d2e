import { importData } from "../../../engine/authoring/import-data/index.ts";
import { gameDataIn } from "../../../engine/core/config/game-data/open.ts";
import { diskWorld } from "../../support/cli.ts";

export const NAMES = ['Innkeeper\'s "Best" Ale; (aged), 100%', "Crème – brûlée", "two\nlines\tand a \\", null];

export const SCHEMA = `CREATE TABLE \`items\` (
  \`id\` int(11) NOT NULL DEFAULT '0',
  \`Name\` varchar(64) DEFAULT NULL COMMENT 'shown, by default, to (all',
  \`price\` float(14,2) NOT NULL DEFAULT '-1.50',
  \`kind\` enum('a,b','c') NOT NULL DEFAULT 'c',
  PRIMARY KEY (\`id\`),
  KEY \`name_idx\` (\`Name\`,\`price\`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1;
`;

export const DUMP = `${SCHEMA}INSERT INTO \`items\` VALUES (1,'Innkeeper\\'s \\"Best\\" Ale; (aged), 100%',2.25,'c'),
(2,'Crème – brûlée',-1.50,'c'),
(3,'two\\nlines\\tand a \\\\',-1.50,'c'),(4,NULL,-1.50,'c');
`;

/** Imports files into a new world: the first of them, unless another source is named. */
export async function imported(files, source = Object.keys(files)[0]) {
  const world = diskWorld(files);
  const result = await importData(source.includes("://") ? source : world.path(source), world.root);
  const data = gameDataIn(world.root);
  const names = data.all("items").map((row) => row.get("name") ?? null);
  return { ...result, world, data, names };
}
