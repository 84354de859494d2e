/** Who decides what goes back after a hand-in. docs/guides/hand-ins.md compares them. */
export const HAND_IN_RULES = ["questhost", "eqemu", "eqemu_legacy"] as const;
export type HandInRules = (typeof HAND_IN_RULES)[number];

/** Each in a few words, for the tools' summaries. */
export const HAND_IN_MEANINGS: Readonly<Record<HandInRules, string>> = {
  questhost: "what no check takes goes back",
  eqemu: "EQEmu since February 2025, where what no check takes goes back",
  eqemu_legacy: "EQEmu before February 2025, where the NPC keeps what no script gives back",
};
