# What the ids in scripts stand for. A world also runs without this file.

npc_types:
  1: { name: Innkeeper, level: 10 }
  2: { name: Cat }

items:
  101: { name: Mug of Cider }
