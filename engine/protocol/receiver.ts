/** A kind of script. */
export type Receiver = "npc" | "player" | "zone" | "item" | "spell" | "encounter" | "bot" | "merc";
