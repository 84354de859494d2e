- name: The lamplighter goes on with her round after a reload
  steps:
    - { event: spawn, zone: harbor, npc: Lamplighter, npc_id: 1003 }
    - { event: join, player: Aria }
    - { event: wait, t: 30s }
    - expect: { effect: emote, text: lights the lamp at the fish market. }

    - { event: reload, file: zones/harbor/Lamplighter.js }
    - { event: say, player: Aria, npc: Lamplighter, text: Hail }
    - expect: { effect: say, text: /waiting for me at the customs house/ }

    - { event: wait, t: 80s }
    - expect: { effect: emote, t: 40s, text: lights the lamp at the customs house. }
    - expect: { effect: emote, t: 80s, text: trims the lamp at the fish market. }

- name: The keeper counts his visitors, and the light turns three times
  steps:
    - { event: spawn, zone: lighthouse, npc: Keeper, npc_id: 2001 }
    - { event: join, player: Aria }
    - { event: say, player: Aria, npc: Keeper, text: Hail }
    - { event: say, player: Aria, npc: Keeper, text: Hail again }
    - expect: { effect: say, text: /^Visit number 2!/ }

    - { event: say, player: Aria, npc: Keeper, text: Show me the light }
    - { event: wait, t: 1m }
    - expect: { effect: say, text: "/^Turn 3: a sail/" }
    - expect_no: { text: /^Turn 4/ }
