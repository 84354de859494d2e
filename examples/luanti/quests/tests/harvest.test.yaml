setup:
  - { event: spawn, zone: overworld, npc: Miller }
  - { event: spawn, npc: Baker }
  - { event: join, player: Aria }
  - { event: answer, name: hour, value: 7 }
  - { event: say, player: Aria, npc: Miller, text: work }
  - &dig { event: EVENT_DIG, player: Aria, node: "farming:wheat_8", node_x: 1, node_y: 2, node_z: 3 }
  - *dig
  - *dig

scenarios:
  - name: The Baker pays once for the Miller's flour
    steps:
      - { event: trade, player: Aria, npc: Miller, items: { "farming:wheat": 4 } }
      - { event: trade, player: Aria, npc: Baker, items: { "farming:flour": 1 } }
      - expect: { effect: say, text: /breakfast/ }
      - { event: trade, player: Aria, npc: Baker, items: { "farming:flour": 1 } }
      - expect_inventory: { items: { "farming:wheat": 1, "default:mese_crystal": 1 } }

  - name: A player may grind the flour
    steps:
      - { event: EVENT_CRAFT, player: Aria, product: "farming:flour", count: 1 }
      - { event: trade, player: Aria, npc: Baker, items: { "farming:flour": 1 } }
      - expect: { effect: give, item: "default:mese_crystal" }

  - name: The wheat grows back
    steps:
      - { event: answer, name: node_at, value: air }
      - { event: wait, t: 1m }
      - expect: { effect: call, name: set_node, args: ["farming:wheat_8", 1, 2, 3] }
