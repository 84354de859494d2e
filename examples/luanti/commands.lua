-- /npc and /questhost, for those who build the quests.

local mod = ...
local link, npcs = mod.link, mod.npcs
local REMOVE_REACH = 4

minetest.register_privilege("questhost", "Can place NPCs, and sees the errors of quest scripts")

minetest.register_chatcommand("npc", {
	params = "add <name> [<texture>] | remove",
	description = "Place an NPC where you stand, or remove the nearest. Its name finds its script.",
	privs = { questhost = true },
	func = function(caller, text)
		local player = minetest.get_player_by_name(caller)
		local name, texture = text:match("^add%s+(%a[%w_]*)%f[%s%z]%s*(%S*)%s*$")
		if not player then
			return false, "You must be in the game."
		elseif name then
			npcs.place(name, player:get_pos(), player:get_look_horizontal(), texture ~= "" and texture or nil)
			return true, ("%s is here. The script is zones/%s/%s.js."):format(npcs.title(name), mod.zone, name)
		elseif text:trim() ~= "remove" then
			return false
		end
		local npc = npcs.nearest(player:get_pos(), REMOVE_REACH)
		if not npc then
			return false, "Stand next to the NPC."
		end
		npcs.remove(npc)
		return true, npcs.title(npc.name) .. " is gone."
	end,
})

minetest.register_chatcommand("questhost", {
	description = "Show the state of the connection to the quest host.",
	privs = { questhost = true },
	func = function()
		local status = link.is_online and ("Connected to questhost " .. link.version) or ("No host: " .. link.trouble)
		return true, ("%s. Lines waiting: %d."):format(status, link.waiting())
	end,
})
