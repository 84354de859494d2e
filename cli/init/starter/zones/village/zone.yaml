long_name: The Village

spawns:
  - { npc_id: 1, x: 10, y: 0 }
  - { npc_id: 2, x: 12, y: 4 }
