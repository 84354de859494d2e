// Calls overloads from Perl and Lua, through the translators and the sandbox. The functions' bodies are replaced.

import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { API, API_CATALOG, API_CLASSES, overloadsOf } from "../../engine/api/index.ts";
import { formsOf, LANGUAGES } from "../../engine/core/definitions/overloads.ts";
import { Engine } from "../../engine/host/index.ts";
import { StandIn } from "../differential/stand-in.ts";
import { convertLua, convertPerl } from "../translators/support.ts";

const TABLE = process.env.EQEMU_BINDINGS ?? "../shared/reference/eqemu-bindings.tsv";
const CALLS_A_SCRIPT = 200;
const OUR_NAMES = { ItemInst: "Item", Object: "GroundObject", MySQLPreparedStmt: "Statement" };
/** These two stand for "the next call is number N", and "an object of this class". */
const [MARK, OBJECT] = ["log_combat", "get_expedition_lockout_by_char_id"];
const SAMPLES = { integer: "1", number: "1.5", text: '"harbor"', any: "1" };

const WRITERS = {
  perl: {
    convert: (lines) => convertPerl(`sub EVENT_SPAWN {\n${lines.join("\n")}\nreturn;\n}`),
    samples: { ...SAMPLES, boolean: "1", table: "{}", list: "[1]", function: "sub { 1 }" },
    object: (name) => `quest::${OBJECT}(0, "${name}", "")`,
    guarded: (index, call) => `quest::${MARK}("${index}"); eval { ${call}; quest::${MARK}("done"); };`,
    call({ on, name }, args) {
      if (on === "quest") return `quest::${name}(${args})`;
      if (name === "new") return on === "Packet" ? `PerlPacket->new(${args})` : `${on}::new(${args})`;
      return `${this.object(on)}->${name}(${args})`;
    },
  },
  lua: {
    convert: (lines) => convertLua(`function event_spawn(e)\n${lines.join("\n")}\nend`),
    samples: { ...SAMPLES, boolean: "true", table: "{}", list: "{1}", function: "function() end" },
    object: (name) => `eq.${OBJECT}(0, "${name}", "")`,
    guarded: (index, call) => `eq.${MARK}("${index}") pcall(function() local _ = ${call} eq.${MARK}("done") end)`,
    call({ on, name }, args) {
      if (on === "quest") return `eq.${name}(${args})`;
      if (on === "global") return `${name}(${args})`;
      if (/^(?:Random|Rule.)$/.test(on)) return `${on}.${name}(${args})`;
      return /^(?:null|valid)$/.test(name) ? `${this.object(on)}.${name}` : `${this.object(on)}:${name}(${args})`;
    },
  },
};

function hasRoomFor({ language, on, types }, definition) {
  // Lua's timer functions with an owner become that owner's methods.
  const count = types.length - Number(on === "quest" && definition.owner.name !== on);
  const forms = formsOf(overloadsOf(definition), language);
  return forms.some((form) => form.definition === definition && form.most >= count);
}

/** The calls that throw, or whose last arguments no overload takes. */
function refusedOf(language, calls) {
  const writer = WRITERS[language];
  const argument = (type) => writer.samples[type] ?? writer.object(OUR_NAMES[type] ?? type);
  const written = calls.map((call) => writer.call(call, call.types.map(argument).join(", ")));
  const { code } = writer.convert(written.map((call, index) => writer.guarded(index, call)));
  const accepted = new Set();
  let [current, called] = [];
  const bodies = API.map(({ run }) => run);
  for (const definition of API) {
    definition.run = (_self, first, second) => {
      if (definition.name === OBJECT && first === 0) return new StandIn(OUR_NAMES[second] ?? second, second);
      if (definition.name !== MARK || first === "harbor") called ??= definition;
      else if (first !== "done") [current, called] = [Number(first)];
      else if (!called || hasRoomFor(calls[current], called)) accepted.add(current);
      if (definition.returns?.kind === "number") return 1;
      return definition.returns?.type.endsWith("[]") ? [] : undefined;
    };
  }
  const engine = new Engine({ files: { "zones/harbor/Guard.js": code } });
  try {
    engine.dispatch({ event: "spawn", zone: "harbor", npc: "Guard" });
  } finally {
    engine.close();
    for (const [index, definition] of API.entries()) definition.run = bodies[index];
  }
  return calls
    .filter((_, index) => !accepted.has(index))
    .map(({ on, name, types }) => `${language} ${on}.${name}(${types})`);
}

function refused(calls) {
  return LANGUAGES.flatMap((language) => {
    const own = calls.filter((call) => call.language === language);
    const starts = Array.from({ length: Math.ceil(own.length / CALLS_A_SCRIPT) }, (_, index) => index * CALLS_A_SCRIPT);
    return starts.flatMap((start) => refusedOf(language, own.slice(start, start + CALLS_A_SCRIPT)));
  });
}

/** A type of the table's whose sample the parameter takes, if there is one. */
function sampleType(param) {
  if (param.className && param.kind === "object") return param.className;
  const samples = { integer: 1, text: "harbor", list: [1], table: {} };
  const preferred = { text: ["text", "integer"], number: ["integer"], data: ["list", "table"] }[param.kind] ?? [];
  const fits = (type) => {
    try {
      param.read(param.isRest ? [samples[type]] : samples[type]);
      return true;
    } catch {
      return false;
    }
  };
  return param.kind === "boolean" ? "boolean" : preferred.find(fits);
}

test("every overload of ours that takes plain samples can be called from Perl and from Lua", () => {
  const functions = new Set(API_CLASSES.flatMap((owner) => [...API_CATALOG.membersOf(owner).values()]));
  const calls = [...functions].flatMap((overloads) =>
    LANGUAGES.flatMap((language) =>
      formsOf(overloads, language).flatMap(({ definition: { owner, name, isInternal }, params }) => {
        const lua = language === "lua" && overloads.find((each) => each.lua)?.lua;
        const types = params.map(sampleType);
        // `do` is a keyword of Lua's, and the guest's halves of `keep` and `print` need the real bodies.
        const isLeftOut = isInternal || types.includes(undefined) || ["do", "keep", "print"].includes(name);
        return isLeftOut ? [] : { language, on: owner.name, name: lua || name, types };
      }),
    ),
  );
  expect(calls.length).toBeGreaterThan(API.length);
  expect(refused(calls)).toEqual([]);
}, 300_000);

test("a call that no overload takes counts as refused", () => {
  const calls = [
    { language: "perl", on: "Client", name: "Duck", types: ["integer"] },
    { language: "lua", on: "Client", name: "Quack", types: [] },
    { language: "lua", on: "Client", name: "Duck", types: [] },
  ];
  expect(refused(calls)).toEqual(["perl Client.Duck(integer)", "lua Client.Quack()"]);
});

test.skipIf(!existsSync(TABLE))(
  `at least 99.5% of the overloads that EQEmu binds are accepted (needs the table ${TABLE})`,
  () => {
    const rows = readFileSync(TABLE, "utf8").trim().split(/\r?\n/).slice(1);
    const calls = rows.map((row) => {
      const [language, on, name, params] = row.split("\t");
      return { language, on, name, types: params ? params.split(", ").map((param) => param.split(" ")[0]) : [] };
    });
    const missed = refused(calls);
    console.log(`${calls.length - missed.length} of ${calls.length} are accepted. Not so:\n${missed.join("\n")}`);
    expect(missed.length / calls.length).toBeLessThanOrEqual(0.005);
  },
  300_000,
);
