# The gameplay modules together: a watchman, a storm, a locked door and a ritual.
long_name: The Customs Yard

spawns:
  - { npc_id: 1201, x: 10, y: 10 }
  - { npc_id: 1202, x: -25, y: 20 }

areas:
  1: { name: yard, min_x: 0, max_x: 60, min_y: 0, max_y: 40 }
  2:
    {
      name: strongroom,
      min_x: 60,
      max_x: 80,
      min_y: 10,
      max_y: 30,
      req_access: [[customs, harbormaster]],
      secure: true,
    }

doors:
  1: { name: strongroom door, x: 60, y: 20 } # It takes its access from the two areas.

obstacles:
  - { min_x: 26, max_x: 34, min_y: 4, max_y: 16 } # A stack of crates, in the watchman's way.
  - { min_x: 60, max_x: 60, min_y: 18, max_y: 22, door: 1 }
  - { min_x: 60, max_x: 60, min_y: 10, max_y: 18 }
  - { min_x: 60, max_x: 60, min_y: 22, max_y: 30 }
  - { min_x: 60, max_x: 80, min_y: 10, max_y: 10 }
  - { min_x: 60, max_x: 80, min_y: 30, max_y: 30 }
  - { min_x: 80, max_x: 80, min_y: 10, max_y: 30 }
