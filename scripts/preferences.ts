// What a customer can choose for themselves. The window for it is generated.

import { preference } from "questhost/preferences";

const WHITE = 0;

export const confirmPurchases = preference.toggle("confirm_purchases", {
  category: "Shopping",
  description: "Ask before any coins are spent.",
});

export const usualAmount = preference.numeric("usual_amount", {
  category: "Shopping",
  description: "How many a shop offers at first.",
  minimum: 1,
  maximum: 5,
  default: 1,
});

export const nickname = preference.name("nickname", {
  category: "Character",
  description: "What the market calls you.",
  apply_updated: (client, name) => client.Message(WHITE, `Word gets round that you go by ${name}.`),
});

export const inkColor = preference.color("ink", {
  category: "Character",
  description: "The colour of your name in ledgers.",
  default: "f2b84b",
});

export const greeting = preference.choice("greeting", {
  category: "Character",
  choices: ["Evening", "Ahoy", "Fair winds"],
  default: "Evening",
});
