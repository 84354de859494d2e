import { field } from "../../base/fields/index.ts";
import { mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Mob } from "../../core/world/mob.ts";
import { asked, command, forwarded, parameters } from "../commands.ts";
import { defaultGender } from "../constants/genders.ts";
import { change, getter, recall, remember, setter, tellGame } from "./traits.ts";

const { boolean, integer, number } = field;

/** A trait, its key in `SendIllusionPacket`, and what it is; in the order of `SendIllusion`'s arguments. */
const FEATURES = [
  ["Texture", "texture", "Its body's texture."],
  ["HelmTexture", "helmtexture", "Its helmet's texture."],
  ["LuclinFace", "luclinface", "Its face."],
  ["HairStyle", "hairstyle", "Its hair style."],
  ["HairColor", "haircolor", "Its hair's colour."],
  ["Beard", "beard", "Its beard."],
  ["BeardColor", "beardcolor", "Its beard's colour."],
  ["DrakkinHeritage", "drakkin_heritage", "Its drakkin heritage."],
  ["DrakkinTattoo", "drakkin_tattoo", "Its drakkin tattoo."],
  ["DrakkinDetails", "drakkin_details", "Its drakkin details."],
] as const;

const LOOK_KEYS = ["race", "gender", ...FEATURES.map(([, key]) => key)];
const ILLUSION = field.record("illusion", {
  ...Object.fromEntries(
    [...LOOK_KEYS, "face", "eyecolor1", "eyecolor2", "aa_title"].map((key) => [key, integer().optional()]),
  ),
  size: number().optional(),
  send_appearance_effects: boolean().optional(),
});

/** A part of a look with this value, or -1, stays as it is. */
const UNCHANGED = 255;
const SIZES = { any: [1, 255], restricted: [3, 15] } as const;
const LAST_POSTURE = 4;
const posture = integer("appearance", { min: 0, max: LAST_POSTURE });

type Look = Readonly<Record<string, unknown>>;

/** Race 0 takes the illusion off. A size of 0 or less leaves the size alone. */
function disguise(self: Mob, look: Look): void {
  const part = (key: string): number | undefined =>
    look[key] === UNCHANGED || look[key] === -1 ? undefined : (look[key] as number | undefined);
  const { race, size } = look as Partial<Record<string, number>>;
  remember(self, "BaseRace", baseRace(self));
  remember(self, "BaseGender", baseGender(self));
  change(self, self, {
    race: race === 0 ? baseRace(self) : (race ?? self.race),
    gender: part("gender") ?? (race === undefined ? self.gender : race === 0 ? baseGender(self) : defaultGender(race)),
  });
  for (const [trait, key] of FEATURES) remember(self, trait, part(key));
  if (size !== undefined && size > 0) remember(self, "Size", size);
}

/** Players, and those with a pet, keep to ordinary sizes unless `isUnrestricted`. */
function resize(self: Mob, size: number, isUnrestricted: boolean = false): void {
  const [least, most] = isUnrestricted || !(self.asPlayer || self.pet) ? SIZES.any : SIZES.restricted;
  remember(self, "Size", Math.max(least, Math.min(most, size)));
}

function baseRace(self: Mob): number {
  return recall(self, "BaseRace") ?? self.race;
}

function baseGender(self: Mob): number {
  return recall(self, "BaseGender") ?? self.gender;
}

/** `quest.npcrace`, `quest.playersize` and the like. */
function shortcuts(key: "race" | "gender" | "texture" | "size"): ApiFunction[] {
  const param = key === "size" ? number(key) : integer(key);
  return (["npc", "player"] as const).map((who) =>
    quest.modelled(`${who}${key}`, {
      doc: `Changes the ${key} that ${who === "npc" ? "this NPC" : "the event's player"} appears to have.`,
      params: [param],
      needs: who === "player" ? who : undefined,
      run: (frame, value) => {
        const target = who === "npc" ? frame.mob : frame.requireClient();
        if (key === "size") resize(target, value, true);
        else disguise(target, { [key]: value });
        tellGame(target, `${who}${key}`, [value]);
      },
    }),
  );
}

