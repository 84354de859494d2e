import { checkScript, type Finding } from "../../engine/authoring/check/index.ts";
import { isScriptFile } from "../../engine/compiler/index.ts";
import type { LiveSession, Reloaded } from "../../engine/live/index.ts";
import { formatFinding, sourceOf } from "../check/format.ts";
import { printable } from "../terminal/index.ts";
import { formatClock } from "../transcript/index.ts";
import type { Screen } from "./screen.ts";

const MOST_FINDINGS_A_SAVE = 5;
export const OUTCOMES: Readonly<Record<Reloaded["outcome"], string>> = {
  reloaded: "Reloaded",
  added: "Added",
  removed: "Removed",
  rejected: "Kept the old version of",
};

/** Says what became of a save, and what `check` finds in it, which it returns. */
export function announce(session: LiveSession, screen: Screen, reloaded: Reloaded): Finding[] {
  const { file, outcome } = reloaded;
  const { colors } = screen;
  const paint = outcome === "rejected" ? colors.yellow : colors.green;
  screen.answer(
    `${colors.dim(formatClock(session.engine.now))}  ${paint(`${OUTCOMES[outcome]} ${printable(file)}`)}`,
    reloaded,
  );
  if (!isScriptFile(file) || outcome === "rejected" || outcome === "removed") return [];
  const findings = checkScript(session.files, file, session.engine.world.library.translator);
  for (const found of findings.slice(0, MOST_FINDINGS_A_SAVE))
    screen.answer(formatFinding(found, sourceOf(session.files, file), colors), found);
  if (findings.length > MOST_FINDINGS_A_SAVE)
    screen.note(`"questhost check" shows ${findings.length - MOST_FINDINGS_A_SAVE} more.`);
  return findings;
}
