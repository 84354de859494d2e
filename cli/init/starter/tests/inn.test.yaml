# Run with `questhost test`. Each scenario starts in a fresh world.

setup:
  - { event: join, zone: village, player: Aria }

scenarios:
  - name: The innkeeper serves cider, and the cat spoils the counter
    steps:
      - { event: say, player: Aria, npc: Innkeeper, text: Hail }
      - expect: { effect: say, from: Innkeeper, text: "/Welcome, Aria/" }

      - { event: say, player: Aria, npc: Innkeeper, text: cider }
      - expect_inventory: { player: Aria, items: { 101: 1 } }

      - { event: wait, t: 5s }
      - expect: { effect: emote, from: Cat, text: /clean counter/ }

  - name: The cat takes its time
    steps:
      - { event: say, player: Aria, npc: Cat, text: Hail }
      - expect_no: { text: /not food/ }

      - { event: wait, t: 2s }
      - expect: { effect: emote, text: decides that Aria is not food. }
