import type { Facts } from "../facts.ts";
import type { Finding } from "../finding.ts";
import type { Neighbours } from "../neighbours.ts";
import type { Script } from "../script.ts";
import { checkBranches } from "./branches.ts";
import { checkCalls } from "./calls.ts";
import { checkComparisons } from "./comparisons.ts";
import { checkConversion } from "./conversions.ts";
import { checkEvents } from "./events.ts";
import { checkFlags } from "./flags.ts";
import { checkLinks } from "./links.ts";
import { checkLuaNames } from "./lua-names.ts";
import { checkMembers } from "./members.ts";
import { checkNames } from "./names.ts";
import { checkOwnCalls } from "./own-calls.ts";
import { checkQuantities } from "./quantities.ts";
import { checkText } from "./speech.ts";
import { checkPlace } from "./strays.ts";
import { checkTrades } from "./trades.ts";
import { checkTriggers } from "./triggers.ts";
import { checkUnset } from "./unset.ts";
import { checkSignals, checkTimers } from "./wiring.ts";

/** The rules that need one script, and what its modules export. What they find is cached with it. */
export const SCRIPT_RULES: readonly ((script: Script) => void)[] = [
  checkNames,
  checkMembers,
  checkCalls,
  checkEvents,
  checkConversion,
  checkLuaNames,
  checkOwnCalls,
  checkText,
  checkBranches,
  checkComparisons,
  checkUnset,
  checkQuantities,
  checkTrades,
];

/** The rules that compare a script's facts with those of others. */
export const WORLD_RULES: readonly ((facts: Facts, neighbours: Neighbours) => Iterable<Finding>)[] = [
  checkTimers,
  checkSignals,
  checkTriggers,
  checkFlags,
  checkLinks,
  checkPlace,
];
