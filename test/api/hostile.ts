// Source text for calls to the API with plausible and hostile arguments.

import fc from "fast-check";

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
  data: ["{}", "[]", "1", "[1]", "{ 1001: 1 }"],
};

function plausible(param) {
  if (param.kind === "object") return fc.constantFrom(`held.${param.className}`, `held.${param.className}`, "$self");
  if (param.members) {
    const required = Object.entries(param.members).filter(([, member]) => !member.isOptional);
    const entries = required.map(([key, member]) => argument(member, 8).map((value) => `"${key}": ${value}`));
    return fc.tuple(...entries).map((written) => `{ ${written.join()} }`);
  }
  const words = param.type.match(/^"[^"]*"| "[^"]*"/g) ?? [];
  return fc.constantFrom(...PLAUSIBLE[param.kind], ...words);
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

/** Calls of one function. Most arguments are plausible, or the first would be refused and the rest never read. */
export function callsOf({ owner, name, params }) {
  const written = params.filter(({ kind }) => kind !== "resolver");
  const args = fc.tuple(...written.map((param) => argument(param, Math.max(1, 2 * written.length - 1))));
  const object = owner.name === "quest" ? "quest" : `held.${owner.name}`;
  const receiver = fc.oneof(
    { weight: 6, arbitrary: fc.constant(object) },
    { weight: 1, arbitrary: fc.constantFrom(...HOSTILE) },
  );
  return fc.tuple(receiver, args).map(([self, values]) => `${object}.${name}.call(${[self, ...values].join(", ")})`);
}