export const LOOKS: readonly ApiFunction[] = [
  ...FEATURES.map(([trait, , doc]) => getter(mob, trait, doc)),
  getter(mob, "Size", "Its height.", number()),
  getter(mob, "FlyMode", "How gravity treats it."),
  mob.modelled("GetBaseRace", { doc: "Its race without illusions.", returns: integer(), run: baseRace }),
  mob.modelled("GetBaseGender", { doc: "Its gender without illusions.", returns: integer(), run: baseGender }),
  mob.modelled("GetAppearance", {
    doc: "Its posture, one of `Appearance`. All start out standing.",
    returns: integer(),
    run: (self) => recall(self, "Appearance") ?? 0,
  }),
  ...setter(mob, "SetAppearance", "Appearance", {
    doc: "Sets its posture, one of `Appearance`.",
    example: "npc.SetAppearance(Appearance.Sitting);",
    params: [posture, boolean("ignore_self").optional()],
  }),
  ...command(mob, "ChangeSize", {
    doc: "Sets its height, from 1 to 255. For a player or one with a pet it is from 3 to 15, unless `unrestricted`.",
    example: "npc.ChangeSize(12);",
    params: [number("size"), boolean("unrestricted").optional()],
    run: resize,
  }),
  ...setter(mob, "SetTexture", "Texture", {
    doc: "Sets its body's texture.",
    aliases: ["ChangeTexture"],
    params: parameters("texture"),
  }),
  ...setter(mob, "ChangeHelmTexture", "HelmTexture", {
    doc: "Sets its helmet's texture.",
    params: parameters("texture"),
  }),
  ...setter(mob, "SetFlyMode", "FlyMode", { doc: "Sets how gravity treats it.", params: parameters("mode") }),
  ...command(mob, "SendIllusionPacket", {
    doc: "Changes the parts of its look that are named. Race 0 is its own race again.",
    params: [ILLUSION],
    run: (self, look: Look) =>
      disguise(self, {
        ...look,
        gender: look.gender ?? (look.race === 0 ? undefined : self.gender),
        luclinface: look.luclinface ?? look.face,
      }),
  }),
  ...command(mob, "SendIllusion", {
    doc: "As `SendIllusionPacket`, with the parts in a fixed order. Without a gender it is the race's usual one.",
    params: parameters(`race | ${LOOK_KEYS.slice(1).join(" ")} size:number viewer:Client`),
    run: (self, ...parts) =>
      disguise(self, Object.fromEntries([...LOOK_KEYS, "size"].map((key, at) => [key, parts[at]]))),
  }),
  ...command(mob, "SetRace", {
    doc: "Makes it appear to be of a race, and of that race's usual gender; 0 is its own again.",
    params: [integer("race")],
    run: (self, race) => disguise(self, { race }),
  }),
  mob.modelled("ChangeRace", {
    doc: "As `SetRace`, but it keeps its gender.",
    params: [integer("race")],
    run(self, race) {
      disguise(self, race === 0 ? { race } : { race, gender: self.gender });
      tellGame(self, "SetRace", [race]);
    },
  }),
  ...command(mob, "SetGender", {
    doc: "Makes it appear to be of a gender.",
    aliases: ["ChangeGender"],
    params: [integer("gender")],
    run: (self, gender) => disguise(self, { gender }),
  }),
  ...shortcuts("race"),
  ...shortcuts("gender"),
  ...shortcuts("texture"),
  ...shortcuts("size"),
  quest.modelled("setanim", {
    doc: "Sets the posture of the oldest NPC of a type, and returns whether there is one.",
    lua: "set_anim",
    params: [integer("npc_id"), posture],
    returns: boolean(),
    run: ({ zone }, type, appearance) => {
      const target = zone.entities.firstOfType(type);
      if (!target) return false;
      remember(target, "Appearance", appearance);
      zone.forwardLasting("SetAppearance", target, [appearance]);
      return true;
    },
  }),
  ...forwarded(mob, [
    ["DoAnim", "animation | speed acknowledge:flag filter", "Plays an animation.", "doanim", "do_anim"],
    ["WearChange", "slot texture | color model", "Changes how one worn piece looks.", "wearchange", "wear_change"],
    ["RandomizeFeatures", "| send:flag save:flag", "Gives it a random face and hair."],
    ["AddNimbusEffect", "effect", "Puts a lasting glow on it."],
    ["RemoveNimbusEffect", "effect", "Takes a lasting glow off."],
    ["RemoveAllNimbusEffects", "", "Takes every lasting glow off."],
    [
      "SpellEffect",
      "effect | duration finish_delay zone_wide:flag unknown permanent:flag viewer:Client caster_id target_id",
      "Shows a spell's particles on it.",
    ],
    [
      "SendAppearanceEffect",
      "effect | second third fourth fifth viewer:Client slot1 ground1 slot2 ground2 slot3 ground3 slot4 ground4 slot5 ground5",
      "Shows up to five visual effects on it.",
    ],
    ["RemoveAllAppearanceEffects", "", "Ends what `SendAppearanceEffect` showed."],
    ["CameraEffect", "milliseconds | intensity:number viewer:Client everywhere:flag", "Shakes the players' view."],
  ]),
  mob.forwarded("SpellEffect", {
    doc: "Has the game apply a spell's effects to it, at `percent` of their strength.",
    only: "lua",
    params: parameters("caster:Mob spell_id percent:number"),
  }),
  ...asked(mob, [
    ["GetEquipmentMaterial", "slot", "integer", "The model of what it wears in a `Material` slot."],
    ["GetEquipmentColor", "slot", "integer", "The colour of what it wears in a `Material` slot."],
    ["GetArmorTint", "slot", "integer", "The dye on a `Material` slot."],
  ]),
];
