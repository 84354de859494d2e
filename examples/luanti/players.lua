-- Tells the host who is playing, where they are, what they carry, and what they dig, place and craft.

local mod = ...
local link = mod.link
local MOVE_SECONDS, LEAST_MOVE = 0.5, 1
local KNOWN_ITEMS = "questhost:items"

local players = {}
-- By name: where the host thinks that they are. Its keys are the players whom the host is told of.
local reported = {}

-- A line changes only the items that it names, so those that the host may still count are named with 0.
local function items_of(player)
	local meta = player:get_meta()
	local counts, names = mod.goods.held(player)
	for item in meta:get_string(KNOWN_ITEMS):gmatch("%S+") do
		counts[item] = counts[item] or 0
	end
	meta:set_string(KNOWN_ITEMS, table.concat(names, " "))
	return next(counts) and counts
end

local function describe(player)
	local name = player:get_player_name()
	reported[name] = player:get_pos()
	return mod.with_position({ player = name, items = items_of(player) }, reported[name])
end

-- Call it before a line whose script may look at the player.
function players.report(player)
	local line = describe(player)
	line.event = "update"
	link.send(line)
end

-- A whole list, unlike `join`, is right whatever the host believed before.
local function report_all()
	local list = {}
	for name in pairs(reported) do
		table.insert(list, describe(minetest.get_player_by_name(name)))
	end
	link.send({ event = "population", players = list[1] and list or link.NOBODY })
end

link.on_connect(report_all)

minetest.register_on_joinplayer(function(player)
	reported[player:get_player_name()] = player:get_pos()
	report_all()
end)

minetest.register_on_leaveplayer(function(player)
	reported[player:get_player_name()] = nil
	link.send({ event = "leave", player = player:get_player_name() })
end)

for _, kind in ipairs({ "give", "return" }) do
	link.on_effect(kind, function(effect)
		local player = minetest.get_player_by_name(effect.player)
		if player and effect.item then
			local meta = player:get_meta()
			meta:set_string(KNOWN_ITEMS, meta:get_string(KNOWN_ITEMS) .. " " .. effect.item)
		end
	end)
end

link.on_effect("travel", function(effect)
	local player = minetest.get_player_by_name(effect.player)
	if player and effect.to == mod.zone and effect.x then
		player:set_pos(mod.to_pos(effect.x, effect.y, effect.z))
	end
end)

local function report_moves()
	for name, last in pairs(link.is_online and reported or {}) do
		local pos = minetest.get_player_by_name(name):get_pos()
		if vector.distance(pos, last) >= LEAST_MOVE then
			reported[name] = pos
			link.send(mod.with_position({ event = "move", player = name }, pos))
		end
	end
	minetest.after(MOVE_SECONDS, report_moves)
end
minetest.after(MOVE_SECONDS, report_moves)

-- Machines dig, place and craft too, some of them in a player's name.
local function send_deed(actor, line)
	if type(actor) == "userdata" and reported[actor:get_player_name()] then
		line.player = actor:get_player_name()
		link.send(line)
	end
end

local function node_event(event)
	return function(pos, node, actor)
		send_deed(actor, { event = event, node = node.name, node_x = pos.x, node_y = pos.z, node_z = pos.y })
	end
end

minetest.register_on_dignode(node_event("EVENT_DIG"))
minetest.register_on_placenode(node_event("EVENT_PLACE"))
minetest.register_on_craft(function(stack, actor)
	send_deed(actor, { event = "EVENT_CRAFT", product = stack:get_name(), count = stack:get_count() })
end)

return players
