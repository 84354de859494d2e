-- Chat, in both directions.

local mod = ...
local link = mod.link
local EARSHOT = { say = 12, emote = 12, shout = 80 }
local WORDING = { say = "<%s> %s", shout = "<%s> %s", emote = "* %s %s" }
local CHAT_REACH = 6
local LONGEST_TEXT = 500
local NPC_COLOR, ERROR_COLOR = "#bfe3ff", "#ff8080"

local speech = {}

-- `npc` may be nil.
function speech.say(player, npc, text)
	local line = { event = "say", player = player:get_player_name(), text = text:sub(1, LONGEST_TEXT) }
	mod.players.report(player)
	link.send(npc and mod.npcs.named(line, npc) or line)
end

minetest.register_on_chat_message(function(name, text)
	local player = minetest.get_player_by_name(name)
	if player and minetest.check_player_privs(name, "shout") then
		speech.say(player, mod.npcs.nearest(player:get_pos(), CHAT_REACH), text)
	end
end)

for kind, range in pairs(EARSHOT) do
	link.on_effect(kind, function(effect)
		local npc = mod.npcs.by_entity(effect.entity)
		local speaker = minetest.get_player_by_name(effect.from)
		local pos = npc and npc.pos or speaker and speaker:get_pos()
		local text = minetest.colorize(NPC_COLOR, WORDING[kind]:format(mod.npcs.title(effect.from), effect.text))
		for _, player in ipairs(pos and minetest.get_connected_players() or {}) do
			if vector.distance(pos, player:get_pos()) <= range then
				minetest.chat_send_player(player:get_player_name(), text)
				mod.dialog.hear(player:get_player_name(), npc, effect)
			end
		end
	end)
end

link.on_effect("message", function(effect)
	minetest.chat_send_player(effect.to, effect.text)
	mod.dialog.hear(effect.to, mod.npcs.by_entity(effect.entity), effect)
end)

for _, kind in ipairs({ "print", "notice" }) do
	link.on_effect(kind, function(effect)
		mod.log("action", effect.file .. ": " .. effect.text)
	end)
end

-- Authors see their mistakes as they play.
link.on_effect("error", function(effect)
	local text = ("%s:%d: %s"):format(effect.file, effect.line, effect.text)
	mod.log("warning", text)
	for _, player in ipairs(minetest.get_connected_players()) do
		if minetest.check_player_privs(player, "questhost") then
			minetest.chat_send_player(player:get_player_name(), minetest.colorize(ERROR_COLOR, text))
		end
	end
end)

return speech
