name: The fishwife calls out to whoever comes near, and sends them to the chandler
steps:
  - { event: join, zone: market, player: Aria }
  - expect_no: { effect: shout }

  - { event: move, player: Aria, x: 8, y: 30 }
  - expect: { effect: shout, from: Fishwife }

  - { event: say, player: Aria, npc: Fishwife, text: Hail }
  - expect: { text: /eels.*gossip/ }
  - { event: link, player: Aria, text: eels }
  - expect: { text: /Sold out/ }
  - { event: link, player: Aria, text: gossip }
  - expect: { text: /Try the chandler/ }
