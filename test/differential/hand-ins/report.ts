import { printable } from "../../../cli/terminal/index.ts";
import { languageOf } from "../../../engine/translators/layout.ts";
import { printTable } from "../../bench/measure.ts";
import { isFree, isRewarded, type TradeComparison } from "./compare.ts";
import { goodsOf, KINDS } from "./offers.ts";

const LONGEST_LINE = 300;
const HEADS = ["Scripts", "Trades", "Agree", "Rewarded", "Both fail", "Differ", "Free in the source", "Free only here"];

let lastShown: string | undefined;

/** Prints the first difference of each script. */
export function showTrade({ source, offer, original, hosted, verdict }: TradeComparison): void {
  if (verdict !== "differs" || source === lastShown) return;
  lastShown = source;
  const lines = [
    `${source}: ${offer.kind} hand-in of ${JSON.stringify(goodsOf(offer))} differs`,
    `  - ${JSON.stringify(original)}`,
    `  + ${JSON.stringify(hosted)}`,
  ];
  for (const line of lines) console.log(printable(line).slice(0, LONGEST_LINE));
}

function figures(trades: readonly TradeComparison[]): (string | number)[] {
  const count = (test: (trade: TradeComparison) => boolean): number => trades.filter(test).length;
  const agreeing = count(({ verdict }) => verdict === "agrees");
  // Where a bug of the source stops both sides, there is no outcome to compare.
  const compared = count(({ verdict }) => verdict !== "both fail");
  return [
    new Set(trades.map(({ source }) => source)).size,
    trades.length,
    `${agreeing} (${((100 * agreeing) / (compared || 1)).toFixed(2)}%)`,
    count(({ original }) => isRewarded(original)),
    count(({ verdict }) => verdict === "both fail"),
    count(({ verdict }) => verdict === "differs"),
    count(({ original }) => isFree(original)),
    count(({ original, hosted }) => isFree(hosted) && !isFree(original)),
  ];
}

export function summariseTrades(trades: readonly TradeComparison[], languages: readonly string[]): void {
  if (trades.length === 0) {
    console.log("No hand-in was played. If plugins/ and lua_modules/ are elsewhere, name their folder with --helpers.");
    return;
  }
  printTable("Hand-ins with the server's own helpers (free: rewarded, and all handed back)", [
    ["", ...HEADS],
    ...languages.map((name) => [name, ...figures(trades.filter(({ source }) => languageOf(source) === name))]),
    ...KINDS.map((kind) => [kind, ...figures(trades.filter(({ offer }) => offer.kind === kind))]),
    ["all", ...figures(trades)],
  ]);
}
