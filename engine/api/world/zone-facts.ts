// A zone's entry in the game's database, and the rest of the Zone class.

import { SECOND } from "../../base/input/duration.ts";
import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { mob, quest, zone } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { Entity } from "../../core/world/entity.ts";
import { changeInstance, findInstance } from "../../core/world/instances/instances.ts";
import { secondsUntil } from "../../core/world/instances/lockouts.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Zone } from "../../core/world/zone.ts";
import { coded, linesOf, rows, table } from "../rows.ts";
import { getKnown, setKnown, settings } from "../settings.ts";

const [RAIN, SNOW] = [1, 2];
const LONGEST_INSTANCE = 2 ** 32;

/**
 * What follows `GetZone` on `quest`; the name on a zone, if not `Get` and the same; the type; and what it is.
 * A zone has several slots of fog and weather, which `[]` marks.
 */
const FACTS = `BypassExpansionCheck BypassesExpansionCheck flag - Whether it is open whatever the server's expansion.
  CanBind CanBind flag - Whether players may bind in it.
  CanCombat CanDoCombat flag - Whether anyone may fight in it.
  CanLevitate CanLevitate flag - Whether anyone may levitate in it.
  CastOutdoor CanCastOutdoor flag - Whether spells for the open air work in it.
  SuspendBuffs BuffTimersSuspended flag - Whether buffs stop running out in it.
  IdleWhenEmpty IsIdleWhenEmpty flag - Whether it rests while no player is in it.
  ContentFlags text - The content flags that it needs.
  ContentFlagsDisabled text - The content flags that close it.
  Expansion integer - The expansion that brought it.
  MinimumExpansion integer - The first expansion in which it is open.
  MaximumExpansion integer - The last expansion in which it is open.
  ExperienceMultiplier number - The factor of experience in it.
  FastRegenHP integer - Seconds in which a resting player regains all health.
  FastRegenMana integer - Seconds in which a resting player regains all mana.
  FastRegenEndurance integer - Seconds in which a resting player regains all endurance.
  FlagNeeded text - The name of the flag that a player needs to enter.
  MinimumLevel integer - The level that a player needs to enter.
  MaximumLevel integer - The highest level that may enter.
  MinimumStatus integer - The status that a player needs to enter.
  MaximumPlayers GetMaxClients integer - How many players it has room for.
  FogRed[] integer - The red of its fog.
  FogGreen[] integer - The green of its fog.
  FogBlue[] integer - The blue of its fog.
  FogMinimumClip[] number - The distance at which its fog begins.
  FogMaximumClip[] number - The distance at which its fog hides everything.
  FogDensity number - How thick its fog is.
  MinimumClip number - The least distance that a player may choose to see.
  MaximumClip number - The greatest distance that a player may choose to see.
  RainChance[] integer - Its chance of rain.
  RainDuration[] integer - How long its rain lasts.
  SnowChance[] integer - Its chance of snow.
  SnowDuration[] integer - How long its snow lasts.
  Sky integer - Its sky.
  SkyLock integer - Whether its sky stays the same, as a number.
  GraveyardID integer - The graveyard that its corpses go to.
  Gravity number - Its gravity.
  InstanceType integer - What kind of instances it has.
  LavaDamage integer - The damage of its lava.
  MinimumLavaDamage integer - The least damage of its lava.
  Note text - The note on its entry.
  NPCMaximumAggroDistance integer - How far its NPCs chase an enemy.
  PEQZone integer - Whether #peqzone leads to it, as a number.
  RuleSet integer - Its set of rules.
  SecondsBeforeIdle integer - How long it stays awake once empty.
  ShutdownDelay integer - Milliseconds until it shuts down once empty.
  TimeType integer - How its day passes.
  TimeZone integer - How far its time of day is shifted.
  Type GetZoneType integer - What kind of place it is.
  ZType GetZoneZType integer - Its type, as game clients are told it.
  Underworld number - The height below which a player has fallen out of it.
  UnderworldTeleportIndex integer - Where such a player is put back.
  WalkSpeed number - How fast players walk in it.`;

const FACT = /(\w+)(\[\])?(?: (\w+))? (\w+) - (.+)/;
const SAFE_POINT = [
  ["X", "x"],
  ["Y", "y"],
  ["Z", "z"],
  ["Heading", "h"],
] as const;

