setup:
  - { event: spawn, zone: harbor, npc: Ferryman, npc_id: 1001 }
  - { event: spawn, npc: Dockhand, npc_id: 1002 }
  - { event: join, player: Aria, level: 5 }

scenarios:
  - name: The ferryman's links lead from a hail to a passage
    steps:
      - { event: say, player: Aria, npc: Ferryman, text: Hail }
      - expect: { effect: say, from: Ferryman, text: '/Evening, Aria.*\[crossing\]/' }

      - { event: say, player: Aria, npc: Ferryman, text: What crossing? }
      - expect: { effect: say, text: '/\[passage\]/' }
      - expect_no: { effect: message }

      - { event: wait, t: 2s }
      - expect: { effect: message, to: Aria, text: /counts under his breath/ }

  - name: The boat leaves thirty seconds after the dockhand has readied it
    steps:
      - { event: say, player: Aria, npc: Ferryman, text: I want passage }
      - expect: { effect: shout, text: Boy! Ready the boat! }

      - { event: wait, t: 38s }
      - expect: { effect: shout, t: 9s, text: /All aboard/ }
      - expect_no: { text: /pushes off/ }

      - { event: wait, t: 39s }
      - expect: { effect: emote, from: Ferryman, text: /pushes off/ }

  - name: A second passenger does not send the dockhand back to work
    steps:
      - { event: say, player: Aria, npc: Ferryman, text: I want passage }
      - { event: join, player: Bram }
      - { event: say, player: Bram, npc: Ferryman, text: Passage for me too }
      - expect: { effect: say, text: /You are on the list/ }
      - expect_no: { effect: shout }

      - { event: say, player: Bram, npc: Dockhand, text: Hail }
      - expect: { effect: say, from: Dockhand, text: /still calls me boy/ }
