-- The connection: lines go out in order by POST /lines, and effects come back in order by GET /effects.

local mod = ...
local store, state = mod.store, mod.store.state
local PROTOCOL = 2
local POLL_SECONDS, TIMEOUT_SECONDS, RETRY_SECONDS = 20, 30, 2
local LINES_A_REQUEST, MOST_WAITING = 100, 10000
local OK, UNAUTHORIZED, GONE = 200, 401, 410

local link = { is_online = false, trouble = "not connected yet" }
-- Stands for an empty list, which `write_json` would write as null.
link.NOBODY = "\1"
local effect_handlers, on_connect = {}, {}
-- Each entry has `seq` and `text`, and perhaps `on_done` or `kept`.
local queue = {}
local count, is_sending = 0, false
-- Goes up with each failure, so that replies to earlier requests are ignored.
local attempt = 0
local connect

for _, kept in ipairs(state.outbox) do
	table.insert(queue, { seq = kept.seq, text = kept.text, kept = kept })
end

local function parse_lines(text)
	local lines = {}
	for line in text:gmatch("[^\n]+") do
		table.insert(lines, minetest.parse_json(line) or {})
	end
	return lines
end

local function fetch(path, body, callback)
	mod.http.fetch({
		url = mod.url .. path .. "client=luanti-" .. mod.zone,
		method = body and "POST" or "GET",
		data = body,
		timeout = TIMEOUT_SECONDS,
		extra_headers = { "Authorization: Bearer " .. mod.token, "Expect:" },
	}, callback)
end

local function fail(trouble)
	if trouble ~= link.trouble then
		mod.log("warning", "No host: " .. trouble)
	end
	link.is_online, link.trouble, is_sending = false, trouble, false
	attempt = attempt + 1
	minetest.after(RETRY_SECONDS, connect)
end

local function request(path, body, callback)
	local own = attempt
	fetch(path, body, function(reply)
		if own ~= attempt then
			return
		elseif not reply.succeeded then
			fail("nothing answers at " .. mod.url)
		elseif reply.code == UNAUTHORIZED then
			fail("questhost.token is not the host's token")
		elseif reply.code == OK or reply.code == GONE then
			callback(reply.code == OK and parse_lines(reply.data) or nil)
		else
			fail(reply.code .. " " .. reply.data:trim())
		end
	end)
end

local function confirm(entry, done, effects)
	if done.error then
		mod.log("warning", "The host refused " .. entry.text .. ": " .. done.error)
	end
	if entry.on_done then
		entry.on_done(done.effects or effects)
	end
	if entry.kept then
		table.remove(state.outbox, 1)
		if done.error then
			mod.goods.refund(entry.kept)
		end
		store.save()
	end
end

-- A line stays in the queue until its `done`. The host knows a line that comes again by its `seq`.
local function flush()
	if is_sending or not link.is_online or #queue == 0 then
		return
	end
	local texts = {}
	for index = 1, math.min(#queue, LINES_A_REQUEST) do
		texts[index] = queue[index].text
	end
	is_sending = true
	request("/lines?", table.concat(texts, "\n"), function(replies)
		local effects = {}
		for _, reply in ipairs(replies) do
			if reply.kind == "input" and not reply.seq then
				-- The host could not read the line, and so not its seq.
				confirm(table.remove(queue, 1), { error = reply.text }, {})
			elseif reply.effect ~= "done" then
				table.insert(effects, reply)
			elseif queue[1] and reply.seq == queue[1].seq then
				confirm(table.remove(queue, 1), reply, effects)
				effects = {}
			end
		end
		is_sending = false
	end)
end

local function enqueue(line)
	count = count + 1
	line.seq, line.zone = ("%s-%d-%d"):format(state.id, state.run, count), mod.zone
	local text = assert(minetest.write_json(line))
	local entry = { seq = line.seq, text = line.event == "population" and text:gsub('"\\u0001"', "[]") or text }
	table.insert(queue, entry)
	return entry
end

-- `on_done` gets the line's effects. The line survives a restart of the host, but not of this server.
function link.send(line, on_done)
	if #queue < MOST_WAITING then
		enqueue(line).on_done = on_done
	end
end

-- Sends a hand-in, which survives both. The caller saves the store.
function link.send_kept(line, kept)
	local entry = enqueue(line)
	kept.seq, kept.text, entry.kept = entry.seq, entry.text, kept
	table.insert(state.outbox, kept)
end

-- It goes past the queue, where the line that asked is waiting.
function link.answer(id, value, problem)
	fetch("/lines?", minetest.write_json({ event = "answer", id = id, value = value, error = problem }), function() end)
end

function link.on_effect(kind, handler)
	effect_handlers[kind] = effect_handlers[kind] or {}
	table.insert(effect_handlers[kind], handler)
end

-- Called after either side has started, once this one has caught up with the host's effects.
function link.on_connect(handler)
	table.insert(on_connect, handler)
end

function link.waiting()
	return #queue
end

local function apply(effect)
	if effect.effect ~= "ask" then
		state.position = state.position + 1
		store.save_soon()
	end
	for _, handler in ipairs(effect.zone == mod.zone and effect_handlers[effect.effect] or {}) do
		-- An effect that stopped the server would stop it again at every start.
		local is_fine, problem = pcall(handler, effect)
		if not is_fine then
			mod.log("error", ("%s failed: %s"):format(minetest.write_json(effect), tostring(problem)))
		end
	end
end

-- `behind` is the host's position when the connection was made, until that is reached.
local function poll(behind)
	if behind and state.position >= behind then
		behind = nil
		for _, handler in ipairs(on_connect) do
			handler()
		end
	end
	request(("/effects?after=%d&wait=%d&"):format(state.position, POLL_SECONDS), nil, function(effects)
		if not effects then
			mod.log("error", "The host no longer has the effects after " .. state.position .. ", so they are skipped.")
			state.position = nil
			return fail("too far behind")
		end
		for _, effect in ipairs(effects) do
			apply(effect)
		end
		mod.goods.commit()
		poll(behind)
	end)
end

function connect()
	request("/lines?", minetest.write_json({ event = "hello", protocol = PROTOCOL }), function(replies)
		local hello = replies[1] or {}
		if not hello.protocol then
			return fail(hello.text or "this is not a questhost")
		end
		-- A host that has had no line from this server owes it nothing.
		if not hello.last_seq then
			if (state.position or 0) > 0 then
				mod.log("warning", "The host has started a new world. Run it with --db, or a restart can lose rewards.")
			end
			state.position = nil
		end
		state.position = math.min(state.position or hello.position, hello.position)
		store.save()
		link.is_online, link.trouble, link.version = true, nil, hello.version
		mod.log("action", "Connected to questhost " .. hello.version .. " at " .. mod.url)
		poll(hello.position)
	end)
end

minetest.register_globalstep(flush)
minetest.after(0, connect)
return link
