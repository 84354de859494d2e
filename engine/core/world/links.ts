// The links of `quest.saylink`, whose label need not be what a click on it says. A script holds only the label, so
// this file works out which link a piece of text means, and which one a click means.

import type { MessageEffect, SpeechEffect } from "../../protocol/effects.ts";
import { HOST, Shares } from "../../protocol/shares.ts";
import type { Frame } from "../runtime/frame.ts";

const MOST_REMEMBERED = 4096;
const MOST_UNSPOKEN = 64;
const MOST_PER_SCRIPT = 128;
/** EQEmu's own bound on what a link can say. */
export const LONGEST_LINK = 256;

/** An invisible character. Where one script holds several links of one label, the later ones end in some of these. */
const MARK = "\u2063";
const WORD_LETTER = /[\p{L}\p{N}]/u;
const ANY = "*";

/**
 * `fresh`: the handler that made it is running, and has not spoken it. `kept`: that handler ended without speaking
 * it, so the script may have stored it. `spent`: that handler spoke it.
 */
type LinkState = "fresh" | "kept" | "spent";

export interface Link {
  /** The label and its marks, as the script holds it. */
  readonly held: string;
  phrase: string;
  state: LinkState;
  /** The start of the speech that spent it. */
  speech: string;
}

export function withoutMarks(text: string): string {
  return text.replaceAll(MARK, "");
}

/** Where the text has the label with exactly these marks, and if `isWhole` not as part of a longer word; or -1. */
function placeOf(text: string, held: string, isWhole: boolean): number {
  const joins = (edge: string, neighbour: string = ""): boolean =>
    isWhole && WORD_LETTER.test(edge) && WORD_LETTER.test(neighbour);
  for (let at = text.indexOf(held); at >= 0; at = text.indexOf(held, at + held.length)) {
    const next = text[at + held.length];
    if (next !== MARK && !joins(held[0]!, text[at - 1]) && !joins(held.at(-1)!, next)) return at;
  }
  return -1;
}

function shows(text: string, held: string, isWhole: boolean): boolean {
  return placeOf(text, held, isWhole) >= 0;
}

/** Each link by its key in an effect's `links`: its label, with a mark for each namesake before it in the text. */
function keyed(links: readonly Link[], text: string): [string, Link][] {
  const places = new Map(links.map((link) => [link, placeOf(text, link.held, link.state !== "fresh")]));
  return links.map((link) => {
    const label = withoutMarks(link.held);
    const earlier = links.filter((each) => places.get(each)! < places.get(link)! && withoutMarks(each.held) === label);
    return [label + MARK.repeat(earlier.length), link];
  });
}

/** The label of a spent link is an ordinary word again, unless it is in brackets or the same speech is repeated. */
function isMeant({ held, state, speech }: Link, text: string): boolean {
  if (state !== "spent" || held.endsWith(MARK)) return shows(text, held, state !== "fresh");
  return shows(text, held, true) && (text.includes(`[${held}]`) || text.slice(0, LONGEST_LINK) === speech);
}

function offerKey(label: string, player: string, npcId: number | typeof ANY): string {
  return player === ANY && npcId === ANY ? label : `${MARK}${player} ${npcId} ${label}`;
}

export class SayLinks {
  /** By label, and by label with who offered it to whom. */
  private readonly phrases: Map<string, string> = new Map();
  /** The script behind each of `phrases`. */
  private readonly holders: Map<string, string> = new Map();
  private readonly shares: Shares = new Shares();
  /** The labels that nobody has spoken yet. A script may have handed one to another. */
  private unspoken: string[] = [];
  /** By script file, oldest first. */
  private readonly made: Map<string, Link[]> = new Map();