function factRows(write: (name: string, hasSlots: boolean, own: string, type: string, doc: string) => string): string {
  const facts = linesOf(FACTS).map((line) => FACT.exec(line.trim())!);
  return facts
    .map(([, name, slots, own, type, doc]) => write(name!, Boolean(slots), own ?? `Get${name}`, type!, doc!))
    .join("\n");
}

function onQuest(name: string, hasSlots: boolean, _own: string, type: string, doc: string): string {
  const lua = { PEQZone: "get_zone_peqzone", ZType: "get_zone_ztype" }[name] ?? "";
  const result = type === "flag" ? "integer" : type;
  const rest = `${result} - Of a zone, by its id: ${doc[0]!.toLowerCase()}${doc.slice(1)}`;
  const row = `GetZone${name}~${lua}(zone_id | ${hasSlots ? "slot " : ""}version) ${rest}`;
  // Lua's functions of the weather have no slot.
  return /Rain|Snow/.test(name) ? `${row}\nGetZone${name}(zone_id | version) ${rest.replace(" - ", " @lua - ")}` : row;
}

function timerNames({ timers }: Entity, isPaused: boolean): string[] {
  return [...(timers?.values() ?? [])].flatMap((timer) => (timer.isPaused === isPaused ? timer.name : []));
}

const TIMER_LISTS = [
  ["GetTimers", "get_timers", false, "running"],
  ["GetPausedTimers", "get_paused_timers", true, "paused"],
] as const;

function secondsLeft(self: Zone): number {
  const ends = findInstance(self, self.instanceId)?.ends;
  return ends === undefined ? 0 : secondsUntil(self, ends);
}

