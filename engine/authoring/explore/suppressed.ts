import type { WorldFiles } from "../../compiler/index.ts";
import { covers, findSuppressions } from "../check/suppressions.ts";
import type { Finding } from "./types.ts";

/** What `check` calls the same mistake, so that one comment serves both. */
const IN_CHECK: Readonly<Record<string, string>> = { "dead-link": "unanswered-link" };

/** Whether a `questhost-ignore` comment covers a warning. An error is never intended. */
export function isIntended(files: WorldFiles, { finding, file, line }: Finding): boolean {
  const source = finding === "error" ? "" : files.read(file);
  const codes = [finding, IN_CHECK[finding] ?? finding];
  return findSuppressions(file, source).some((suppression) =>
    codes.some((code) => covers(suppression, { line, code })),
  );
}