  /** Returns the text that stands for the link. */
  add(frame: Frame, label: string, phrase: string): string {
    const { runner } = frame.zone;
    const links = this.made.get(frame.script.file) ?? [];
    this.made.set(frame.script.file, links);
    runner.charge(links.length);
    const namesakes = links.filter(({ held }) => held.startsWith(label) && withoutMarks(held) === label);
    let link = namesakes.find((each) => each.phrase === phrase) ?? namesakes.find(({ state }) => state === "spent");
    if (!link) {
      let held = label;
      while (namesakes.some((each) => each.held === held)) held += MARK;
      link = { held, phrase, state: "fresh", speech: "" };
      const spent = links.findIndex(({ state }) => state === "spent");
      if (links.push(link) > MOST_PER_SCRIPT) links.splice(Math.max(0, spent), 1);
    }
    const added = Object.assign(link, { phrase, state: "fresh" as LinkState });
    runner.defer(() => {
      if (added.state === "fresh") added.state = "kept";
    });
    this.remember(label, phrase, frame.script.file);
    this.unspoken = [...this.unspoken.filter((each) => each !== label), label].slice(-MOST_UNSPOKEN);
    return link.held;
  }

  /** What a click says: the phrase that best fits who clicks and who hears. Mere [brackets] say their own text. */
  phraseOf(label: string, player: string, npcId: number = 0): string {
    const bare = label.replace(/^\[(.*)\]$/s, "$1");
    const offers = [
      [player, npcId],
      [player, 0],
      [ANY, npcId],
      [player, ANY],
      [ANY, ANY],
    ] as const;
    const keys = [label, bare].flatMap((shown) => offers.map(([to, by]) => offerKey(shown, to, by)));
    return keys.map((key) => this.phrases.get(key)).find((phrase) => phrase !== undefined) ?? bare;
  }

  /** Tells the game which parts of a text are links. `frame` is the handler that speaks, if one is running. */
  attach<Said extends SpeechEffect | MessageEffect>(effect: Said, frame: Frame | undefined, speakerId?: number): Said {
    const own = frame && this.made.get(frame.script.file);
    if (!own && this.unspoken.length === 0) return effect;
    const { text } = effect;
    frame?.zone.runner.charge(own?.length ?? 0);
    const handed = this.unspoken.filter((label) => shows(text, label, true) && this.phrases.has(label));
    const found = new Map(handed.map((label) => [label, this.phrases.get(label)!]));
    for (const [key, link] of keyed(own?.filter((each) => isMeant(each, text)) ?? [], text)) {
      found.set(key, link.phrase);
      if (link.state === "fresh") Object.assign(link, { state: "spent", speech: text.slice(0, LONGEST_LINK) });
    }
    if (found.size === 0) return effect;
    this.unspoken = this.unspoken.filter((label) => !found.has(label));
    const player = effect.effect === "message" ? effect.to : (frame?.client?.name ?? ANY);
    const npcId = speakerId ?? frame?.npc?.id ?? 0;
    const offers = [
      [player, npcId],
      [ANY, npcId],
      [player, ANY],
      [ANY, ANY],
    ] as const;
    for (const [label, phrase] of found)
      for (const [to, by] of offers) this.remember(offerKey(label, to, by), phrase, frame?.script.file ?? HOST);
    effect.links = Object.fromEntries(found);
    return effect;
  }

  private remember(key: string, phrase: string, holder: string): void {
    this.forget(key);
    this.phrases.set(key, phrase);
    this.holders.set(key, holder);
    this.shares.add(holder, 1);
    if (this.phrases.size > MOST_REMEMBERED) this.forget(this.spareKey());
  }

  private forget(key: string): void {
    this.shares.add(this.holders.get(key) ?? HOST, -1);
    this.phrases.delete(key);
    this.holders.delete(key);
  }

  /** The oldest of the script that has most. */
  private spareKey(): string {
    const { top, most, hosts } = this.shares.standing(HOST, this.phrases.size);
    if (most > hosts) for (const [key, holder] of this.holders) if (holder === top) return key;
    return this.phrases.keys().next().value!;
  }
}
