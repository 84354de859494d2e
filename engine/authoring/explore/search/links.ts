import { LONGEST_LINK } from "../../../core/world/links.ts";
import type { Npc } from "../../../core/world/npc.ts";
import type { Effect } from "../../../host/index.ts";
import type { Call, Step } from "../play/simulator.ts";

export interface Link {
  readonly npc: Npc;
  /** As it was shown, and what a click on it says. */
  readonly label: string;
  readonly phrase: string;
  /** By `saylink`, not by mere brackets. */
  readonly isMade: boolean;
  /** All that was said. */
  readonly speech: string;
  readonly call: Call;
}

const BRACKETED = /\[([^[\]]*\p{L}[^[\]]*)\]/gu;

/** Label to phrase. A phrase that is a command is not the NPC's to answer. */
export function linksOf(effect: Effect): [string, string][] {
  if (!/^(say|shout|emote|message)$/.test(effect.effect)) return [];
  const { text, links = {} } = effect as { text: string; links?: Record<string, string> };
  const labels = Array.from(text.matchAll(BRACKETED), ([, label]) => label!.trim());
  const plain = labels.filter(
    (label) => !Object.keys(links).some((made) => label.includes(made) || made.includes(label)),
  );
  const all = [...Object.entries(links), ...plain.map((label): [string, string] => [label, label])];
  return all.filter(([, phrase]) => /^[^#^]/.test(phrase) && phrase.length <= LONGEST_LINK);
}

/** The links that NPCs who are still there have offered. */
export function linksIn({ effects, causes }: Step): Link[] {
  return effects.flatMap((effect) => {
    const call = causes.get(effect);
    const npc = call?.frame.npc;
    if (!call || !npc?.isAlive || ("from" in effect && effect.from !== npc.name)) return [];
    return linksOf(effect).map(([label, phrase]) => ({
      npc,
      label,
      phrase,
      call,
      isMade: "links" in effect && effect.links?.[label] !== undefined,
      speech: (effect as { text: string }).text,
    }));
  });
}
