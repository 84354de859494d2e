scenarios:
  - name: The watchman walks his round, around the crates, while someone is near
    steps:
      - { event: join, zone: customs, player: Aria, x: -25, y: 20 }
      - { event: wait, t: 15s }
      - expect: { effect: moved, name: Watchman, y: 3.75 }
      - expect: { effect: say, from: Watchman, text: All's well. }
      - expect_no: { effect: shout }

      - { event: move, player: Aria, x: -500 }
      - { event: wait, t: 17s }
      - { event: wait, t: 1m }
      - expect_no: { effect: moved }

  - name: The watchman catches a trespasser
    steps:
      - { event: join, zone: customs, player: Aria, x: 10, y: 22 }
      - { event: wait, t: 2s }
      - expect: { effect: shout, text: "Halt, Aria!" }
      - expect: { effect: say, text: /Out you go/ }
      - expect: { effect: call, name: GMMove, on: Aria }

  - name: The watchman gives up on someone who outruns him, and goes back to his round
    steps:
      - { event: join, zone: customs, player: Aria, x: 10, y: 24 }
      - { event: wait, t: 300 }
      - expect: { effect: shout, text: "Halt, Aria!" }

      - { event: move, player: Aria, x: -40, y: 24 }
      - { event: wait, t: 20s }
      - expect: { effect: say, text: /not paid to run/ }
      - expect: { effect: say, text: All's well. }
      - expect_no: { text: /Out you go/ }

  - name: A storm is announced, rages and ends, and soaks only those in the yard
    steps:
      - { event: join, zone: customs, player: Aria, x: -25, y: 20 }
      - { event: join, player: Bram, x: 5, y: 5, items: { 5201: 1 } }
      - { event: say, player: Aria, npc: Weather Witch, text: Call a storm }
      - expect: { text: /Black clouds/ }

      - { event: wait, t: 59s }
      - expect: { t: 10s, text: /storm breaks/ }
      - expect: { t: 10s, to: Bram, text: /soaks you/ }
      - expect_no: { to: Aria, text: /soaks you/ }
      - expect_no: { text: /wind drops/ }

      - { event: wait, t: 80s }
      - expect: { t: 60s, text: /wind drops/ }
      - expect: { to: Bram, text: You have dried off. }

  - name: The ritual earns the seal, which opens the strongroom and satisfies the watchman
    steps:
      - { event: join, zone: customs, player: Aria, x: -25, y: 20, items: { 5202: 1 } }
      - { event: door, player: Aria, door: 1 }
      - expect: { effect: message, text: It is locked. }

      - { event: say, player: Aria, npc: Weather Witch, text: Calm it }
      - expect: { text: There is no storm to calm. }

      - { event: say, player: Aria, npc: Weather Witch, text: Call a storm }
      - { event: say, t: 12s, player: Aria, npc: Weather Witch, text: Calm it }
      - { event: wait, t: 16s }
      - expect: { t: 16s, text: /wind drops/ }
      - expect: { effect: give, item: 5201 }

      - { event: move, player: Aria, x: 55, y: 20 }
      - { event: wait, t: 40s }
      - expect_no: { effect: shout }
      - { event: door, player: Aria, door: 1 }
      - expect: { effect: door, door: 1, open: true }

  - name: With a candle the ritual takes longer, and can fail
    seed: 2
    steps:
      - { event: join, zone: customs, player: Aria, x: -25, y: 20 }
      - { event: say, player: Aria, npc: Weather Witch, text: I need a candle }
      - { event: say, player: Aria, npc: Weather Witch, text: Call a storm }
      - { event: say, t: 12s, player: Aria, npc: Weather Witch, text: Calm it }
      - { event: wait, t: 30s }
      - expect: { t: 22s, text: /It has gone out/ }
      - expect_no: { effect: give }

  - name: Walking off interrupts the ritual, and a soaked player cannot begin it
    steps:
      - { event: join, zone: customs, player: Aria, x: -25, y: 20, items: { 5201: 1, 5202: 1 } }
      - { event: say, player: Aria, npc: Weather Witch, text: Call a storm }
      - { event: say, t: 12s, player: Aria, npc: Weather Witch, text: Calm it }
      - { event: move, player: Aria, x: 5 }
      - { event: wait, t: 20s }
      - expect: { to: Aria, text: The actor moved. }

      - { event: say, player: Aria, npc: Weather Witch, text: Calm it }
      - expect: { to: Aria, text: /you are soaked/ }
