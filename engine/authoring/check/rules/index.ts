import type { Facts } from "../facts.ts";
import type { Finding } from "../finding.ts";
import type { Neighbours } from "../neighbours.ts";
import type { Script } from "../script.ts";
import { checkCalls } from "./calls.ts";
import { checkConversion } from "./conversions.ts";
import { checkEvents } from "./events.ts";
import { checkLinks } from "./links.ts";
import { checkMembers } from "./members.ts";
import { checkNames } from "./names.ts";
import { checkPlace } from "./strays.ts";
import { checkSignals, checkTimers } from "./wiring.ts";

/** The rules that need one script, and what its modules export. What they find is cached with it. */
export const SCRIPT_RULES: readonly ((script: Script) => void)[] = [
  checkNames,
  checkMembers,
  checkCalls,
  checkEvents,
  checkConversion,
];

/** The rules that compare a script's facts with those of others. */
export const WORLD_RULES: readonly ((facts: Facts, neighbours: Neighbours) => Iterable<Finding>)[] = [
  checkTimers,
  checkSignals,
  checkLinks,
  checkPlace,
];
