std = "luajit"
globals = { "questhost" }
read_globals = { "minetest", "vector", "ItemStack" }
unused_args = false
