// Plays hand-ins through the real host, and through the originals with their server's own helpers.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { importQuests } from "../../../engine/authoring/import/index.ts";
import { readText } from "../../../engine/base/input/index.ts";
import { ScriptLibrary, WorldFiles } from "../../../engine/compiler/index.ts";
import { findQuestFiles } from "../../../engine/translators/folder.ts";
import { type Language, languageOf } from "../../../engine/translators/layout.ts";
import type { Source } from "../../../engine/translators/translator.ts";
import { Hosted, type HostOutcome, type Subject } from "./hosted.ts";
import { add, type Goods, goodsOf, type Offer, offersFor } from "./offers.ts";
import { LuaOriginal, type Original, PerlOriginal } from "./originals.ts";
import { Scene } from "./scene.ts";
import { type Outcome, ServerTrade } from "./server.ts";

export interface Settlement {
  readonly taken: Goods;
  readonly given: Goods;
  readonly returned: Goods;
  readonly hasExperience: boolean;
}

export interface TradeComparison {
  readonly source: string;
  readonly offer: Offer;
  readonly original: Settlement & { readonly error?: string | undefined };
  readonly hosted: Settlement & { readonly error?: string | undefined };
  /** Where both fail, EQEmu leaves the trade half done and questhost undoes it. */
  readonly verdict: "agrees" | "both fail" | "differs";
}

export interface HandInOptions {
  readonly languages: readonly Language[];
  /** Holds the helpers that the quests folder lacks. Default: the folder above it. */
  readonly helpers?: string | undefined;
  readonly wanted?: (path: string, index: number) => boolean;
  readonly onTrade?: (comparison: TradeComparison) => void;
  /** Changes the imported world before it is played. */
  readonly alter?: (world: string) => void;
}

const HELPERS: Readonly<Record<Language, string>> = { perl: "plugins", lua: "lua_modules" };
const START_UP = "global/script_init.lua";
const NPC_SCRIPT = /^(?!plugins\/|lua_modules\/)([^/]+)\/(?!global_|player|zone_controller|default\.)([^/]+)\.\w+$/;
const HANDLER = /^\s*(?:sub\s+EVENT_ITEM|function\s+event_trade)\b/m;
const SOME_TYPE = 990_003;

export function isRewarded({ given, hasExperience }: Settlement): boolean {
  return hasExperience || Object.keys(given).length > 0;
}

export function isFree(settlement: Settlement): boolean {
  return isRewarded(settlement) && Object.keys(settlement.taken).length === 0;
}

/** Whatever the player has again of their offer counts as returned, however it came to them. */
function settle(offer: Offer, { received, hasExperience }: Outcome): Settlement {
  const [taken, given, returned]: [Goods, Goods, Goods] = [{}, { ...received }, {}];
  for (const [key, amount] of Object.entries(goodsOf(offer))) {
    const back = Math.min(amount, received[key] ?? 0);
    add(returned, key, back);
    add(given, key, -back);
    add(taken, key, amount - back);
  }
  return { taken, given, returned, hasExperience };
}

function compare(source: string, offer: Offer, theirs: Outcome, ours: HostOutcome): TradeComparison {
  const [original, hosted] = [settle(offer, theirs), settle(offer, ours)];
  const alike = theirs.error && ours.error ? "both fail" : isDeepStrictEqual(original, hosted) ? "agrees" : "differs";
  return {
    source,
    offer,
    original: { ...original, error: theirs.error },
    hosted: { ...hosted, error: ours.isBalanced ? ours.error : "its takes and returns are not the offer" },
    verdict: ours.isBalanced ? alike : "differs",
  };
}

function subjectOf(path: string): Subject {
  const [, folder, stem] = NPC_SCRIPT.exec(path)!;
  const zone = folder === "global" ? "differential" : folder!;
  return /^\d+$/.test(stem!)
    ? { zone, name: "Somebody", typeId: Number(stem) }
    : { zone, name: stem!, typeId: SOME_TYPE };
}

