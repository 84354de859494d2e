import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { Player } from "../../core/world/player.ts";
import { entriesOf, type Part, setEntries } from "../../core/world/players/profile.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown } from "../settings.ts";

const MEMORISED = "FindMemmedSpellBySlot";
const GEMS = 12;

function clearPart(player: Player, part: Part): void {
  setEntries(
    player,
    part,
    Object.keys(entriesOf(player, part)).map((id) => [Number(id), 0]),
  );
}

function forgetGems(player: Player, isForgotten: (spell: number | undefined) => boolean): void {
  for (let gem = 0; gem < GEMS; gem++)
    if (isForgotten(getKnown(player, MEMORISED, gem))) setKnown(player, MEMORISED, 0, gem);
}

export const SPELL_BOOK: readonly LazyTable[] = [
  coded(client, ({ act, know, model }) => [
    act("UnscribeSpellAll(| update_client:flag) - Empties their book of spells.", (self) =>
      clearPart(self, "scribed_spells"),
    ),
    act("UntrainDiscAll(| update_client:flag) - Takes all their disciplines away.", (self) =>
      clearPart(self, "disciplines"),
    ),
    act("KeyRingClear flag - Empties their key ring, and returns whether it had a key.", (self) => {
      const hadKeys = Object.keys(entriesOf(self, "keys")).length > 0;
      clearPart(self, "keys");
      return hadKeys;
    }),
    model("EnableTitleSet(title_set) - As `EnableTitle`.", (self, id: number) => void invoke(self, "EnableTitle", id)),
    act(
      "MemSpell(spell_id slot | update_client:flag) - Has them memorise a spell in a gem.",
      (self, id: number, gem: number) => setKnown(self, MEMORISED, id, gem),
    ),
    act("UnmemSpell(slot | update_client:flag) - Empties a gem.", (self, gem: number) =>
      setKnown(self, MEMORISED, 0, gem),
    ),
    act("UnmemSpellAll(| update_client:flag) - Empties every gem.", (self) => forgetGems(self, () => true)),
    act("UnmemSpellBySpellID(spell_id) - Empties the gem that holds a spell.", (self, id: number) =>
      forgetGems(self, (spell) => spell === id),
    ),
    know(
      `${MEMORISED}(slot) integer - The spell in a gem, or 0. Known without asking once a script has set it.`,
      (self, gem: number) => getKnown(self, MEMORISED, gem),
    ),
  ]),
  table(
    client,
    `FindEmptyMemSlot integer - Their first empty gem, or -1.
    FindMemmedSpellBySpellID(spell_id) integer - The gem that holds a spell, or -1.
    GetMemmedSpells integer[] - The spells in their gems.
    FindSpellBookSlotBySpellID/GetSpellBookSlotBySpellID(spell_id) integer - A spell's place in their book, or -1.
    GetSpellIDByBookSlot(slot) integer - The spell at a place in their book.
    GetFreeSpellBookSlot/GetNextAvailableSpellBookSlot(| from_slot) integer - The first empty place in their book, or -1.
    GetScribeableSpells(| min_level max_level) integer[] - The spells of these levels that they could still scribe.
    ScribeSpells(min_level max_level) integer! - Has the game write the spells of these levels into their book, and counts them.
    UnscribeSpell(slot | update_client:flag) - Has the game erase the spell at a place in their book.
    GetDiscSlotBySpellID(spell_id) integer - A discipline's place among theirs, or -1.
    GetFreeDisciplineSlot/GetNextAvailableDisciplineSlot(| from_slot) integer - The first empty place among their disciplines, or -1.
    GetLearnableDisciplines(| min_level max_level) integer[] - The disciplines of these levels that they could still learn.
    LearnDisciplines(min_level max_level) integer! - Has the game teach them the disciplines of these levels, and counts them.
    UntrainDisc(slot | update_client:flag) - Has the game take away the discipline at a place.
    UseDiscipline(spell_id target_id) flag! - Has them use a discipline on an entity.
    GetDisciplineTimer(timer_id) integer - Seconds until the disciplines of a timer are ready again.
    ResetDisciplineTimer(timer_id) - Makes the disciplines of a timer ready.
    ResetAllDisciplineTimers - Makes all their disciplines ready.
    ResetAllCastbarCooldowns - Makes all their gems ready.
    ResetCastbarCooldownBySlot(slot) - Makes a gem ready; -1 is all.
    ResetCastbarCooldownBySpellID(spell_id) - Makes the gem that holds a spell ready.
    SendOPTranslocateConfirm(caster spell_id) - Asks whether they accept being sent away by a spell.`,
  ),
  coded(quest, ({ act }) => [
    act("unscribespells @player - Empties the event's player's book of spells.", (frame) =>
      clearPart(frame.requireClient(), "scribed_spells"),
    ),
    act("untraindiscs @player - Takes all the event's player's disciplines away.", (frame) =>
      clearPart(frame.requireClient(), "disciplines"),
    ),
  ]),
];
