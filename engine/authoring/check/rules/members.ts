import { API_CLASSES, functionsOf } from "../../../api/index.ts";
import { closest, didYouMean, quote } from "../../../base/input/index.ts";
import { quest } from "../../../core/definitions/classes.ts";
import { splitName } from "../../../core/definitions/overloads.ts";
import { howToDeclare, perNames } from "../../../core/game/index.ts";
import { UNKNOWN_FUNCTION, UNKNOWN_METHOD, UNKNOWN_PROPERTY } from "../diagnostics/index.ts";
import { type Details, replacing } from "../finding.ts";
import type { Class } from "../inference.ts";
import type { Script } from "../script.ts";
import type { Source } from "../source.ts";
import { callOf, isTested, keyOf, type Node, type NodeOf, parentOf } from "../tree.ts";

const ON_EVERY_OBJECT: ReadonlySet<string> = new Set([
  "valid",
  "toJSON",
  ...Object.getOwnPropertyNames(Object.prototype),
]);

const members = perNames(() => new Map<Class, ReadonlySet<string>>());

/** What is only known to be a Mob may be an NPC or a player, so its subclasses' methods count. */
function possibleMembers(of: Class): ReadonlySet<string> {
  const known =
    members().get(of) ??
    new Set(API_CLASSES.filter((each) => each.isA(of)).flatMap((each) => [...functionsOf(each).keys()]));
  members().set(of, known);
  return known;
}

const hints = perNames(() => new Map<string, string>());

function hintFor(of: Class, name: string): string {
  const key = `${of.name}.${name}`;
  if (!hints().has(key)) {
    const owners = API_CLASSES.filter((each) => functionsOf(each).get(name)?.owner === each).map((each) => each.name);
    const offered = [...possibleMembers(of)].filter((each) => !functionsOf(of).get(each)?.isInternal);
    const getter = offered.find((each) => each.toLowerCase() === `get${name.toLowerCase()}`);
    const near = getter ?? closest(name, offered);
    const isSameWord = near?.toLowerCase() === name.toLowerCase();
    hints().set(
      key,
      owners.length > 0 && !isSameWord
        ? ` It belongs to ${owners.join(" and ")}.`
        : near
          ? ` Did you mean "${near}"?`
          : "",
    );
  }
  return hints().get(key)!;
}

/** A name that is wrong only in its letter case has one repair. Lua spells `quest`'s functions in its own way. */
function respelling(source: Source, node: Node, name: string, hint: string): Details {
  const right = /"(\w+)"/.exec(hint)?.[1];
  const site = source.site(node);
  const isLuaFunction =
    source.language === "lua" &&
    source
      .line(site.line)
      .slice(0, site.column - 1)
      .endsWith(".");
  const isCertain = right?.toLowerCase() === name.toLowerCase() && source.textAt(site) === name && !isLuaFunction;
  return isCertain ? { edits: [replacing(site, right)] } : {};
}

function checkMember(
  { source, inference }: Script,
  member: NodeOf<"MemberExpression">,
  name: string,
  probed: Set<string>,
): void {
  const table = inference.tableOf(member.object);
  if (table && !(name in table) && !isTested(member)) {
    const text = `${source.globalName(member.object)} has no constant ${quote(name)}.${didYouMean(name, Object.keys(table))}`;
    source.report(UNKNOWN_PROPERTY, member.property, text);
  }
  const type = inference.typeOf(member.object);
  if (!type || type.isList || possibleMembers(type.of).has(splitName(name).name) || ON_EVERY_OBJECT.has(name)) return;
  const call = callOf(member);
  const hint = hintFor(type.of, name);
  const parent = parentOf(member);
  if (call) {
    const [diagnostic, what] =
      type.of === quest
        ? [UNKNOWN_FUNCTION, "There is no quest function"]
        : [UNKNOWN_METHOD, `${type.of.name} has no method`];
    source.report(
      diagnostic,
      member.property,
      `${what} called ${quote(name)}.${howToDeclare(`${type.of.name}.${name}`, hint)}`,
      !call.optional && !probed.has(name),
      respelling(source, member.property, name, hint),
    );
  } else if (parent.type === "AssignmentExpression" && parent.left === member) {
    const advice = type.of === quest ? "" : " Keep your own values with SetEntityVariable, or in a Map.";
    source.report(
      UNKNOWN_PROPERTY,
      member.property,
      `${type.of.name} cannot be given a property ${quote(name)}.${advice}`,
    );
  } else {
    if (isTested(member)) probed.add(name);
    source.report(UNKNOWN_PROPERTY, member.property, `${type.of.name} has no property ${quote(name)}.${hint}`);
  }
}

export function checkMembers(script: Script): void {
  const probed = new Set<string>();
  for (const member of script.source.nodes.all("MemberExpression")) {
    const name = keyOf(member);
    if (name !== undefined) checkMember(script, member, name, probed);
  }
}