export const ZONE_FACTS: readonly LazyTable[] = [
  lazy(zone, () =>
    rows(
      zone,
      factRows((_name, hasSlots, own, type, doc) => `${own}${hasSlots ? "(| slot)" : ""} ${type} - ${doc}`),
    ),
  ),
  lazy(quest, () => rows(quest, factRows(onQuest))),
  settings(zone, "IsHotzone SetIsHotzone(hot:flag) - whether it gives more experience than usual"),
  table(
    zone,
    `GetFileName text - The name of its map file.
    GetZoneDescription text - Its names, id and instance in one line.
    HasGraveyard flag - Whether its corpses go to a graveyard.
    GetGraveyardZoneID integer - The zone of that graveyard.
    GetGraveyardX number - The x of that graveyard.
    GetGraveyardY number - The y of that graveyard.
    GetGraveyardZ number - The height of that graveyard.
    GetGraveyardHeading number - The heading of that graveyard.
    HasMap flag - Whether the game has its walls and floors.
    HasWaterMap flag - Whether the game has its waters.
    HasWeather flag - Whether it ever rains or snows in it.
    IsCity flag - Whether it is a city.
    IsPVPZone flag - Whether players may fight each other in it.
    IsStaticZone flag - Whether the game keeps it running.
    IsUCSServerAvailable flag - Whether the game's chat server is up.
    IsWaterZone(z) flag - Whether it is all under water at a height.
    IsSpecialBindLocation(x y z h) flag - Whether anyone may bind at a place.
    IsSpellBlocked(spell_id x y z) flag - Whether a spell is forbidden at a place.
    GetZoneTotalBlockedSpells integer - How many spells are forbidden somewhere in it.
    ShowZoneGlobalLoot(to:Client) - Lists its global loot to a player.
    Despawn(spawn_id) - Has the game empty a spawn point.
    DisableRespawnTimers - Has the game stop the timers of its spawn points.`,
  ),
  coded(zone, ({ act, model }) => [
    SAFE_POINT.map(([name, key]) =>
      model(`GetSafe${name} number - The ${key} of its safe point.`, (self) => self.config.safe_point[key]),
    ),
    model("IsRaining flag - Whether it is raining.", (self) => self.weather === RAIN),
    model("IsSnowing flag - Whether it is snowing.", (self) => self.weather === SNOW),
    model("SetVariable(name value:text) - As `SetEntityVariable`.", (self, name: string, value: string) =>
      self.setVariable(name, value),
    ),
    model("GetVariable(name) text - As `GetEntityVariable`.", (self, name: string) => self.variables?.get(name) ?? ""),
    model(
      "VariableExists(name) flag - As `EntityVariableExists`.",
      (self, name: string) => self.variables?.has(name) ?? false,
    ),
    model("GetVariables text[] - As `GetEntityVariables`.", (self) => [...(self.variables?.keys() ?? [])]),
    model("DeleteVariable(name) flag - Removes a variable, and returns whether it was there.", (self, name: string) => {
      const wasThere = self.variables?.has(name) ?? false;
      self.deleteVariable(name);
      return wasThere;
    }),
    model("ClearVariables flag - Removes all variables, and returns whether there were any.", (self) => {
      const names = [...(self.variables?.keys() ?? [])];
      for (const name of names) self.deleteVariable(name);
      return names.length > 0;
    }),
    TIMER_LISTS.map(([name, , isPaused, word]) =>
      model(`${name} text[] - The names of its ${word} timers.`, (self) => timerNames(self, isPaused)),
    ),
    model(
      "GetTimerDuration(name) integer - As `GetTimerDurationMS`.",
      (self, name: string) => self.timers?.get(name)?.period ?? 0,
    ),
    model(
      "GetTimerRemainingTime(name) integer - As `GetRemainingTimeMS`.",
      (self, name: string) => self.timers?.get(name)?.remaining ?? 0,
    ),
    model("GetInstanceTimeRemaining integer - Seconds until this instance ends; 0 if it never does.", secondsLeft),
    model("IsInstancePersistent flag - Whether it is an instance that never ends.", (self) => {
      const instance = findInstance(self, self.instanceId);
      return instance !== undefined && instance.ends === undefined;
    }),
    act(
      "SetInstanceTimer/SetInstanceTimeRemaining(seconds) - Makes this instance end after this long.",
      (self, seconds: number) => {
        if (!findInstance(self, self.instanceId)) return false;
        const ends = self.world.store.clock + Math.max(0, Math.min(seconds, LONGEST_INSTANCE)) * SECOND;
        return changeInstance(self, self.instanceId, (instance) => void Object.assign(instance, { ends }));
      },
    ),
    model(
      "Repop(| forced:flag) - As `quest.repopzone`.",
      (self, isForced?: boolean) => void invoke(self.runner.frame!, "repopzone", isForced || undefined),
    ),
    model(
      "Depop(| start_timers:flag) - As `quest.depopzone`.",
      (self, startsTimers?: boolean) => void invoke(self.runner.frame!, "depopzone", startsTimers),
    ),
    model(
      "ClearSpawnTimers - As `quest.clearspawntimers`.",
      (self) => void invoke(self.runner.frame!, "clearspawntimers"),
    ),
  ]),
  coded(mob, ({ model }) =>
    TIMER_LISTS.map(([name, , isPaused, word]) =>
      model(`${name} text[] - The names of its ${word} timers.`, (self) => timerNames(self, isPaused)),
    ),
  ),
  coded(quest, ({ act, know, model }) => [
    TIMER_LISTS.map(([, name, isPaused, word]) =>
      model(`${name}(owner:Mob) text[] - The names of someone's ${word} timers.`, (_frame, owner: Mob) =>
        timerNames(owner, isPaused),
      ),
    ),
    SAFE_POINT.map(([name, key]) =>
      know(
        `GetZoneSafe${name}~(zone_id | version) number - The ${key} of a zone's safe point. This zone's is known without asking.`,
        ({ zone: here }, id: number, version?: number) =>
          id === here.zoneId && (version ?? here.version) === here.version ? here.config.safe_point[key] : undefined,
      ),
    ),
    model("IsRaining~ flag - Whether it is raining here.", (frame) => frame.zone.weather === RAIN),
    model("IsSnowing~ flag - Whether it is snowing here.", (frame) => frame.zone.weather === SNOW),
    know("ishotzone~is_hotzone flag - As the zone's `IsHotzone`.", (frame) => getKnown(frame.zone, "IsHotzone")),
    act("sethotzone~set_hotzone(hot:flag) - As the zone's `SetIsHotzone`.", (frame, isHot: boolean) =>
      setKnown(frame.zone, "IsHotzone", isHot),
    ),
    model("get_zone_long_name_by_id(zone_id) text - As `GetZoneLongName`.", (frame, id: number) =>
      invoke(frame, "GetZoneLongName", id),
    ),
  ]),
  table(
    quest,
    `GetZoneHotzone~(zone_id | version) integer - Whether a zone gives more experience than usual, as 1 or 0.
    GetZoneIDByLongName~(long_name:text) integer - A zone's id, by its long name.
    GetZoneShortNameByLongName~(long_name:text) text - A zone's short name, by its long name.
    setsky~set_sky(sky) - Changes this zone's sky.
    UpdateZoneHeader~(key:text value:text) - Changes one of this zone's settings, such as "fog_density", for all who are here.`,
  ),
];
