// What players read, and what they must type.

import { plural, quote, thousands } from "../../../base/input/index.ts";
import { BAD_FORMAT, BAD_PHRASE, ID_IN_SPEECH, LONG_SPEECH, UNINTERPOLATED } from "../diagnostics/index.ts";
import { type Details, replacing, type Site, warningAt } from "../finding.ts";
import { VARIABLE_NAMES } from "../inference.ts";
import type { Script } from "../script.ts";
import { type Call, keyOf, type Node, parentOf } from "../tree.ts";
import { bare, calledName, comparisonOf, isSpeechOfPlayer, nameNode, patternTest, textOf, UNKNOWN } from "../values.ts";

const SPEECH =
  "say Say emote Emote shout Shout shout2 whisper QuestSay Message message echo ze we me popup Popup".split(" ");
/** EQEmu copies these, and Lua's `Say`, into a buffer of 1,000 bytes. */
const CUT_SHORT = /^(emote|shout)$/i;
const LONGEST_SPEECH = 999;
const DEEPEST_TEXT = 50;
const NUMBERS_FOR_NAMES = /^Get(?:Base)?(Race|Class|Deity)$/;
const CODE = /\b(?:e\.(?:self|other)[:.]\w+\(|eq\.\w+\(|(?:quest|plugin)::\w+|\$\w+->\w+)/;
const PLACEHOLDER = /%[-+ #0]*\d*(?:\.\d+)?[a-zA-Z%]/g;

interface Piece {
  readonly node: Node;
  /** Nothing for a value that is filled in. */
  readonly text?: string;
  readonly isFormat?: boolean;
}

function isFormatCall({ source }: Script, node: Call): boolean {
  return /^(string\.format|sprintf)$/.test(source.codeOf(node.callee));
}

function piecesOf(script: Script, whole: Node, depth: number = 0): Piece[] {
  const node = bare(whole);
  const of = (each: Node | undefined): Piece[] => (each ? piecesOf(script, each, depth + 1) : []);
  if (depth > DEEPEST_TEXT) return [];
  if (node.type === "Literal") return typeof node.value === "string" ? [{ node, text: node.value }] : [];
  if (node.type === "TemplateLiteral")
    return node.quasis.flatMap(({ value }, index) => [
      { node, text: value.cooked ?? "" },
      ...of(node.expressions[index]),
    ]);
  if (node.type === "BinaryExpression" && node.operator === "+") return [...of(node.left), ...of(node.right)];
  if (node.type === "ConditionalExpression") return [...of(node.consequent), ...of(node.alternate)];
  if (node.type === "CallExpression" && isFormatCall(script, node))
    return node.arguments.flatMap(of).map((piece) => ({ ...piece, isFormat: true }));
  return node.type === "CallExpression" && calledName(node) === "ChooseRandom"
    ? node.arguments.flatMap(of)
    : [{ node }];
}

/** Where some text of a string stands in the author's file. */
function siteOf({ source }: Script, node: Node, text: string): Site {
  const site = source.site(node);
  const index = source.line(site.line).indexOf(text, site.column - 1);
  return index < 0 ? site : { ...site, column: index + 1, length: text.length };
}

function advice({ source }: Script, name: string): string {
  if (source.language === "perl") return "Use double quotes.";
  if (source.language !== "lua") return `Use backticks, and write \${${name}}.`;
  const getter = { name: "GetCleanName", class: "GetClassName", race: "GetRaceName" }[name];
  return `Join the value to the text with two dots${getter ? `: " .. e.other:${getter}() .. "` : ""}.`;
}

function checkPiece(script: Script, { node, text, isFormat }: Piece): void {
  const { source, inference } = script;
  const warn = (part: string, message: string, details?: Details): void => {
    source.findings.push(warningAt(UNINTERPOLATED, siteOf(script, node, part), message, details));
  };
  if (text === undefined) {
    const kind = node.type === "CallExpression" ? NUMBERS_FOR_NAMES.exec(calledName(node))?.[1] : undefined;
    if (kind)
      source.warn(
        ID_IN_SPEECH,
        nameNode(node as Call),
        `${calledName(node as Call)} gives a number, which players will read. Did you mean Get${kind}Name?`,
      );
    const type = source.language === "perl" ? inference.typeOf(node) : undefined;
    if (type && !type.isList && !/^\)?\}->/.test(source.parsed.code.slice(node.end, node.end + 4)))
      source.warn(ID_IN_SPEECH, node, "This is an object, so players will read its address and not its name.");
    return;
  }
  const method = source.language === "perl" ? /^->\w+/.exec(text)?.[0] : undefined;
  if (method)
    warn(method, `Perl calls no method inside a string, so players read "${method}". Join the call with a dot.`);
  const code = CODE.exec(text)?.[0];
  if (code) warn(code, `${quote(code)} is inside the string, so players read it as it is. Is a quote missing?`);
  for (const [whole, name] of code ? [] : text.matchAll(/\$([a-zA-Z_]\w+)/g)) {
    const isKnown =
      VARIABLE_NAMES.has(name!.toLowerCase()) || source.references.some(({ identifier }) => identifier.name === name);
    if (isKnown) warn(whole, `Nothing fills in ${whole} here, so players read it as it is. ${advice(script, name!)}`);
  }
  if (!isFormat && /(?<![\d%])%s\b/.test(text)) warn("%s", "Nothing fills in %s here, so players read it as it is.");
}

function checkSpeech(script: Script, call: Call): void {
  const { source } = script;
  for (const argument of call.arguments) {
    for (const piece of piecesOf(script, argument)) checkPiece(script, piece);
    const { length } = textOf(script, argument).replaceAll(UNKNOWN, "");
    if (length <= LONGEST_SPEECH || /popup/i.test(calledName(call))) continue;
    const isCut = CUT_SHORT.test(calledName(call)) || (source.language === "lua" && /^say$/i.test(calledName(call)));
    const text = `This has ${thousands(length)} characters, and EQEmu ${isCut ? "cuts" : "may cut"} it after ${LONGEST_SPEECH}. Split it.`;
    source.warn(LONG_SPEECH, nameNode(call), text, {
      cause: "length",
      isDoubtful: !isCut && length <= 2 * LONGEST_SPEECH,
    });
  }
}

/** `"Hello ${name}"`, where backticks were meant. */
function checkQuotes(script: Script): void {
  const { source } = script;
  if (source.language || !source.parsed.code.includes("${")) return;
  for (const node of source.nodes.all("Literal")) {
    const [whole, name] = (typeof node.value === "string" && /\$\{\s*([\w$]+)[^{}]*\}/.exec(node.value)) || [];
    if (!whole) continue;
    const site = source.site(node);
    const written = source.textAt(site);
    const names = Array.from(written.matchAll(/\$\{([^}]*)\}?/g), ([, each]) => each!);
    const isCertain =
      written === node.raw &&
      !written.includes("`") &&
      parentOf(node).type === "CallExpression" &&
      SPEECH.includes(calledName(parentOf(node) as Call)) &&
      names.every((each) => source.isInScope(each, node));
    const text = `Plain quotes do not fill in \${${name}}. Use backticks.`;
    const edits = [
      replacing({ ...site, length: 1 }, "`"),
      replacing({ ...site, column: site.column + site.length - 1, length: 1 }, "`"),
    ];
    source.findings.push(warningAt(UNINTERPOLATED, siteOf(script, node, whole), text, isCertain ? { edits } : {}));
  }
}

