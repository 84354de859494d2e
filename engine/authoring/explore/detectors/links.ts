import { quote } from "../../../base/input/index.ts";
import { actOf, type History, type Line, sayLine } from "../play/history.ts";
import type { Call, Play, Step } from "../play/simulator.ts";
import { phrasesMatching } from "../reading/phrases.ts";
import { type Link, linksIn, linksOf } from "../search/links.ts";
import { nameOf } from "../search/moves.ts";
import { describeWorld, variablesOf } from "../search/state.ts";
import type { Site } from "../types.ts";
import { type Claim, type Context, type Detector, isFromEqemu, Shortlist, sourceLine } from "./detector.ts";
import { doubtAbout, misspelling, plain } from "./link-doubts.ts";

interface Offer {
  readonly history: History;
  readonly link: Link;
}

const MOST_OFFERS = 6;
const MOST_SETUPS = 12;
const SHORTEST_NAME = 4;

function keyOf(npc: unknown, phrase: unknown): string {
  return `${npc}\n${phrase}`;
}

/** A click on an item's link shows the item, and says nothing. */
function showsAnItem({ label }: Link, { calls }: Step): boolean {
  const isItsCall = ({ definition, result }: Call): boolean =>
    /varlink|item_?link/i.test(definition.name) && String(result).includes(label);
  return /^item \d+$/.test(label) || calls.some(isItsCall);
}

export class DeadLinks implements Detector {
  private readonly offers: Shortlist<Offer> = new Shortlist(MOST_OFFERS);
  /** By NPC and phrase: the histories after which saying it had a reaction. */
  private readonly answeredAfter: Map<string, Set<History>> = new Map();
  private readonly setups: Map<string, readonly Line[]> = new Map();

  constructor(private readonly context: Context) {}

  watch(step: Step, changesState: boolean): void {
    const { history, move, effects } = step;
    const { event, npc, text } = actOf(move);
    if (event === "say" && (effects.length > 0 || changesState)) {
      const key = keyOf(npc, text);
      this.answeredAfter.set(key, (this.answeredAfter.get(key) ?? new Set<History>()).add(history.parent!.equal));
      if (move.setup.length > 0 && this.setups.size < MOST_SETUPS)
        this.setups.set(JSON.stringify(move.setup), move.setup);
    }
    for (const link of linksIn(step)) {
      const isOurs = this.context.participants.has(link.call.frame.script.file);
      if (isOurs && !link.npc.isEngaged && !showsAnItem(link, step))
        this.offers.add(keyOf(nameOf(link.npc), link.phrase), { history, link });
    }
  }

  claims(): Claim[] {
    return this.offers.groups.flatMap((offers) => (this.isDead(offers) ? [this.claim(offers[0]!)] : []));
  }

  /** A link that the script listens for may be waiting for the player to do something first. */
  private isDead(offers: readonly Offer[]): boolean {
    const { history, link } = offers[0]!;
    const answered = this.answeredAfter.get(keyOf(nameOf(link.npc), link.phrase));
    if (offers.some((offer) => answered?.has(offer.history.equal) || this.reacts(offer, []))) return false;
    if (!this.context.simulator.goTo(history) || this.isForAnother(link)) return false;
    if (!this.isListenedFor(link)) return !answered;
    let wasAnswered = false;
    for (let before = history.parent; before; before = before.parent)
      wasAnswered ||= answered?.has(before.equal) === true;
    return wasAnswered && ![...this.setups.values()].some((setup) => this.reacts({ history, link }, setup));
  }

  private reacts({ history, link }: Offer, setup: readonly Line[]): boolean {
    const { simulator, participants } = this.context;
    if (!simulator.goTo(history) || !simulator.playAll(setup)) return true;
    const before = describeWorld(simulator) + variablesOf(simulator, participants);
    const [click] = simulator.playAll([sayLine(nameOf(link.npc), link.phrase)]) ?? [];
    return click?.effects.length !== 0 || before !== describeWorld(simulator) + variablesOf(simulator, participants);
  }

  private isListenedFor({ phrase, call }: Link): boolean {
    const { simulator, participants } = this.context;
    const { file } = call.frame.script;
    const patterns = (participants.codeOf(file)?.patterns ?? []).filter(({ pattern }) =>
      phrasesMatching(pattern).some((each) => plain(each).length > 1),
    );
    const list = patterns.map(({ pattern, flags }) => `/${pattern}/${flags}`).join();
    if (simulator.peek(file, `[${list}].some((pattern) => pattern.test(${JSON.stringify(phrase)}))`) !== false)
      return true;
    const sought = participants.codeOf(file)?.sought ?? [];
    return sought.some((word) => plain(word).length > 1 && plain(phrase).includes(plain(word)));
  }

  /** "Tell the smith [I sent you]." */
  private isForAnother({ speech, phrase, npc, call }: Link): boolean {
    const said = new Set(plain(speech).split(" "));
    const own = plain(npc.name).split(" ");
    const isNamed = (file: string): boolean =>
      plain(file.slice(file.lastIndexOf("/"), file.lastIndexOf(".")))
        .split(" ")
        .some((word) => word.length >= SHORTEST_NAME && said.has(word) && !own.includes(word));
    const listensFor = (text: string): boolean =>
      Array.from(text.matchAll(/\/([^/\n]+)\/i?\.test\(/g), ([, pattern]) => phrasesMatching(pattern!))
        .flat()
        .some((each) => plain(each) !== "" && plain(phrase).includes(plain(each)));
    const texts = this.context.neighbours.textsIn(npc.zone.shortName);
    return texts.some(([file, text]) => file !== call.frame.script.file && isNamed(file) && listensFor(text));
  }

  /** The line on which the link is written, which in a long speech is not the call's. */
  private siteOf({ call: { site }, label }: Link): Site {
    const lines = this.context.participants.codeOf(site.file)?.compiled.source.split("\n") ?? [];
    const found = lines.flatMap((text, index) => (text.includes(`[${label}]`) ? [index + 1] : []));
    return { file: site.file, line: found.find((line) => line >= site.line) ?? found.at(-1) ?? site.line };
  }

  private listenedFor({ call }: Link): string[] {
    const { patterns = [], sought = [] } = this.context.participants.codeOf(call.frame.script.file) ?? {};
    return [...patterns.flatMap(({ pattern }) => phrasesMatching(pattern)), ...sought];
  }

  private claim({ history, link }: Offer): Claim {
    const { npc, label, phrase } = link;
    const site = this.siteOf(link);
    const listenedFor = this.listenedFor(link);
    const near = misspelling(phrase, listenedFor) ?? listenedFor.find((each) => plain(each).includes(plain(phrase)));
    const hint = near === undefined || near === phrase ? "" : ` It listens for ${quote(near)}.`;
    const isOffered = ({ effects }: Play): boolean => effects.flatMap(linksOf).some(([, each]) => each === phrase);
    return {
      finding: "dead-link",
      ...site,
      doubt: isFromEqemu(this.context.simulator.engine.world.config) ? doubtAbout(link, listenedFor) : undefined,
      causes: [`${site.file} ${phrase}`, `${phrase} ${sourceLine(this.context, site)}`],
      text: `${npc.name} offers [${label}], and does nothing when a player says ${quote(phrase)}.${hint}`,
      opening: history.opening,
      lines: history.lines,
      ending: [sayLine(nameOf(npc), phrase)],
      shows: (plays) => plays.at(-1)!.effects.length === 0 && isOffered(plays.at(-2)!),
    };
  }
}
