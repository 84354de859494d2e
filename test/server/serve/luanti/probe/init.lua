-- The test's eyes and hands in the server. It reports to status.json, and runs the orders in orders.json.

local folder = minetest.get_worldpath() .. "/"
local status = { obeyed = 0, heard = { "" }, questions = 0, is_talking = false }
local is_deaf = false

local function player()
	return minetest.get_connected_players()[1]
end

local function build_field()
	for x = -12, 12 do
		for z = -12, 12 do
			local is_tilled = z >= 5 and z <= 8 and math.abs(x) <= 6
			minetest.set_node({ x = x, y = 0, z = z }, { name = is_tilled and "farming:soil" or "default:dirt_with_grass" })
			minetest.set_node({ x = x, y = 1, z = z }, { name = is_tilled and "farming:wheat_8" or "air" })
		end
	end
	status.is_built = true
end

local orders = {
	build = function()
		minetest.emerge_area({ x = -12, y = -2, z = -12 }, { x = 12, y = 12, z = 12 }, function(_, _, left)
			if left == 0 then
				minetest.after(0, build_field)
			end
		end)
	end,
	stand = function(x, z, pitch)
		player():set_pos({ x = x, y = 0.5, z = z })
		player():set_look_horizontal(0)
		player():set_look_vertical(pitch)
	end,
	command = function(name, text)
		assert(minetest.registered_chatcommands[name].func(player():get_player_name(), text))
	end,
	set_node = function(name, x, y, z)
		minetest.set_node({ x = x, y = y, z = z }, { name = name })
	end,
	set_slot = function(slot, item)
		player():get_inventory():set_stack("main", slot, item)
	end,
	deafen = function(value)
		is_deaf = value
	end,
}

-- While it is deaf, the Baker's question stays open, and with it the trade.
questhost.register_effect("ask", function()
	status.questions = status.questions + 1
end)
local write_json = minetest.write_json
function minetest.write_json(value)
	return is_deaf and value.event == "answer" and "# no answer" or write_json(value)
end

local show_formspec = minetest.show_formspec
function minetest.show_formspec(name, form, text)
	status.is_talking, status.form = text ~= "", text
	return show_formspec(name, form, text)
end

minetest.register_on_player_receive_fields(function(_, _, fields)
	status.is_talking = status.is_talking and not fields.quit
end)

local chat_send_player = minetest.chat_send_player
function minetest.chat_send_player(name, text)
	table.insert(status.heard, minetest.strip_colors(minetest.get_translated_string("en", text)))
	return chat_send_player(name, text)
end

-- A button that is held too long must not fill the inventory with dirt.
minetest.override_item("default:dirt_with_grass", { groups = {} })

minetest.register_on_joinplayer(function(joined)
	joined:set_physics_override({ gravity = 0 })
end)

local function step()
	local file = io.open(folder .. "orders.json")
	local list = file and minetest.parse_json(file:read("*a")) or {}
	if file then
		file:close()
	end
	for index = status.obeyed + 1, #list do
		orders[list[index][1]](unpack(list[index], 2))
		status.obeyed = index
	end
	status.items = nil
	if player() then
		status.items = { [""] = 0 }
		for _, stack in ipairs(player():get_inventory():get_list("main")) do
			status.items[stack:get_name()] = (status.items[stack:get_name()] or 0) + stack:get_count()
		end
	end
	status.link = select(2, minetest.registered_chatcommands.questhost.func())
	minetest.safe_file_write(folder .. "status.json", write_json(status))
	minetest.after(0.1, step)
end
minetest.after(0, step)
