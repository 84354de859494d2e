import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Finding } from "../../engine/authoring/check/index.ts";
import { InputError } from "../../engine/base/input/index.ts";
import { isScriptFile, isTranslatedFile } from "../../engine/compiler/index.ts";
import type { LiveSession, Reloaded } from "../../engine/live/index.ts";
import { printable } from "../terminal/index.ts";
import { formatClock } from "../transcript/index.ts";
import type { Screen } from "./screen.ts";

const MOST_FINDINGS_A_SAVE = 5;
const BETWEEN_PREPARATIONS_MS = 100;
export const OUTCOMES: Readonly<Record<Reloaded["outcome"], string>> = {
  reloaded: "Reloaded",
  added: "Added",
  removed: "Removed",
  rejected: "Kept the old version of",
};

/** `check` makes the whole API, which would hold up the first prompt. */
function loadChecker(): Promise<
  [typeof import("../../engine/authoring/check/index.ts"), typeof import("../check/format.ts")]
> {
  return Promise.all([import("../../engine/authoring/check/index.ts"), import("../check/format.ts")]);
}

/** While the author reads the first screen, does what the first save in each language would otherwise wait for. */
export async function prepareForSaves(session: LiveSession): Promise<void> {
  const pause = (): Promise<void> => sleep(BETWEEN_PREPARATIONS_MS, undefined, { ref: false });
  await pause();
  const [{ checkScript }] = await loadChecker();
  const { files, engine } = session;
  const zone = files.layout.zoneFolder(engine.resolver.lastZone ?? "");
  const scripts = ["global", zone].flatMap((folder) => files.list(folder).map((name) => `${folder}/${name}`));
  for (const file of new Map(
    scripts.filter(isTranslatedFile).map((each) => [extname(each).toLowerCase(), each]),
  ).values()) {
    await pause();
    const { translator } = session.engine.world.library;
    try {
      translator?.prepare(file);
      checkScript(session.files, file, translator);
    } catch (error) {
      // Its faults are reported when it runs.
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** Says what became of a save, and then what `check` finds in it, which it returns. */
export async function announce(session: LiveSession, screen: Screen, reloaded: Reloaded): Promise<Finding[]> {
  const { file, outcome } = reloaded;
  const { colors } = screen;
  const paint = outcome === "rejected" ? colors.yellow : colors.green;
  screen.answer(
    `${colors.dim(formatClock(session.engine.now))}  ${paint(`${OUTCOMES[outcome]} ${printable(file)}`)}`,
    reloaded,
  );
  if (!isScriptFile(file) || outcome === "rejected" || outcome === "removed") return [];
  const [{ checkScript }, { formatFinding, sourceOf }] = await loadChecker();
  const findings = checkScript(session.files, file, session.engine.world.library.translator);
  for (const found of findings.slice(0, MOST_FINDINGS_A_SAVE))
    screen.answer(formatFinding(found, sourceOf(session.files, file), colors), found);
  if (findings.length > MOST_FINDINGS_A_SAVE)
    screen.note(`"questhost check" shows ${findings.length - MOST_FINDINGS_A_SAVE} more.`);
  return findings;
}
