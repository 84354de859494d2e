id: 9003
long_name: The Sunken Grotto
safe_point: { x: 0, y: -80 }
encounters: [brine_mother]

spawns:
  - { npc_id: 2101, x: 0, y: 40, h: 256, respawn: 10m }

doors:
  1: { name: sea gate, x: 0, y: -40, closes_after: 0 }
