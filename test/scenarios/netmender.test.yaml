setup:
  - { event: spawn, zone: harbor, npc: Netmender }
  - { event: join, player: Aria, items: { 5001: 5 }, silver: 10 }

scenarios:
  - name: Floats without the silver come straight back
    steps:
      - { event: trade, player: Aria, npc: Netmender, items: { 5001: 2 } }
      - expect: { effect: return, item: 5001, count: 2 }
      - expect_no: { effect: give }

  - name: She remembers a customer, even after a logout, and the second net is free
    steps:
      - { event: trade, player: Aria, npc: Netmender, items: { 5001: 3 }, silver: 3 }
      - expect: { effect: give, item: 5002 }
      - expect: { effect: return, item: 5001, count: 1 }

      - { event: leave, player: Aria }
      - { event: join, player: Aria }
      - { event: say, player: Aria, npc: Netmender, text: Hail }
      - expect: { effect: say, text: "/Nets so far: 1/" }

      - { event: trade, player: Aria, npc: Netmender, items: { 5001: 2 } }
      - expect: { effect: give, item: 5002 }
