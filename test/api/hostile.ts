// Source text for calls to the API with plausible and hostile arguments.

import fc from "fast-check";
import { nameIn } from "../../engine/core/definitions/overloads.ts";

/** Declared at the top of the fuzzed script. `held` has the objects that calls have returned, by class. */
export const PREAMBLE = `
  const held = {};
  const gone = {};
  const cyclic = () => { const loop = { list: [] }; loop.list.push(loop); return loop; };
  const deep = (levels) => { let value = []; while (levels--) value = [value]; return value; };
  const revoked = () => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); return proxy; };
  const trapped = (trap) => new Proxy({}, new Proxy({}, { get: () => trap }));
  const fail = () => { throw new Error("hostile"); };
  const spin = () => { for (;;); };`;

export const HOSTILE = [
  ...[
    "undefined",
    "null",
    "true",
    "NaN",
    "Infinity",
    "-Infinity",
    "-0",
    "-1",
    "0.5",
    "1e308",
    "5e-324",
    "1n",
    "Symbol()",
  ],
  ...["2 ** 31", "2 ** 32", "2 ** 53 - 1", "-(2 ** 53 - 1)", "1e9", "-1e9"],
  ...[
    '""',
    '" "',
    '"__proto__"',
    '"constructor"',
    '"a.__proto__.polluted"',
    '"../../x"',
    '"\\0"',
    '"\\ud800"',
    '"1e999"',
  ],
  ...['"x".repeat(2e5)', '"[".repeat(2e5)', '".".repeat(2e5)', '"9".repeat(2e5)', '"x".repeat(2 ** 21)'],
  ...[
    "[]",
    "{}",
    "[[]]",
    "[null]",
    "new Array(2e4).fill(1)",
    "new Map([[1, 1]])",
    "new Date(NaN)",
    "Promise.resolve()",
  ],
  ...["cyclic()", "deep(50)", "deep(2e4)", "revoked()", "trapped(fail)", "trapped(spin)", "new Proxy(() => {}, {})"],
  ...["{ get x() { fail(); } }", "{ get x() { spin(); } }", "{ toJSON: () => undefined }", "{ toString: spin }"],
  ...[
    "{ toJSON() { held.NPC.Depop(); return {}; } }",
    "{ 1001: 1e15 }",
    "{ 1001: -1, gold: -1 }",
    "{ length: 2 ** 32 }",
  ],
  ...['JSON.parse(\'{"__proto__":{"polluted":1},"constructor":1}\')', "Object.create($zone)", "fail", "spin", "quest"],
  ...["gone.NPC", "gone.Client", "$self", "$zone", "$entity_list", "held.NPC", "held.Client"],
];

const PLAUSIBLE = {
  number: ["0", "1", "2", "10", "1001", "1002"],
  text: ['"Aria"', '"Target"', '"harbor"', '"key"', '"1"', '"F"'],
  boolean: ["true", "false"],
  function: ["() => 1", "() => quest.depop()", "async () => { await quest.wait(1); fail(); }"],
  opaque: ["1", "{}"],
  data: ["{}", "[]", "1", "[1]", '{"1001":1}'],
};

function accepts(param, source) {
  try {
    if (["number", "text", "data"].includes(param.kind))
      param.read(param.isRest ? [JSON.parse(source)] : JSON.parse(source));
    return true;
  } catch {
    return false;
  }
}

function record({ members }, sourceOf) {
  const required = Object.entries(members).filter(([, member]) => !member.isOptional);
  const entries = required.map(([key, member]) => sourceOf(member).map((value) => `"${key}": ${value}`));
  return fc.tuple(...entries).map((written) => `{ ${written.join()} }`);
}

function plain(param) {
  if (param.kind === "object") return fc.constant(`held.${param.className ?? "Client"}`);
  if (param.members) return record(param, plain);
  const words = param.type.match(/"[^"]*"/g) ?? [];
  return fc.constantFrom(...[...PLAUSIBLE[param.kind], ...words].filter((source) => accepts(param, source)));
}

function plausible(param) {
  if (param.kind === "object")
    return fc.oneof(plain(param), fc.constantFrom("$self", "gone.NPC", "gone.Client", "held.Corpse"));
  return param.members ? record(param, (member) => argument(member, 8)) : plain(param);
}

/** A hostile value that passes the field's type check gets further in, so those of its kind are drawn more often. */
function argument(param, plausibleWeight) {
  const sameKind = HOSTILE.filter((source) => (param.kind === "number" ? /^-?\(?\d/ : /^"/).test(source));
  return fc.oneof(
    { weight: plausibleWeight, arbitrary: plausible(param) },
    { weight: 1, arbitrary: fc.constantFrom(...HOSTILE) },
    { weight: 1, arbitrary: fc.constantFrom(...(["number", "text"].includes(param.kind) ? sameKind : HOSTILE)) },
  );
}

function receiverOf({ owner }) {
  return owner.name === "quest" ? "quest" : `held.${owner.name}`;
}

function calledName({ name, only }) {
  return only ? nameIn(name, only) : name;
}

function writtenParameters({ params }) {
  return params.filter(({ kind }) => kind !== "resolver");
}

/** The values that pass a type check and are likeliest to break what lies behind it. */
const EDGES = {
  number: ["2 ** 53 - 1", "-(2 ** 53 - 1)", "0", "5e-324"],
  text: ['""', '"__proto__"', '"../\\0:"', '"[".repeat(2e5)'],
  object: ["gone.NPC", "gone.Client", "held.Corpse", "$self"],
  data: ["deep(200)", "{ 1001: 2 ** 53 - 1 }", "new Array(5e3).fill(1)", `JSON.parse('{"__proto__":1}')`],
};

/** First a call that gets past the argument checks; then the same with each edge in each place. */
export function edgeCallsOf(definition) {
  const params = writtenParameters(definition);
  const call = (values) => `${receiverOf(definition)}.${calledName(definition)}(${values.join(", ")})`;
  return fc
    .tuple(...params.map(plain))
    .map((values) => [
      call(values.filter((_, index) => !params[index].isOptional)),
      ...params.flatMap(({ kind }, index) => (EDGES[kind] ?? []).map((edge) => call(values.with(index, edge)))),
    ]);
}

/** Most arguments are plausible, or the first would be refused and the rest never read. Some calls repeat for ever. */
export function callsOf(definition) {
  const written = writtenParameters(definition);
  const args = fc.tuple(...written.map((param) => argument(param, Math.max(1, 2 * written.length - 1))));
  const object = receiverOf(definition);
  const receiver = fc.oneof(
    { weight: 8, arbitrary: fc.constant(object) },
    { weight: 1, arbitrary: fc.constantFrom(...HOSTILE) },
  );
  return fc.tuple(receiver, args, fc.nat(15)).map(([self, values, chance]) => {
    const call = `${object}.${calledName(definition)}.apply(${self}, values)`;
    return `{ const values = [${values.join(", ")}]; ${chance === 0 ? "for (;;) " : ""}${call} }`;
  });
}
