// A boss in one file: three phases, adds, and a reset when she is left alone. zone.yaml loads it.

const BRINE_MOTHER = 2101;
const ROCK_CRAB = 2102;
const SEA_GATE = 1;
const YELLOW = 15;
const UNLOCKED = 0;
const UNPICKABLE = -1;

const CRABS_AT = 70;
const TIDE_AT = 30;
const WAVE_SECONDS = 6;
const WAVE_DAMAGE = 25;
const RESET_SECONDS = 20;

function setGate(isShut: boolean): void {
  const gate = $entity_list.FindDoor(SEA_GATE);
  gate?.SetLockPick(isShut ? UNPICKABLE : UNLOCKED);
  if (isShut) gate?.ForceClose();
  else gate?.ForceOpen();
}

function onCombat({ joined }: CombatEvent): void {
  if (!joined) {
    quest.stoptimer("wave");
    quest.settimer("reset", RESET_SECONDS);
    return;
  }
  quest.stoptimer("reset");
  setGate(true);
  if ($hpratio < TIDE_AT) quest.settimer("wave", WAVE_SECONDS);
}

function onHealth({ hpevent, npc, x, y, z }: HpEvent): void {
  if (hpevent === TIDE_AT) {
    quest.shout("Let the sea in!");
    quest.settimer("wave", WAVE_SECONDS);
    return;
  }
  quest.shout("Children! Supper!");
  for (const side of [-10, 10]) {
    const crab = $entity_list.GetNPCByID(quest.spawn2(ROCK_CRAB, 0, 0, x + side, y, z));
    crab?.AddToHateList(npc.GetHateRandom(), 1);
  }
  quest.setnexthpevent(TIDE_AT);
}

/** She takes half damage while any of her crabs lives. A positive result replaces the damage. */
function onDamage({ damage, entity_list }: DamageTakenEvent): number {
  return entity_list.IsMobSpawnedByNpcTypeID(ROCK_CRAB) ? Math.ceil(damage / 2) : 0;
}

function onTimer({ timer, npc }: TimerEvent): void {
  if (timer === "wave") {
    quest.ze(YELLOW, "A wave breaks over the rocks.");
    for (const enemy of npc.GetHateListClients()) enemy.GetEnt().Damage(npc, WAVE_DAMAGE);
    return;
  }
  quest.stoptimer("reset");
  quest.emote("sinks back into her pool, and her shell closes over.");
  npc.Heal();
  quest.setnexthpevent(CRABS_AT);
  clearUp();
}

function clearUp(): void {
  quest.depopall(ROCK_CRAB);
  setGate(false);
}

export function EVENT_ENCOUNTER_LOAD(): void {
  quest.register_npc_event("EVENT_SPAWN", BRINE_MOTHER, () => quest.setnexthpevent(CRABS_AT));
  quest.register_npc_event("EVENT_COMBAT", BRINE_MOTHER, onCombat);
  quest.register_npc_event("EVENT_HP", BRINE_MOTHER, onHealth);
  quest.register_npc_event("EVENT_DAMAGE_TAKEN", BRINE_MOTHER, onDamage);
  quest.register_npc_event("EVENT_TIMER", BRINE_MOTHER, onTimer);
  quest.register_npc_event("EVENT_DEATH_COMPLETE", BRINE_MOTHER, clearUp);
}
