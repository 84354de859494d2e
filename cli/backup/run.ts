import { backUpDatabase, restoreDatabase } from "../../engine/server/serve/index.ts";
import { EXIT, type ExitStatus, type SharedOptions } from "../command.ts";
import { print, printable, reporter } from "../terminal/index.ts";

export async function runBackup({ json }: SharedOptions, db: string, copy: string): Promise<ExitStatus> {
  const report = reporter(json);
  await backUpDatabase(db, copy, (message) => report(message));
  print(json ? JSON.stringify({ db, copy }) : printable(`Backed up ${db} to ${copy}.`));
  return EXIT.fine;
}

export async function runRestore({ json }: SharedOptions, copy: string, db: string): Promise<ExitStatus> {
  const report = reporter(json);
  const kept = await restoreDatabase(copy, db, (message) => report(message));
  const message = `Restored ${db} from ${copy}.${kept ? ` What it replaced is kept as ${kept}.` : ""}`;
  print(json ? JSON.stringify({ db, copy, kept }) : printable(message));
  return EXIT.fine;
}