async function* play(
  source: Source,
  original: Original,
  library: ScriptLibrary,
  hasLedger: boolean,
): AsyncGenerator<TradeComparison> {
  const subject = subjectOf(source.path);
  let sides: { scene: Scene; hosted: Hosted; loadError: string | undefined } | undefined;
  for (const offer of offersFor(source.text)) {
    if (!sides || sides.scene.hasChanged) {
      sides?.hosted.close();
      const scene = new Scene(subject.typeId, subject.zone);
      sides = { scene, hosted: new Hosted(library, subject), loadError: (await original.load(source, scene)).error };
    }
    const { scene, hosted, loadError } = sides;
    const trade = new ServerTrade(offer, hasLedger);
    scene.begin(undefined);
    await original.spawn(source, scene);
    scene.trade = trade;
    const error = loadError ?? (await original.trade(offer, scene)).error;
    const ours = hosted.trade(offer);
    if (ours) yield compare(source.path, offer, trade.finish(error), ours);
  }
  sides?.hosted.close();
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(resolve(target), path);
}

/** A quests folder of only the helpers and these scripts, so that no other script joins in on one side. */
function assemble(into: string, folder: string, helpers: string, scripts: readonly Source[]): void {
  for (const name of Object.values(HELPERS)) {
    const found = [join(folder, name), join(helpers, name)].find((path) => existsSync(path));
    if (found) link(found, join(into, name));
  }
  for (const { path } of scripts) link(join(folder, path), join(into, path));
}

/** EQEmu's own test as it starts. */
function isForLedger(quests: string): boolean {
  const folders = Object.values(HELPERS).map((name) => join(quests, name));
  const mentions = (folder: string): boolean =>
    readdirSync(folder, { withFileTypes: true }).some(
      (entry) => entry.isFile() && readFileSync(join(folder, entry.name)).includes("CheckHandin"),
    );
  return folders.filter((folder) => existsSync(folder)).every(mentions);
}

function sourcesOf(folder: string, isWanted: (path: string) => boolean): Source[] {
  // No NPC's name has a space in EQEmu, so it never loads such a file.
  const files = findQuestFiles(folder).filter(
    ({ path, shadowedBy }) => !shadowedBy && !path.includes(" ") && isWanted(path),
  );
  return files.map(({ path }) => ({ path, text: readText(join(folder, path)) }));
}

/** Scripts of a language whose helpers are nowhere to be found are left out, as their originals cannot run. */
export async function compareHandIns(folder: string, options: HandInOptions): Promise<TradeComparison[]> {
  const { helpers = dirname(resolve(folder)), wanted = (): boolean => true, onTrade, alter } = options;
  const languages = options.languages.filter((language) =>
    [folder, helpers].some((place) => existsSync(join(place, HELPERS[language]))),
  );
  const scripts = sourcesOf(folder, (path) => NPC_SCRIPT.test(path) && languages.includes(languageOf(path)!))
    .filter(({ text }) => HANDLER.test(text))
    .filter(({ path }, index) => wanted(path, index));
  if (scripts.length === 0) return [];
  const startUp = sourcesOf(folder, (path) => path === START_UP);
  const root = mkdtempSync(join(tmpdir(), "questhost-hand-ins-"));
  const [quests, world] = [join(root, "quests"), join(root, "world")];
  const originals: Partial<Record<Language, Original>> = {};
  const comparisons: TradeComparison[] = [];
  try {
    assemble(quests, folder, helpers, scripts);
    importQuests(quests, world);
    alter?.(world);
    const modules = [...startUp, ...sourcesOf(quests, (path) => path.startsWith(`${HELPERS.lua}/`))];
    originals.lua = new LuaOriginal(new Map(modules.map((source) => [source.path, source])));
    originals.perl = new PerlOriginal(sourcesOf(quests, (path) => path.startsWith(`${HELPERS.perl}/`)));
    const [library, hasLedger] = [new ScriptLibrary(new WorldFiles(world), false), isForLedger(quests)];
    for (const source of scripts) {
      for await (const comparison of play(source, originals[languageOf(source.path)!]!, library, hasLedger)) {
        comparisons.push(comparison);
        onTrade?.(comparison);
      }
    }
  } finally {
    for (const original of Object.values(originals)) original.close();
    rmSync(root, { recursive: true, force: true });
  }
  return comparisons;
}
