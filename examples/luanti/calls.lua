-- What scripts can have the game do, and what they can ask it. world.yaml declares those that are not built in.

local mod = ...
local link, npcs = mod.link, mod.npcs
local HOURS_A_DAY = 24
local EYES = vector.new(0, 1.5, 0)

local calls = {}
local commands, questions = {}, {}

-- `handler(effect, ...)` gets the script's arguments after the effect.
function calls.register_call(name, handler)
	commands[name] = handler
end

-- The same, and it returns the answer.
function calls.register_question(name, handler)
	questions[name] = handler
end

link.on_effect("call", function(effect)
	local handler = commands[effect.name]
	if handler then
		return handler(effect, unpack(effect.args))
	end
	mod.log("warning", effect.name .. " does nothing here. A mod can add it with questhost.register_call.")
	commands[effect.name] = function() end
end)

link.on_effect("ask", function(effect)
	local handler = questions[effect.name]
	if not handler then
		return link.answer(effect.id, nil, "Luanti does not know. A mod can answer with questhost.register_question.")
	end
	local is_fine, value = pcall(handler, effect, unpack(effect.args))
	if is_fine then
		link.answer(effect.id, value)
	else
		link.answer(effect.id, nil, tostring(value))
	end
end)

for name, move in pairs({ MoveTo = npcs.walk, GMMove = npcs.put }) do
	calls.register_call(name, function(effect, x, y, z)
		local player = minetest.get_player_by_name(effect.on)
		if player then
			player:set_pos(mod.to_pos(x, y, z))
		else
			move(assert(npcs.by_entity(effect.entity), "there is no such NPC"), mod.to_pos(x, y, z))
		end
	end)
end

calls.register_call("set_node", function(_, node, x, y, z)
	local pos = mod.to_pos(x, y, z)
	assert(minetest.registered_nodes[node], "there is no such node")
	minetest.load_area(pos)
	minetest.set_node(pos, { name = node })
end)

calls.register_question("node_at", function(_, x, y, z)
	local pos = mod.to_pos(x, y, z)
	minetest.load_area(pos)
	return minetest.get_node(pos).name
end)

calls.register_question("hour", function()
	return minetest.get_timeofday() * HOURS_A_DAY
end)

calls.register_question("CheckLoS", function(effect, other)
	local function eyes_of(name)
		local player = minetest.get_player_by_name(name)
		local pos = player and player:get_pos() or assert(npcs.by_name(name), "nobody is called " .. name).pos
		return vector.add(pos, EYES)
	end
	return (minetest.line_of_sight(eyes_of(effect.on), eyes_of(other)))
end)

return calls
