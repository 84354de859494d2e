import { field } from "../../base/fields/index.ts";
import { client, mob, quest } from "../../core/definitions/classes.ts";
import { type ApiFunction, givenArguments } from "../../core/definitions/function.ts";
import { EVENT_AA_GAIN, EVENT_AA_LOSS } from "../../core/events/progress.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { Player } from "../../core/world/player.ts";
import { addToEntry, entryOf, type Part, setEntry } from "../../core/world/players/profile.ts";
import { command, forwarded, parameters } from "../commands.ts";
import { ledger, listing, mark } from "./ledgers.ts";

const { boolean, integer } = field;

const FLUENT = 100;
const advancement = integer("aa_id");
const language = integer("language");

function announcePoints(player: Player, change: number, _id: number, operation: string): void {
  if (operation === "set") return;
  if (change > 0) player.zone.raiseIfHeard(EVENT_AA_GAIN, player, undefined, { aa_gained: change });
  else player.zone.raiseIfHeard(EVENT_AA_LOSS, player, undefined, { aa_lost: -change });
}

function unlearning(name: string, part: Part, noun: string): ApiFunction[] {
  return command(client, name, {
    doc: `Takes ${noun} from the player, and returns whether it was there.`,
    params: [integer("spell_id"), boolean("update_client").optional()],
    returns: boolean(),
    run: (self, id) => mark(self, part, id, false),
  });
}

export const LEARNING: readonly ApiFunction[] = [
  mob.asked("GetSkill", {
    doc: "Its value in one of `Skill`. A player's is known without asking.",
    params: [integer("skill")],
    returns: integer(),
    known: (self, skill) => (self instanceof Player ? entryOf(self, "skills", skill) : undefined),
  }),
  ...ledger("skills", "skill", "value in one of `Skill`", {
    get: "GetRawSkill",
    set: ["SetSkill", "setskill"],
    add: ["AddSkill", "addskill"],
  }),
  ...ledger("skills", "skill", "value in one of `Skill`", { add: "IncreaseSkill" }),
  ...ledger("skills", "skill", "a value above 0 in one of `Skill`", { has: "HasSkill" }),
  ...ledger("languages", "language", "fluency in one of `Language`, from 0 to 100", { get: "GetLanguageSkill" }),
  ...command(client, "SetLanguageSkill", {
    doc: "Sets the player's fluency in one of `Language`, up to 100.",
    quest: ["setlanguage"],
    params: [language, integer("value")],
    run: (self, id, value) => setEntry(self, "languages", id, Math.min(FLUENT, value)),
  }),
  ...command(client, "IncreaseLanguageSkill", {
    doc: "Adds to the player's fluency in one of `Language`, up to 100.",
    params: [language, integer("amount").optional(1)],
    run: (self, id, more) => setEntry(self, "languages", id, Math.min(FLUENT, entryOf(self, "languages", id) + more)),
  }),
  ...ledger(
    "aa_points",
    undefined,
    "unspent advancement points",
    {
      get: "GetAAPoints",
      set: "SetAAPoints",
      add: "AddAAPoints",
      spend: "RemoveAAPoints",
    },
    announcePoints,
  ),
  mob.modelled("GetAA", {
    doc: "Its rank in an advancement. NPCs have none.",
    aliases: ["GetAAByAAID"],
    params: [advancement],
    returns: integer(),
    run: (self, id) => (self instanceof Player ? entryOf(self, "advancements", id) : 0),
  }),
  ...ledger("advancements", "aa_id", "rank in an advancement", { get: "GetAALevel" }),
  ...command(client, "IncrementAA", {
    doc: "Raises an advancement by one rank.",
    params: [advancement],
    run: (self, id) => addToEntry(self, "advancements", id, 1),
  }),
  ...command(client, "GrantAlternateAdvancementAbility", {
    doc: "Raises an advancement to `rank`, and returns whether it was lower. Any cost is the game's to charge.",
    params: [advancement, integer("rank"), boolean("ignore_cost").optional()],
    returns: boolean(),
    run: (self, id, rank) => {
      if (entryOf(self, "advancements", id) >= rank) return false;
      setEntry(self, "advancements", id, rank);
      return true;
    },
  }),
  ...command(client, "ResetAlternateAdvancementRank", {
    doc: "Takes all ranks of an advancement away.",
    params: [advancement],
    run: (self, id) => setEntry(self, "advancements", id, 0),
  }),
  ...ledger("recipes", "recipe_id", "a recipe", {
    has: ["HasRecipeLearned", "hasrecipelearned", "has_recipe_learned"],
    grant: ["LearnRecipe", "LearnRecipe"],
  }),
  ...ledger("scribed_spells", "spell_id", "a spell in the book", { has: "HasSpellScribed" }),
  ...unlearning("UnscribeSpellBySpellID", "scribed_spells", "a spell in the book"),
  ...command(client, "ScribeSpell", {
    doc: "Writes a spell into the player's book.",
    params: [integer("spell_id"), integer("slot").optional(), boolean("update_client").optional()],
    run: (self, id) => setEntry(self, "scribed_spells", id, 1),
  }),
  listing("GetScribedSpells", "scribed_spells", "The ids of the spells in the player's book."),
  ...ledger("disciplines", "spell_id", "a discipline", {
    has: "HasDisciplineLearned",
    grant: "TrainDiscBySpellID",
  }),
  ...unlearning("UntrainDiscBySpellID", "disciplines", "a discipline"),
  listing("GetLearnedDisciplines", "disciplines", "The spell ids of the player's disciplines."),
  ...forwarded(client, [
    ["TrainDisc", "item_id", "Has the game teach the discipline in a tome.", "traindisc"],
    ["MaxSkills", "", "Has the game raise every skill to its cap."],
    ["CheckIncreaseSkill", "skill | chance", "Has the game roll for a gain in a skill."],
    ["CheckIncreaseSkill", "skill target:Mob | chance", "The same, for a skill that was used on `target`."],
  ]),
  ...[
    ["scribespells", "scribe_spells", "write the spells of these levels into the book of"],
    ["traindiscs", "train_discs", "teach the disciplines of these levels to"],
  ].map(([name, lua, what]) => {
    const spec = {
      doc: `Has the game ${what} the event's player.`,
      lua: lua!,
      needs: "player" as const,
      params: parameters("max_level | min_level"),
    };
    return quest.define(name!, "forwarded", spec, (frame: Frame, ...args: unknown[]) =>
      frame.zone.forward(name!, frame.requireClient().name, givenArguments(spec.params, args)),
    );
  }),
];
