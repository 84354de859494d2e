import { field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { item, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import * as guestField from "../../core/definitions/guest-fields.ts";
import { itemField } from "../../protocol/item-id.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { expiryOf } from "../../storage/expiry.ts";
import { parameters } from "../commands.ts";

const { integer, number, text } = field;
const { opaque } = guestField;

const itemId = itemField("item_id");
const LINK_DETAILS = parameters("| charges augment1 augment2 augment3 augment4 augment5 augment6 attuned:flag");

export const HELPERS: readonly ApiFunction[] = [
  quest.modelled("ChooseRandom", {
    doc: "One of its arguments, drawn from the zone's random stream.",
    example: 'quest.say(quest.ChooseRandom("Move along.", "Lovely day.", "Mind the step."));',
    params: [opaque("choices").rest()],
    returns: opaque(),
    signature: "<T>(...choices: T[]): T",
    run: ({ zone }, choices) => {
      if (choices.length === 0) throw new ScriptError("it needs at least one thing to choose from.");
      return zone.random.pick(choices);
    },
  }),
  quest.modelled("debug", {
    doc: "Writes to the log, as `print` does, whatever the level.",
    example: "quest.debug(`${name} said ${text}`);",
    lua: "debug",
    params: [text("text"), integer("level").optional()],
    unused: { level: "the log has no levels" },
    run: (frame, line) => frame.zone.note("print", line, frame.script.file),
  }),
  quest.modelled("log", {
    doc: "Writes to the log, as `print` does, whatever the category.",
    lua: "log",
    params: [integer("category"), text("text")],
    unused: { category: "the log has no categories" },
    run: (frame, _category, line) => frame.zone.note("print", line, frame.script.file),
  }),
  quest.modelled("clock", {
    doc: "`Date.now()` in seconds, with a fraction.",
    lua: "clock",
    returns: number(),
    run: ({ zone }) => zone.world.store.clock / SECOND,
  }),
  quest.modelled("GetTimeSeconds", {
    doc: "`Date.now()` in whole seconds.",
    returns: integer(),
    run: ({ zone }) => Math.floor(zone.world.store.clock / SECOND),
  }),
  quest.modelled("timetoseconds", {
    doc: 'The seconds in a span such as "90", "30m" or "D7".',
    lua: "time_to_seconds",
    params: [text("span")],
    returns: integer(),
    run: (_frame, span) => Math.floor((expiryOf(span, 0) ?? 0) / SECOND),
  }),
  quest.modelled("commify", {
    doc: "A number with commas between its thousands.",
    lua: "commify",
    params: [number("number")],
    returns: text(),
    run: (_frame, value) => String(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")),
  }),
  quest.modelled("varlink", {
    doc: "An item's name in [brackets], for a message. The host has no item links of the game client's kind.",
    lua: "item_link",
    params: [itemId, ...LINK_DETAILS],
    unused: Object.fromEntries(LINK_DETAILS.map(({ label }) => [label, "the link is only a name"])),
    returns: text(),
    run: ({ zone }, id) => `[${zone.world.lookup.itemType(id).name}]`,
  }),
  quest.modelled("varlink", {
    doc: "The same, for a stack.",
    params: [item.field("item")],
    returns: text(),
    run: (_frame, stack) => `[${stack.name}]`,
  }),
];
