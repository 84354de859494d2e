-- Moves items in and out of inventories exactly once.
--
-- The engine saves a player's inventory and metadata together, every few seconds. So each transfer gets a number and
-- is written to the store first, and the player's metadata has the number of the last one that was made. After a
-- crash has put a player back in time, the later transfers are made again.

local mod = ...
local link, store, state = mod.link, mod.store, mod.store.state
local LAST_MADE = "questhost:transfer:" .. state.id
local RETRY_SECONDS = 2
-- The engine saves a player just after they have left.
local SAVED_AFTER_SECONDS = 5

local goods = {}
local has_new = false
-- By player: the transfer that they were told is waiting.
local told = {}

local function describe(item, count)
	return ("%d × %s"):format(count, ItemStack(item):get_short_description())
end

-- The host knows an item by its name alone, so a worn tool or a written book could not come back as it was.
local function is_plain(stack)
	return not stack:is_empty() and stack:get_wear() == 0 and next(stack:get_meta():to_table().fields) == nil
end

-- What a player could hand in: counts by name, and the names in the inventory's order.
function goods.held(player)
	local counts, names = {}, {}
	for _, stack in ipairs(player:get_inventory():get_list("main")) do
		local name = stack:get_name()
		if is_plain(stack) then
			if not counts[name] then
				table.insert(names, name)
			end
			counts[name] = (counts[name] or 0) + stack:get_count()
		end
	end
	return counts, names
end

local function remove(player, item, count)
	if (goods.held(player)[item] or 0) < count then
		return false
	end
	local inventory = player:get_inventory()
	for index, stack in ipairs(inventory:get_list("main")) do
		if count > 0 and stack:get_name() == item and is_plain(stack) then
			count = count - stack:take_item(count):get_count()
			inventory:set_stack("main", index, stack)
		end
	end
	return true
end

local function add(player, item, count)
	local inventory, stack = player:get_inventory(), ItemStack({ name = item, count = count })
	if not inventory:room_for_item("main", stack) then
		return false
	end
	inventory:add_item("main", stack)
	minetest.chat_send_player(player:get_player_name(), "You receive " .. describe(item, count) .. ".")
	return true
end

-- Makes a player's transfers in order. One that cannot be made holds up the rest: no reward comes before its price.
local function settle(player)
	local name, meta = player:get_player_name(), player:get_meta()
	for _, transfer in ipairs(state.transfers[name] or {}) do
		if transfer.number > meta:get_int(LAST_MADE) then
			local is_gift, count = transfer.count > 0, math.abs(transfer.count)
			if not (is_gift and add or remove)(player, transfer.item, count) then
				if told[name] ~= transfer then
					local text = is_gift and "Make room in your inventory for %s." or "You still owe %s for a quest."
					minetest.chat_send_player(name, text:format(describe(transfer.item, count)))
				end
				told[name] = transfer
				return
			end
			meta:set_int(LAST_MADE, transfer.number)
			mod.dialog.refresh(name)
		end
	end
end

local function settle_all()
	for _, player in ipairs(minetest.get_connected_players()) do
		settle(player)
	end
end

local function book(name, item, count)
	state.last_transfer = state.last_transfer + 1
	state.transfers[name] = state.transfers[name] or {}
	table.insert(state.transfers[name], { number = state.last_transfer, item = item, count = count })
	has_new = true
end

local function book_gift(name, item, count)
	local most = ItemStack(item):get_stack_max()
	for left = count, 1, -most do
		book(name, item, math.min(left, most))
	end
end

-- Writes the new transfers to disk, with the position of the effects that caused them, and only then makes them.
function goods.commit()
	if has_new then
		store.save()
		has_new = false
		settle_all()
	end
end

function goods.refund(hand_in)
	for item, count in pairs(hand_in.items) do
		book_gift(hand_in.player, item, count)
	end
	goods.commit()
end

-- `line` names the NPC. Returns why not, if the items cannot be handed in.
function goods.hand_in(player, line, items)
	local name = player:get_player_name()
	settle(player)
	local transfers = state.transfers[name] or {}
	if #transfers > 0 and transfers[#transfers].number > player:get_meta():get_int(LAST_MADE) then
		told[name] = nil
		return "Finish your last trade first."
	end
	local held = goods.held(player)
	for item, count in pairs(items) do
		if (held[item] or 0) < count then
			return "You no longer have that."
		end
	end
	mod.players.report(player)
	for item, count in pairs(items) do
		book(name, item, -count)
	end
	line.event, line.player, line.items = "trade", name, items
	link.send_kept(line, { player = name, items = items })
	goods.commit()
end

-- The real name of an effect's item. Luanti has no coins, and no items with numbers.
local function item_of(effect)
	assert(type(effect.item) == "string", "use an item's name, such as default:gold_ingot")
	local item = ItemStack(effect.item):get_name()
	assert(minetest.registered_items[item], "there is no such item")
	return item
end

for _, kind in ipairs({ "give", "return" }) do
	link.on_effect(kind, function(effect)
		book_gift(effect.player, item_of(effect), effect.count)
	end)
end

-- What a hand-in takes has left the inventory already.
link.on_effect("take", function(effect)
	if effect.from == "inventory" then
		book(effect.player, item_of(effect), -effect.count)
	end
end)

-- Forgets the transfers that the engine is known to have saved.
local function forget(name, saved)
	local left = {}
	for _, transfer in ipairs(state.transfers[name] or {}) do
		if transfer.number > saved then
			table.insert(left, transfer)
		end
	end
	state.transfers[name] = left[1] and left
	store.save_soon()
end

minetest.register_on_joinplayer(function(player)
	forget(player:get_player_name(), player:get_meta():get_int(LAST_MADE))
end)

minetest.register_on_leaveplayer(function(player)
	local name = player:get_player_name()
	told[name] = nil
	minetest.after(SAVED_AFTER_SECONDS, forget, name, player:get_meta():get_int(LAST_MADE))
end)

local function retry()
	settle_all()
	minetest.after(RETRY_SECONDS, retry)
end
minetest.after(RETRY_SECONDS, retry)

return goods
