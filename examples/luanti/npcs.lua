-- The NPCs. The store has the list, and each gets a body while its part of the map is active.

local mod = ...
local link, store, state = mod.link, mod.store, mod.store.state
local BODY = "questhost:npc"
local TEND_SECONDS = 1
local WALK_SPEED = 2
local FULL_TURN = 512
local STAND, WALK, FRAME_RATE = { x = 0, y = 79 }, { x = 168, y = 187 }, 30

local npcs = {}
-- By NPC. None of these is saved: an NPC that the owner has placed is back after a restart.
local bodies, walks, is_away = {}, {}, {}

local function is_present(npc)
	return state.npcs[npc.label] == npc and not is_away[npc]
end

function npcs.by_entity(entity)
	for _, npc in pairs(state.npcs) do
		if entity and npc.entity == entity and is_present(npc) then
			return npc
		end
	end
end

function npcs.by_name(name)
	for _, npc in pairs(state.npcs) do
		if npc.name == name and is_present(npc) then
			return npc
		end
	end
end

function npcs.is_near(npc, pos, range)
	return is_present(npc) and vector.distance(npc.pos, pos) <= range
end

function npcs.nearest(pos, range)
	local found
	for _, npc in pairs(state.npcs) do
		if npcs.is_near(npc, pos, range) then
			found, range = npc, vector.distance(npc.pos, pos)
		end
	end
	return found
end

-- Makes a line be about this NPC.
function npcs.named(line, npc)
	if npc.is_placed then
		line.npc = npc.label
	else
		line.entity = npc.entity
	end
	return line
end

function npcs.title(name)
	return (name:gsub("^#", ""):gsub("_", " "))
end

local function body_of(npc)
	local body = bodies[npc]
	return body and body:get_pos() and body
end

local function pose(npc)
	local body = body_of(npc)
	if body then
		body:set_pos(npc.pos)
		body:set_yaw(npc.yaw)
		body:set_velocity(walks[npc] and vector.direction(npc.pos, walks[npc]) * WALK_SPEED or vector.zero())
		body:set_animation(walks[npc] and WALK or STAND, FRAME_RATE)
	end
end

local function embody(npc)
	if body_of(npc) or is_away[npc] or not minetest.compare_block_status(npc.pos, "active") then
		return
	end
	local body = minetest.add_entity(npc.pos, BODY)
	if body then
		bodies[npc] = body
		body:get_luaentity().npc = npc
		body:set_properties({ nametag = npcs.title(npc.name), textures = npc.texture and { npc.texture } })
		pose(npc)
	end
end

local function add(npc)
	state.last_npc = state.last_npc + 1
	npc.label = "npc-" .. state.last_npc
	state.npcs[npc.label] = npc
	embody(npc)
	return npc
end

local function dismiss(npc, is_for_good)
	if body_of(npc) then
		bodies[npc]:remove()
	end
	bodies[npc], walks[npc] = nil, nil
	if is_for_good then
		state.npcs[npc.label] = nil
	else
		is_away[npc] = true
	end
end

local function describe(npc)
	return mod.with_position({ npc = npc.name, as = npc.label, npc_id = npc.type_id }, npc.pos)
end

function npcs.place(name, pos, yaw, texture)
	local npc = add({ name = name, pos = vector.copy(pos), yaw = yaw, texture = texture, is_placed = true })
	store.save()
	local line = describe(npc)
	line.event = "spawn"
	link.send(line, function(effects)
		for _, effect in ipairs(effects) do
			if effect.effect == "spawn" and not effect.x then
				npc.entity = effect.entity
			end
		end
	end)
end

function npcs.remove(npc)
	link.send(npcs.named({ event = "depop" }, npc))
	dismiss(npc, true)
	store.save()
end

function npcs.face(npc, pos)
	if not walks[npc] then
		npc.yaw = minetest.dir_to_yaw(vector.subtract(pos, npc.pos))
		pose(npc)
	end
end

-- It goes in a straight line, through anything.
function npcs.walk(npc, goal)
	walks[npc] = nil
	npcs.face(npc, goal)
	walks[npc] = goal
	pose(npc)
end

function npcs.put(npc, pos)
	npc.pos, walks[npc] = pos, nil
	pose(npc)
	store.save_soon()
	link.send(npcs.named(mod.with_position({ event = "move" }, pos), npc))
end

link.on_connect(function()
	local listed, entries = {}, {}
	for _, npc in pairs(state.npcs) do
		if is_present(npc) then
			table.insert(listed, npc)
			table.insert(entries, describe(npc))
			entries[#entries].entity = not npc.is_placed and npc.entity or nil
		end
	end
	link.send({ event = "population", npcs = entries[1] and entries or link.NOBODY }, function(effects)
		for _, effect in ipairs(effects) do
			for index, entity in ipairs(effect.effect == "population" and effect.entities or {}) do
				listed[index].entity = entity
			end
		end
	end)
end)

-- Only a spawn that a script caused has a position.
link.on_effect("spawn", function(effect)
	if effect.x then
		local pos, yaw = mod.to_pos(effect.x, effect.y, effect.z), effect.h / FULL_TURN * 2 * math.pi
		add({ name = effect.npc, type_id = effect.npc_id, entity = effect.entity, pos = pos, yaw = yaw })
	end
end)

for _, kind in ipairs({ "depop", "death" }) do
	link.on_effect(kind, function(effect)
		local npc = npcs.by_entity(effect.entity)
		if npc then
			dismiss(npc, not npc.is_placed)
		end
	end)
end

minetest.register_globalstep(function(seconds)
	for npc, goal in pairs(walks) do
		if vector.distance(npc.pos, goal) <= WALK_SPEED * seconds then
			npcs.put(npc, goal)
		else
			npc.pos = vector.add(npc.pos, vector.direction(npc.pos, goal) * WALK_SPEED * seconds)
		end
	end
end)

local function tend()
	for _, npc in pairs(state.npcs) do
		embody(npc)
	end
	minetest.after(TEND_SECONDS, tend)
end
minetest.after(0, tend)

local looks = { visual = "mesh", mesh = "character.b3d", textures = { "character.png" } }
if not minetest.get_modpath("player_api") then
	looks = { visual = "upright_sprite", visual_size = { x = 1, y = 2 }, textures = { "player.png", "player_back.png" } }
end
looks.selectionbox = { -0.4, 0, -0.4, 0.4, 1.8, 0.4 }
looks.static_save = false

minetest.register_entity(BODY, {
	initial_properties = looks,
	on_activate = function(self)
		self.object:set_armor_groups({ immortal = 1 })
	end,
	on_rightclick = function(self, player)
		if self.npc then
			mod.dialog.open(player, self.npc)
		end
	end,
})

return npcs
