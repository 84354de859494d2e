import { plural } from "../../../base/input/index.ts";
import { CALL_MISMATCH, DECLARED_TWICE, UNUSED_FUNCTION, WRONG_ENCOUNTER } from "../diagnostics/index.ts";
import { warningAt } from "../finding.ts";
import { stemOf } from "../neighbours.ts";
import type { Script } from "../script.ts";
import type { Signature } from "../signatures.ts";
import { type Call, type Node, parentOf } from "../tree.ts";
import { calledName, nameNode } from "../values.ts";

const ENCOUNTER_NAME = /\bregister_\w+_event\s*\(\s*["']([^"']+)["']/;

function checkCall({ source, inference }: Script, call: Call, { params, takesMore }: Signature): void {
  const args = call.arguments;
  const name = calledName(call);
  const usage = `It is defined as ${name}(${params.map((each) => each.name).join(", ")}).`;
  const warn = (text: string, isDoubtful: boolean = false): void =>
    source.warn(CALL_MISMATCH, nameNode(call), `${text} ${usage}`, { isDoubtful });
  const missing = params.slice(args.length).find(({ need }) => need);
  const misfit = params.find(({ need }, index) => {
    const given = args[index] && inference.constant(args[index]);
    return need === "object" && given !== undefined && given !== null;
  });
  if (misfit) warn(`${name} calls methods of "${misfit.name}", and is given a plain value for it.`);
  // Perl takes what is missing for 0 or "", and many subs count on that.
  else if (missing)
    warn(
      `${name} uses "${missing.name}", which this call leaves out.`,
      source.language === "perl" && missing.need === "value",
    );
  else if (
    !takesMore &&
    params.length > 0 &&
    args.length > params.length &&
    source.codeOf(args.at(-1)!) !== "undefined"
  ) {
    // An argument too many at the end is harmless. One at the start moves the others out of place.
    const isShifted = params.some(({ name: param }, index) =>
      args.slice(index + 1).some((later) => source.codeOf(later) === param && source.codeOf(args[index]!) !== param),
    );
    const isTableLost = args.at(-1)!.type === "ObjectExpression";
    warn(
      `${name} takes ${plural(params.length, "argument")}, and is given ${args.length}.`,
      !isShifted && !isTableLost,
    );
  }
}

function checkUnused({ source, kind }: Script): void {
  if (!kind || /\b(eval|_G|globalThis)\b/.test(source.parsed.code)) return;
  for (const [name, { defs, references }] of source.topLevel) {
    const fn = defs[0]?.node as Node | undefined;
    if (fn?.type !== "FunctionDeclaration" || parentOf(fn).type !== "Program" || references.length > 0) continue;
    if (/^(event_|replaced_)/i.test(name)) continue;
    const isHandler = kind === "encounter" && fn.params.length === 1 && /^(e$|\{)/.test(source.codeOf(fn.params[0]!));
    const text = `Nothing ${kind === "encounter" ? "registers or calls" : "calls"} ${name}, so it never runs.`;
    source.warn(UNUSED_FUNCTION, fn.id!, text, { isDoubtful: !isHandler });
  }
}

function checkRegistrations({ source, registrations, kind, inference }: Script): void {
  const last = new Map<string, Call>();
  for (const { call, kind: receiver, name, callback } of registrations) {
    const site = source.site(nameNode(call));
    const [, encounter] = (source.language === "lua" && ENCOUNTER_NAME.exec(source.line(site.line))) || [];
    if (kind === "encounter" && encounter && encounter.toLowerCase() !== stemOf(source.file)) {
      const text = `This registers for the encounter "${encounter}", and the file is "${stemOf(source.file)}". EQEmu will not unload it with this one. Leave the name out.`;
      source.findings.push(warningAt(WRONG_ENCOUNTER, site, text));
    }
    const id = receiver === "player" ? 0 : call.arguments[1] && inference.constant(call.arguments[1]);
    if (name === undefined || id === undefined) continue;
    const key = `${parentOf(parentOf(call)).start} ${receiver} ${name} ${id}`;
    const earlier = last.get(key);
    last.set(key, call);
    if (!earlier || source.codeOf(earlier.arguments.at(-1)!) === source.codeOf(callback)) continue;
    const text = `Line ${site.line} registers ${name} for the same ${receiver === "npc" ? "NPC" : receiver} again, so this handler never runs.`;
    source.warn(DECLARED_TWICE, nameNode(earlier), text);
  }
}

/** The author's own functions: how they are called, and whether they are. */
export function checkOwnCalls(script: Script): void {
  for (const call of script.source.nodes.all("CallExpression")) {
    const signature = script.signatureOf(call.callee);
    if (signature && call.arguments.every(({ type }) => type !== "SpreadElement")) checkCall(script, call, signature);
  }
  checkUnused(script);
  checkRegistrations(script);
}
