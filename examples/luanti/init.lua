-- Connects a Luanti server to `questhost serve --listen --ask --db`. See docs/guides/luanti.md.

local http = minetest.request_http_api()
assert(http, "Add questhost to secure.http_mods in minetest.conf: the mod talks to its host over HTTP.")

local function setting(name, default)
	local value = (minetest.settings:get("questhost." .. name) or ""):trim()
	return value ~= "" and value or default
end

-- What the files share. It stays out of the global table, so other mods cannot borrow the HTTP API.
local mod = {
	http = http,
	url = setting("url", "http://127.0.0.1:7431"):gsub("/+$", ""),
	token = assert(setting("token"), "Set questhost.token in minetest.conf to the host's QUESTHOST_TOKEN."),
	zone = setting("zone", "overworld"):lower(),
}

function mod.log(level, text)
	minetest.log(level, "[questhost] " .. text)
end

-- Height is y in Luanti, and z in questhost.
function mod.with_position(line, pos)
	line.x, line.y, line.z = pos.x, pos.z, pos.y
	return line
end

function mod.to_pos(x, y, z)
	return vector.new(x, z, y)
end

local folder = minetest.get_modpath(minetest.get_current_modname())
for _, name in ipairs({ "store", "link", "goods", "players", "npcs", "dialog", "speech", "calls", "commands" }) do
	mod[name] = assert(loadfile(folder .. "/" .. name .. ".lua"))(mod)
end

-- For other mods.
questhost = {
	send = function(line)
		mod.link.send(line)
	end,
	register_effect = mod.link.on_effect,
	register_call = mod.calls.register_call,
	register_question = mod.calls.register_question,
}
