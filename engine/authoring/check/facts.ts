import { quest } from "../../core/definitions/classes.ts";
import type { Receiver } from "../../core/events/index.ts";
import type { Site } from "./finding.ts";
import type { Exports } from "./modules.ts";
import type { Script } from "./script.ts";
import { type Selection, selectionOf } from "./selection.ts";
import { type StoredUse, storedUses } from "./stored.ts";
import { keyOf, type Node, type NodeOf } from "./tree.ts";
import { gatherTriggers, type Triggers } from "./triggers.ts";
import { calledName, textOf } from "./values.ts";

/** Text as the script writes it, in which `UNKNOWN` stands for what is worked out as it runs. */
export interface Text {
  readonly text: string;
  readonly site: Site;
}

export interface SignalSent {
  readonly npcId: number;
  readonly value: number | undefined;
  readonly site: Site;
}

/** What the rules that span scripts need of one, so that its tree can be dropped. It is plain JSON. */
export interface Facts extends Triggers {
  readonly file: string;
  readonly kind: Receiver | undefined;
  readonly imports: readonly string[];
  readonly timersSet: Text[];
  /** Names of timers that it sets on some entity, with `SetTimer` or `settimer`'s owner. */
  readonly timersSetOnOthers: string[];
  /** Names of timers that it asks about: those serve as cooldowns without ever being handled. */
  readonly timersAsked: string[];
  readonly signalsSent: SignalSent[];
  /** `isMade` for a link that a call makes, rather than brackets. */
  readonly links: (Text & { readonly isMade?: boolean })[];
  /** The ids that it may give or spawn. */
  readonly idsGiven: readonly number[];
  readonly stored: readonly StoredUse[];
  readonly onTimer: Selection | undefined;
  readonly onSignal: Selection | undefined;
  readonly hasHandlers: boolean;
  readonly hearsSpeech: boolean;
  /** Its short strings, numbers and keys, as text. */
  readonly words: string[];
  readonly patterns: readonly (readonly [source: string, flags: string])[];
  /** It builds a pattern as it runs. */
  readonly hasUnknownPattern: boolean;
}

const LONGEST_WORD = 80;
const LINK = /\[([^[\]\0]*\p{L}[^[\]\0]*)\]/gu;
const SPEAKS = /^(say|emote|whisper|questsay)$/i;

/** The link itself where the text is a plain literal on one line, and else the whole argument. */
function siteOfLink({ source }: Script, argument: Node, link: string): Site {
  const site = source.site(argument);
  const before = source.parsed.code.slice(argument.start, argument.end).indexOf(link);
  if (before < 0) return site;
  const { line } = source.parsed.locate(argument.start + before);
  return line === site.line ? { ...site, column: site.column + before, length: link.length } : site;
}

function noteCall(script: Script, facts: Facts, call: NodeOf<"CallExpression">, spoken: Set<Node>): void {
  const { source, inference } = script;
  const [first, second, owner] = call.arguments;
  if (call.callee.type !== "MemberExpression" || !first) return;
  const name = calledName(call);
  const isOwn =
    inference.typeOf(call.callee.object)?.of === quest ||
    /^(npc|self)$/.test(inference.variableRead(call.callee.object)?.name ?? "");
  if (/^settimer(MS)?$/i.test(name) && inference.variableRead(first)?.name !== "timer") {
    if (isOwn && !owner) facts.timersSet.push({ text: textOf(script, first), site: source.site(first) });
    else facts.timersSetOnOthers.push(textOf(script, first));
  } else if (/^(hastimer|ispausedtimer|getremainingtimeMS)$/i.test(name)) {
    facts.timersAsked.push(textOf(script, first));
  } else if (isOwn && /^signal(with)?$/.test(name) && typeof inference.constant(first) === "number") {
    const value = name === "signal" ? 0 : second && inference.constant(second);
    const npcId = inference.constant(first) as number;
    facts.signalsSent.push({
      npcId,
      value: typeof value === "number" ? value : undefined,
      site: source.site(call.callee.property),
    });
  } else if (isOwn && name === "saylink") {
    spoken.add(first);
    const text = textOf(script, first);
    if (/^[^#^!\0][^\0]*$/.test(text)) facts.links.push({ text, site: source.site(first), isMade: true });
  } else if (isOwn && SPEAKS.test(name)) {
    for (const argument of call.arguments) {
      spoken.add(argument);
      for (const [whole, text] of textOf(script, argument).matchAll(LINK))
        facts.links.push({ text: text!.trim(), site: siteOfLink(script, argument, whole) });
    }
  }
}

function notePatterns({ source }: Script): Pick<Facts, "patterns" | "hasUnknownPattern"> {
  const patterns = source.nodes
    .all("Literal")
    .flatMap(({ value }) => (value instanceof RegExp ? [[value.source, value.flags] as const] : []));
  const made = [...source.nodes.all("NewExpression"), ...source.nodes.all("CallExpression")];
  // A plugin or a module that is missing may be what answers.
  const hasUnknownPattern = made.some(({ callee }) =>
    /^(RegExp|undefinedSub|unconverted)$/.test(source.codeOf(callee)),
  );
  return { patterns, hasUnknownPattern };
}

export function gatherFacts(script: Script, exports: Exports, idsGiven: readonly number[]): Facts {
  const { source, kind, modules, handlers } = script;
  const isExported = (event: string): boolean => exports.isOpen || exports.names.includes(event);
  const words = new Set<string>();
  const facts: Facts = {
    file: source.file,
    kind,
    imports: [...modules.imported],
    timersSet: [],
    timersSetOnOthers: [],
    timersAsked: [],
    signalsSent: [],
    links: [],
    idsGiven,
    stored: storedUses(script),
    ...gatherTriggers(script),
    onTimer: selectionOf(script, "EVENT_TIMER", ["timer"], isExported("EVENT_TIMER")),
    onSignal: selectionOf(script, "EVENT_SIGNAL", ["signal"], isExported("EVENT_SIGNAL")),
    hasHandlers: handlers.some(({ event, isCalled, isCallback }) => event && !isCalled && !isCallback),
    hearsSpeech: isExported("EVENT_SAY") || handlers.some(({ name }) => /^EVENT_(\w+_)?SAY$/.test(name)),
    words: [],
    ...notePatterns(script),
  };
  const spoken = new Set<Node>();
  for (const call of source.nodes.all("CallExpression")) noteCall(script, facts, call, spoken);
  for (const node of [...source.nodes.all("Literal"), ...source.nodes.all("TemplateLiteral")]) {
    const value = spoken.has(node) ? undefined : script.inference.constant(node);
    if (value !== undefined && String(value).length <= LONGEST_WORD) words.add(String(value));
  }
  for (const { properties } of source.nodes.all("ObjectExpression")) {
    for (const property of properties) if (property.type === "Property") words.add(keyOf(property) ?? "");
  }
  return { ...facts, words: [...words] };
}
