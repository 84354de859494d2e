// The quests of the comparison, each as an author would write it in JavaScript and in EQEmu's Lua.

export type Line = { event: string; [field: string]: unknown };

export interface Workload {
  /** By NPC name. */
  scripts: Record<string, { js: string; lua: string }>;
  setUp: Line[];
  /** The nth line of an endless log. */
  line(n: number): Line;
  linesARound: number;
}

const ZONE = "harbor";
const PLAYERS = ["Aria", "Bram", "Cato", "Dara"];
const joins = PLAYERS.map((player, n) => ({ event: "join", zone: ZONE, player, level: 3 + 4 * n }));
const spawn = (npc: string, npc_id: number, x = 0): Line => ({ event: "spawn", zone: ZONE, npc, npc_id, x });
const spawns = (count: number, npc: string, id: number): Line[] =>
  Array.from({ length: count }, (_, n) => spawn(npc, id, n));
const pick = <T>(list: readonly T[], n: number): T => list[n % list.length];

const PHRASES = ["Hail, Ferryman", "Where does the crossing go?", "I want passage", "Nice weather today", "hail"];

const dialogue: Workload = {
  scripts: {
    Ferryman: {
      js: `
        export function EVENT_SAY({ text, name, client }) {
          if (/hail/i.test(text)) {
            quest.say(\`Evening, \${name}. I have one [crossing] left in me.\`);
            quest.settimer("bored", 60);
          } else if (/crossing/i.test(text)) {
            quest.say(client.GetLevel() < 10 ? "Nowhere for one so green." : "To the lighthouse. Want [passage]?");
          } else if (/passage/i.test(text)) {
            quest.say(\`Step aboard, \${name}.\`);
            quest.settimer("depart", 30);
          }
        }`,
      lua: `
        function event_say(e)
          if e.message:findi("hail") then
            e.self:Say("Evening, " .. e.other:GetName() .. ". I have one [crossing] left in me.")
            eq.set_timer("bored", 60000)
          elseif e.message:findi("crossing") then
            e.self:Say(e.other:GetLevel() < 10 and "Nowhere for one so green." or "To the lighthouse. Want [passage]?")
          elseif e.message:findi("passage") then
            e.self:Say("Step aboard, " .. e.other:GetName() .. ".")
            eq.set_timer("depart", 30000)
          end
        end`,
    },
  },
  setUp: [spawn("Ferryman", 1), ...joins],
  line: (n) => ({ event: "say", player: pick(PLAYERS, n), npc: "Ferryman", text: pick(PHRASES, n) }),
  linesARound: 10_000,
};

const OFFERS = [{ items: { 1001: 2 }, gold: 3 }, { items: { 1002: 1, 1003: 1 } }, { items: { 1004: 1 } }];

const handIns: Workload = {
  scripts: {
    Smith: {
      js: `
        export function EVENT_ITEM({ name }) {
          if (quest.handin({ 1001: 2, gold: 3 })) {
            quest.say(\`Good ore, \${name}. Here is your blade.\`);
            quest.summonitem(2001);
          } else if (quest.handin({ 1002: 1, 1003: 1 })) {
            quest.emote("rivets the strap to the boss.");
            quest.summonitem(2002);
          } else {
            quest.say("I have no use for this.");
          }
        }`,
      lua: `
        function event_trade(e)
          if eq.handin({ [1001] = 2, gold = 3 }) then
            e.self:Say("Good ore, " .. e.other:GetName() .. ". Here is your blade.")
            e.other:SummonItem(2001)
          elseif eq.handin({ [1002] = 1, [1003] = 1 }) then
            e.self:Emote("rivets the strap to the boss.")
            e.other:SummonItem(2002)
          else
            e.self:Say("I have no use for this.")
          end
        end`,
    },
  },
  setUp: [spawn("Smith", 1), ...joins],
  line: (n) => ({ event: "trade", player: pick(PLAYERS, n), npc: "Smith", ...pick(OFFERS, n) }),
  linesARound: 6000,
};

const timers: Workload = {
  scripts: {
    Guard: {
      js: `
        const CALLS = ["All is well", "Fog on the water", "Lamps are lit"];
        let rounds = 0;
        export function EVENT_SPAWN() {
          quest.settimer("look", 1);
          quest.settimer("call", 3);
        }
        export function EVENT_TIMER({ timer, npc }) {
          if (timer === "look") {
            if (++rounds % 4 === 0 && npc.GetX() > 50) quest.settimerMS("yawn", 500);
          } else if (timer === "call") {
            quest.shout(\`\${CALLS[rounds % CALLS.length]} at post \${npc.GetX()}!\`);
          } else if (timer === "yawn") {
            quest.stoptimer("yawn");
            quest.emote("yawns.");
          }
        }`,
      lua: `
        local CALLS = { "All is well", "Fog on the water", "Lamps are lit" }
        local rounds = 0
        function event_spawn(e)
          eq.set_timer("look", 1000)
          eq.set_timer("call", 3000)
        end
        function event_timer(e)
          if e.timer == "look" then
            rounds = rounds + 1
            if rounds % 4 == 0 and e.self:GetX() > 50 then eq.set_timer("yawn", 500) end
          elseif e.timer == "call" then
            e.self:Shout(CALLS[rounds % #CALLS + 1] .. " at post " .. e.self:GetX() .. "!")
          elseif e.timer == "yawn" then
            eq.stop_timer("yawn")
            e.self:Emote("yawns.")
          end
        end`,
    },
  },
  setUp: spawns(100, "Guard", 1),
  line: (n) => ({ event: "wait", t: 1000 * (n + 1) }),
  linesARound: 120,
};

const encounter: Workload = {
  scripts: {
    Warden: {
      js: `
        let wave = 0, answers = 0;
        export function EVENT_SPAWN() { quest.settimer("wave", 1); }
        export function EVENT_TIMER() {
          quest.shout(\`Wave \${++wave}! Rise!\`);
          quest.signalwith(2, wave);
        }
        export function EVENT_SIGNAL({ signal }) {
          answers += signal;
          if (answers < 25) return;
          answers = 0;
          quest.emote("draws strength from the circle.");
          quest.signalwith(2, 0, 200);
        }`,
      lua: `
        local wave, answers = 0, 0
        function event_spawn(e) eq.set_timer("wave", 1000) end
        function event_timer(e)
          wave = wave + 1
          e.self:Shout("Wave " .. wave .. "! Rise!")
          eq.signal(2, wave)
        end
        function event_signal(e)
          answers = answers + e.signal
          if answers < 25 then return end
          answers = 0
          e.self:Emote("draws strength from the circle.")
          eq.signal(2, 0, 200)
        end`,
    },
    Shade: {
      js: `
        export function EVENT_SIGNAL({ signal, npc }) {
          if (signal === 0) quest.emote("flickers.");
          else quest.signalwith(1, 1 + ((signal + npc.GetX()) % 2));
        }`,
      lua: `
        function event_signal(e)
          if e.signal == 0 then e.self:Emote("flickers.")
          else eq.signal(1, 1 + (e.signal + e.self:GetX()) % 2) end
        end`,
    },
  },
  setUp: [spawn("Warden", 1), ...spawns(20, "Shade", 2)],
  line: (n) => ({ event: "wait", t: 1000 * (n + 1) }),
  linesARound: 250,
};

export const WORKLOADS = { dialogue, "hand-ins": handIns, timers, encounter };
