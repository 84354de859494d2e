// Mistakes that only the game data shows.

import { handler, warning } from "./define.ts";

const ITEMS = [
  { id: 1001, name: "Ferry Ticket" },
  { id: 1002, name: "Rusty Anchor" },
];
const wants = (id: number): string => handler("EVENT_ITEM", "", `if (quest.handin({ ${id}: 1 })) quest.exp(10);`);

export const COMMENT_MISMATCH = warning("comment-mismatch", {
  harm: "items",
  doc: "The comment beside an id names something else in the game data. In the example the ticket is item 1001.",
  failing: handler("EVENT_SAY", "", "quest.summonitem(1002); // Ferry Ticket"),
  passing: handler("EVENT_SAY", "", "quest.summonitem(1001); // Ferry Ticket"),
  gameData: { items: ITEMS },
});

export const WRONG_ZONE = warning("wrong-zone", {
  doc: "A script looks for an NPC type of another zone, which nothing spawns here. In the example harbor is zone 2.",
  failing: handler("EVENT_SAY", "", "quest.depopall(3001);"),
  passing: handler("EVENT_SAY", "", "quest.depopall(2001);"),
  gameData: {
    zone: [{ short_name: "harbor", zoneidnumber: 2 }],
    npc_types: [
      { id: 2001, name: "a_gull" },
      { id: 3001, name: "a_heron" },
    ],
    spawnentry: [{ spawngroupid: 1, npcid: 3001 }],
  },
});

export const UNOBTAINABLE_ITEM = warning("unobtainable-item", {
  isDoubtful: true,
  doc: "A hand-in needs an item that nothing gives, drops or sells. This is always doubtful. In the example only 1001 drops.",
  failing: wants(1002),
  passing: wants(1001),
  gameData: { items: ITEMS, lootdrop_entries: [{ lootdrop_id: 1, item_id: 1001 }] },
});
