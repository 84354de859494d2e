setup:
  - { event: join, zone: grotto, player: Aria, level: 18 }
  - { event: damage, player: Aria, npc: Brine_Mother, amount: 350 }

scenarios:
  - name: The gate is locked during the fight, and her crabs shield her
    steps:
      - { event: door, player: Aria, door: 1 }
      - expect: { effect: message, text: It is locked. }

      - { event: damage, player: Aria, npc: Brine_Mother, amount: 600 }
      - expect_no: { effect: shout }

      - { event: damage, player: Aria, npc: Brine_Mother, amount: 200 }
      - expect: { effect: shout, text: Let the sea in! }

      - { event: wait, t: 6s }
      - expect: { effect: call, name: Damage, on: Aria }

  - name: Left alone, she resets and the fight starts from the top
    steps:
      - { event: leave, player: Aria }
      - { event: wait, t: 20s }
      - expect: { effect: depop, npc: a_rock_crab }
      - expect: { effect: door, open: true }

      - { event: join, player: Aria }
      - { event: damage, player: Aria, npc: Brine_Mother, amount: 300 }
      - expect_no: { effect: spawn }
      - { event: damage, player: Aria, npc: Brine_Mother, amount: 10 }
      - expect: { effect: spawn, npc: a_rock_crab }

  - name: She leaves her pearl, and is back ten minutes later
    steps:
      - { event: kill, player: Aria, npc: Brine_Mother }
      - expect: { effect: exp, amount: 30000 }
      - expect: { effect: depop, npc: a_rock_crab }

      - { event: loot, player: Aria, npc: Brine_Mother }
      - expect: { effect: give, item: 5003 }

      - { event: wait, t: 10m }
      - expect: { effect: spawn, t: 10m, npc: Brine_Mother }
