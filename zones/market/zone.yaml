# Script windows: a shop, its modals and the player's preferences.
long_name: The Quayside Market

spawns:
  - { npc_id: 1301, x: 8, y: 6 }
  - { npc: Fishwife, x: 8, y: 40, h: 256 }
  - { npc: a_porter, x: -14, y: -10, grid: 1 }

grids:
  1:
    waypoints:
      - { x: -14, y: -10, pause: 5s }
      - { x: -14, y: 56 }
      - { x: 32, y: 56, pause: 5s }
      - { x: 32, y: -10 }

areas:
  1: { name: quay, min_x: -20, max_x: 38, min_y: -16, max_y: 66 }

obstacles: # The two stalls.
  - { min_x: 0, max_x: 16, min_y: 10, max_y: 14 }
  - { min_x: 0, max_x: 16, min_y: 44, max_y: 48 }
