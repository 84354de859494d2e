# Luanti moves, revives and kills.
simulate: { movement: false, respawning: false, death: false }

# What the mod sends, does and answers. Keep these in any world that it plays.
game:
  events:
    EVENT_DIG:
      doc: A player has dug a node.
      receivers: [player]
      exports: { node: text, node_x: number, node_y: number, node_z: number }
    EVENT_PLACE:
      doc: A player has placed a node.
      receivers: [player]
      exports: { node: text, node_x: number, node_y: number, node_z: number }
    EVENT_CRAFT:
      doc: A player has crafted something.
      receivers: [player]
      exports: { product: text, count: number }
  functions:
    quest.set_node:
      doc: Replaces the node at a place.
      params: { node: text, x: number, y: number, z: number }
    quest.node_at:
      doc: The name of the node at a place.
      params: { x: number, y: number, z: number }
      returns: text
    quest.hour:
      doc: The time of day, from 0 to 24.
      returns: number

items:
  farming:wheat: { name: Wheat }
  farming:flour: { name: Flour }
  farming:bread: { name: Bread }
  default:mese_crystal: { name: Mese crystal }
