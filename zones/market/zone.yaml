# Script windows: a shop, its modals and the player's preferences.
long_name: The Quayside Market

spawns:
  - { npc_id: 1301, x: 8, y: 6 }