function checkFormat(script: Script, call: Call): void {
  const [format, ...values] = call.arguments;
  const text = format ? textOf(script, format) : UNKNOWN;
  if (text === UNKNOWN || values.some(({ type }) => type === "SpreadElement")) return;
  const wanted = (text.match(PLACEHOLDER) ?? []).filter((each) => each !== "%%").length;
  if (wanted === values.length) return;
  const outcome =
    wanted < values.length
      ? "so a value is left out"
      : script.source.language === "lua"
        ? "so Lua stops here"
        : "so a place stays empty";
  const message = `The format has ${plural(wanted, "place")} for ${plural(values.length, "value")}, ${outcome}.`;
  script.source.warn(BAD_FORMAT, nameNode(call), message, { isDoubtful: wanted < values.length });
}

function checkPhrases(script: Script): void {
  const { source, inference } = script;
  const anyCase = { lua: 'e.message:findi("hail")', perl: "$text =~ /hail/i", javascript: "/hail/i.test(text)" };
  const missesHail = `Players say "Hail", with a capital and often a name, so this misses it. Write ${anyCase[source.language ?? "javascript"]}.`;
  const empty = "This phrase is empty, so it matches whatever a player says.";
  for (const call of script.callsOf("test")) {
    const test = patternTest(call);
    if (!test || !isSpeechOfPlayer(script, test.subject)) continue;
    if (/^\(\?:\)$|^\||[^\\]\|$|\|\|/.test(test.source)) source.warn(BAD_PHRASE, test.pattern, empty);
    else if (/^\^?hail\W*$/.test(test.source) && !test.flags.includes("i"))
      source.warn(BAD_PHRASE, test.pattern, missesHail);
    else if (/^\[[a-z]+( [a-z]+)+\]$|^\[[a-z]{4,}\]$/i.test(test.source))
      source.warn(
        BAD_PHRASE,
        test.pattern,
        "In a pattern, brackets match any one of their letters, so nearly all speech matches. Leave them out.",
      );
  }
  for (const call of script.callsOf("findi")) {
    if (call.arguments[1] && inference.constant(call.arguments[1]) === "") source.warn(BAD_PHRASE, call, empty);
  }
  for (const call of script.callsOf("includes", "startsWith")) {
    const [callee, phrase] = [call.callee, call.arguments[0] && inference.constant(call.arguments[0])];
    if (callee.type !== "MemberExpression" || typeof phrase !== "string") continue;
    const { object } = callee;
    const isLowered =
      object.type === "CallExpression" &&
      object.callee.type === "MemberExpression" &&
      keyOf(object.callee) === "toLowerCase";
    if (isLowered && phrase !== phrase.toLowerCase())
      source.warn(BAD_PHRASE, call.arguments[0]!, "Text in lower case never holds a capital, so this never matches.");
    if (isSpeechOfPlayer(script, object) && /^(hail)?$/.test(phrase))
      source.warn(BAD_PHRASE, call.arguments[0]!, phrase ? missesHail : empty);
  }
  for (const node of source.nodes.all("BinaryExpression")) {
    const comparison = comparisonOf(script, node);
    if (comparison?.value === "hail" && isSpeechOfPlayer(script, comparison.subject))
      source.warn(BAD_PHRASE, comparison.valueNode, missesHail);
  }
}

export function checkText(script: Script): void {
  for (const call of script.callsOf(...SPEECH)) if (call.callee.type === "MemberExpression") checkSpeech(script, call);
  for (const call of script.callsOf("format", "sprintf")) if (isFormatCall(script, call)) checkFormat(script, call);
  checkQuotes(script);
  checkPhrases(script);
}
