-- What must outlive a crash, in one file that is replaced whole. Mod storage will not do: the engine saves it seconds
-- later, and apart from the players.

local PATH = minetest.get_worldpath() .. "/questhost.txt"
local FORMAT = 1
local SAVE_SECONDS = 5

local state = {
	format = FORMAT,
	-- Counts the server's starts.
	run = 0,
	-- Tells this file's line ids and transfer numbers from those of one that was deleted.
	id = ("%x"):format(os.time()),
	-- Hand-ins that the host has not confirmed.
	outbox = {},
	-- By player: items to add or remove.
	transfers = {},
	last_transfer = 0,
	npcs = {},
	last_npc = 0,
}

local file = io.open(PATH, "rb")
if file then
	state = minetest.deserialize(file:read("*a"), true)
	file:close()
	assert(
		type(state) == "table" and state.format == FORMAT,
		PATH .. " is damaged, or from a later version of the mod. It may hold players' items: restore it from a backup."
	)
end

local store = { state = state }
local is_stale = false

function store.save()
	assert(minetest.safe_file_write(PATH, minetest.serialize(state)), "Cannot write " .. PATH)
	is_stale = false
end

local function save_if_stale()
	if is_stale then
		store.save()
	end
end

-- For a change that a crash may undo.
function store.save_soon()
	if not is_stale then
		minetest.after(SAVE_SECONDS, save_if_stale)
	end
	is_stale = true
end

minetest.register_on_shutdown(save_if_stale)
state.run = state.run + 1
store.save()
return store
