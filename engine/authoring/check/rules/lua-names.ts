import { functionsOf } from "../../../api/index.ts";
import { quest } from "../../../core/definitions/classes.ts";
import { questFunctionNames } from "../../../translators/lua/catalog.ts";
import { NOT_IN_EQEMU } from "../diagnostics/index.ts";
import { warningAt } from "../finding.ts";
import type { Script } from "../script.ts";

/** Functions that EQEmu gives to Perl alone, beside those that Lua has under another name. */
const PERL_ONLY = new Set(
  `faction forcedooropen forcedoorclose toggledoorstate isdooropen has_zone_flag set_zone_flag clear_zone_flag pvp ding
  surname save write varlink summonitem createitem getinventoryslotid setskill addskill setlanguage LearnRecipe traindisc
  npcrace playerrace npcgender playergender npctexture playertexture npcsize playersize isnpcspawned countspawnednpcs addloot
  SetRunning IsRunning givecash exp level say shout shout2 emote me echo gmsay taskselector settimer movepc movegrp
  MovePCInstance itemlink permaclass permarace permagender changedeity setallskill incstat setstat sethp settarget
  npcfeature playerfeature gmmove`.split(/\s+/),
);
const CALL = /^(?:(?!--).)*?\beq\.(\w+)\s*\(/;

let luaNames: ReadonlySet<string> | undefined;

/** Calls by Perl's names, which questhost accepts from Lua and EQEmu does not. */
export function checkLuaNames({ source }: Script): void {
  if (source.language !== "lua") return;
  luaNames ??= new Set(questFunctionNames());
  const isPerls = (name: string): boolean =>
    !luaNames!.has(name) && (PERL_ONLY.has(name) || functionsOf(quest).get(name)?.lua !== undefined);
  const names = new Set(Array.from(source.text.matchAll(/\beq\.(\w+)/g), ([, name]) => name!));
  if (![...names].some(isPerls)) return;
  for (const call of source.nodes.all("CallExpression")) {
    if (call.callee.type !== "MemberExpression" || source.globalName(call.callee.object) !== "quest") continue;
    const site = source.site(call.callee.object);
    const name = CALL.exec(source.line(site.line).slice(site.column - 1))?.[1];
    if (!name || !isPerls(name) || !source.codeOf(call.callee).startsWith(`quest.${name}`)) continue;
    const own = functionsOf(quest).get(name)?.lua ?? (name === "settimer" ? "set_timer, in milliseconds" : undefined);
    const text = `EQEmu has no eq.${name} and would stop here, though questhost runs it.${own ? ` Its Lua has eq.${own}.` : ""}`;
    source.findings.push(warningAt(NOT_IN_EQEMU, site, text));
  }
}
