-- The window of a conversation: what was said, phrases to click, and items to hand over.

local mod = ...
local FORM = "questhost:dialog"
local REACH = 8
local MOST_LINES, MOST_PHRASES, MOST_ITEMS = 4, 3, 16
local ITEMS_A_ROW = 8
local LINK_COLOR, OWN_COLOR, CHOSEN_COLOR = "#ffd75e", "#9aa5b1", "#3f9d4b"
local escape = minetest.formspec_escape

local dialog = {}
-- By player. A client can send any fields, so only what is noted here is believed.
local talks = {}

local function plain(text)
	return (text:gsub("[\\<>]", "\\%0"))
end

local function colored(color, markup)
	return ("<style color=%s>%s</style>"):format(color, markup)
end

-- The first phrase from `from` on: words in brackets, or a label that `quest.saylink` made.
local function next_phrase(text, links, from)
	local first, last, words = text:find("%[([^%[%]]+)%]", from)
	local phrase = words and (links[words] or words)
	for label, linked in pairs(links) do
		local start, stop = text:find(label, from, true)
		if start and label ~= "" and (not first or start < first) then
			first, last, words, phrase = start, stop, label, linked
		end
	end
	return first, last, { label = words, text = phrase }
end

-- Adds the phrases that it finds to `phrases`.
local function markup(line, phrases)
	local parts, from = {}, 1
	while true do
		local first, last, phrase = next_phrase(line.text, line.links or {}, from)
		table.insert(parts, plain(line.text:sub(from, first and first - 1)))
		if not first then
			return table.concat(parts)
		end
		table.insert(phrases, phrase)
		table.insert(parts, ("<action name=%d>%s</action>"):format(#phrases, colored(LINK_COLOR, plain(phrase.label))))
		from = last + 1
	end
end

local function speech_form(talk)
	local lines = {}
	talk.phrases = {}
	for index, line in ipairs(talk.lines) do
		lines[index] = line.is_own and colored(OWN_COLOR, plain(line.text)) or markup(line, talk.phrases)
	end
	local form = { ("hypertext[0.4,0.9;11.2,3.3;speech;%s]"):format(escape(table.concat(lines, "\n"))) }
	for index = 1, math.min(#talk.phrases, MOST_PHRASES) do
		local label = escape(talk.phrases[index].label)
		table.insert(form, ("button[%f,4.3;3.6,0.8;phrase_%d;%s]"):format(0.4 + 3.8 * (index - 1), index, label))
	end
	return table.concat(form)
end

local function items_form(talk, player)
	local counts, names = mod.goods.held(player)
	local form = {}
	talk.items = names
	for index = 1, math.min(#names, MOST_ITEMS) do
		-- With more kinds than fit, the last button turns the page.
		local is_turner = index == MOST_ITEMS and #names > MOST_ITEMS
		local number = (talk.first + index - 2) % #names + 1
		local item = names[number]
		local x, y = 0.4 + (index - 1) % ITEMS_A_ROW, 7 + math.floor((index - 1) / ITEMS_A_ROW)
		if is_turner then
			table.insert(form, ("button[%f,%f;0.95,0.95;more;>]"):format(x, y))
		else
			if talk.chosen[item] then
				table.insert(form, ("style[item_%d;bgcolor=%s]"):format(number, CHOSEN_COLOR))
			end
			local button = "item_image_button[%f,%f;0.95,0.95;%s;item_%d;]"
			table.insert(form, button:format(x, y, escape(item .. " " .. math.min(counts[item], 65535)), number))
		end
	end
	return table.concat(form)
end

function dialog.refresh(name)
	local talk, player = talks[name], minetest.get_player_by_name(name)
	if not talk or not player then
		return
	end
	local form = {
		-- At the side, so that the NPC stays in view.
		"formspec_version[4]size[12,9.35]position[0.03,0.5]anchor[0,0.5]",
		("label[0.4,0.5;%s]"):format(escape(mod.npcs.title(talk.npc.name))),
		speech_form(talk),
		"field[0.4,5.3;7.95,0.8;words;;]field_close_on_enter[words;false]button[8.5,5.3;3.1,0.8;say;Say]",
		"label[0.4,6.6;Choose items to hand over:]",
		items_form(talk, player),
		"button[8.5,7;3.1,0.95;hand;Hand over]button_exit[8.5,8;3.1,0.95;leave;Leave]",
	}
	minetest.show_formspec(name, FORM, table.concat(form))
end

-- Shows a line in the player's window, if they are talking to this NPC.
function dialog.hear(name, npc, line)
	local talk = talks[name]
	if talk and talk.npc == npc then
		table.insert(talk.lines, line)
		if #talk.lines > MOST_LINES then
			table.remove(talk.lines, 1)
		end
		dialog.refresh(name)
	end
end

local function begin_turn(player, talk, text)
	local name = player:get_player_name()
	talk.lines = { { text = text, is_own = true } }
	if not mod.link.is_online then
		table.insert(talk.lines, { text = "No answer yet. The quests are resting.", is_own = true })
	end
	dialog.refresh(name)
end

local function say(player, talk, text)
	mod.speech.say(player, talk.npc, text)
	begin_turn(player, talk, "You: " .. text)
end

local function hand_over(player, talk)
	local held, items = mod.goods.held(player), {}
	for item in pairs(talk.chosen) do
		items[item] = held[item]
	end
	if next(items) then
		talk.chosen = {}
		begin_turn(player, talk, mod.goods.hand_in(player, mod.npcs.named({}, talk.npc), items) or "You hand it over.")
	end
end

function dialog.open(player, npc)
	local talk = { npc = npc, chosen = {}, first = 1 }
	talks[player:get_player_name()] = talk
	mod.npcs.face(npc, player:get_pos())
	say(player, talk, "Hail")
end

local function pressed(fields, prefix)
	for field in pairs(fields) do
		local number = field:match("^" .. prefix .. "_(%d+)$")
		if number then
			return tonumber(number)
		end
	end
end

minetest.register_on_player_receive_fields(function(player, form, fields)
	local name = player:get_player_name()
	local talk = talks[name]
	if form ~= FORM or not talk then
		talks[name] = nil
		return
	end
	local phrase = talk.phrases[pressed(fields, "phrase") or tonumber((fields.speech or ""):match("^action:(%d+)$"))]
	local item, words = talk.items[pressed(fields, "item")], (fields.words or ""):trim()
	local may_talk = mod.npcs.is_near(talk.npc, player:get_pos(), REACH) and minetest.check_player_privs(name, "interact")
	if fields.quit or not may_talk then
		talks[name] = nil
		minetest.close_formspec(name, FORM)
	elseif phrase then
		say(player, talk, phrase.text)
	elseif item then
		talk.chosen[item] = not talk.chosen[item] or nil
		dialog.refresh(name)
	elseif fields.more then
		talk.first = talk.first + MOST_ITEMS - 1
		dialog.refresh(name)
	elseif fields.hand then
		hand_over(player, talk)
	elseif words ~= "" then
		say(player, talk, words)
	end
	return true
end)

minetest.register_on_leaveplayer(function(player)
	talks[player:get_player_name()] = nil
end)

return dialog
