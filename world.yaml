npc_types:
  1101: { name: Netmender, level: 12, faction: 1 }
  1201: { name: Watchman, level: 15 }
  1202: { name: Weather_Witch, level: 30 }
  1301: { name: Chandler, level: 10, faction: 1 }
  2101:
    name: Brine_Mother
    level: 20
    hp: 1000
    exp: 30000
    faction_hits: { 1: 100 }
    gold: 12
    loot:
      - { item: 5003 }
      - { item: 5001, count: 2, chance: 50 }
  2102: { name: a_rock_crab, level: 8, hp: 60, exp: 200 }

items:
  5001: { name: Cork float }
  5002: { name: Mended net, stackable: false }
  5003: { name: Brine pearl, stackable: false }
  5201: { name: Customs seal, access: [customs] }
  5202: { name: Storm lantern }
  5203: { name: Tallow candle }

factions:
  1: { name: Harbor folk }
