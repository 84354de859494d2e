import type { MessageEffect, SpeechEffect } from "../../protocol/effects.ts";

const MOST_REMEMBERED = 1024;
const MOST_UNSPOKEN = 64;
/** EQEmu's own bound on what a link can say. */
export const LONGEST_LINK = 256;

/** The links of `quest.saylink`, whose label need not be what a click on it says. */
export class SayLinks {
  private readonly phrases: Map<string, string> = new Map();
  private unspoken: string[] = [];

  add(label: string, phrase: string): void {
    this.phrases.delete(label);
    this.phrases.set(label, phrase);
    if (this.phrases.size > MOST_REMEMBERED) this.phrases.delete(this.phrases.keys().next().value!);
    if (this.unspoken.push(label) > MOST_UNSPOKEN) this.unspoken.shift();
  }

  /** What a click says. A link that is only [brackets] says its own text. */
  phraseOf(label: string): string {
    const bare = label.replace(/^\[(.*)\]$/s, "$1");
    return this.phrases.get(label) ?? this.phrases.get(bare) ?? bare;
  }

  /** Tells the game which parts of a text are the links that were just made. */
  attach<Said extends SpeechEffect | MessageEffect>(effect: Said): Said {
    if (this.unspoken.length === 0) return effect;
    const shown = this.unspoken.filter((label) => effect.text.includes(label));
    this.unspoken = this.unspoken.filter((label) => !shown.includes(label));
    if (shown.length > 0) effect.links = Object.fromEntries(shown.map((label) => [label, this.phraseOf(label)]));
    return effect;
  }
}
