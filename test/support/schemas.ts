// Holds the suite's lines and effects to the published schemas.

import { Ajv } from "ajv";
import "../../engine/api/catalog.ts";
import { lineDefinition } from "../../engine/api/lines/index.ts";
import { schemaFor } from "../../engine/authoring/schemas/index.ts";
import { isMapping } from "../../engine/base/fields/index.ts";
import { builtInNames, withNames } from "../../engine/core/game/index.ts";

const ajv = new Ajv({ allowUnionTypes: true, strictTuples: false });
const schemas = new Map();
const compiled = new WeakMap();

/** What did not fit, since the test began. It is kept here because tests and the engine catch errors. */
export const misfits = new Set();

/** One kind's definition is compiled when it is first met. An effect may have no field that its schema lacks. */
function validatorOf(schemaName, kind, names) {
  const key = `${schemaName} ${names.key}`;
  if (!schemas.has(key)) schemas.set(key, schemaFor(schemaName, names).definitions);
  const definition = schemas.get(key)[kind];
  if (definition && !compiled.has(definition))
    compiled.set(definition, ajv.compile({ ...definition, additionalProperties: false }));
  return compiled.get(definition);
}

function note(value, validate) {
  const why = validate ? ajv.errorsText(validate.errors) : "no schema";
  misfits.add(`${why} ${JSON.stringify(validate?.errors[0].params)} in ${JSON.stringify(value).slice(0, 300)}`);
}

/** The host also takes keys and words in any case, null for "left out", and "5" for 5. The schemas have the usual spelling. */
function respelt(field, value) {
  if (field.members && isMapping(value)) {
    const given = Object.entries(value).filter(([, each]) => each !== null && each !== undefined);
    const named = given.map(([key, each]) => [key in field.members ? key : key.toLowerCase(), each]);
    // Plain data that is left out counts as null.
    const unset = Object.entries(field.members).filter(([, member]) => member.kind === "data" && !member.isOptional);
    return Object.fromEntries([
      ...unset.map(([key]) => [key, null]),
      ...named.map(([key, each]) => [key, respelt(field.members[key], each)]),
    ]);
  }
  if (field.element && Array.isArray(value)) return value.map((each) => respelt(field.element, each));
  if (field.element && isMapping(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, respelt(field.element, each)]));
  return /^(number|boolean|text)$/.test(field.kind) ? field.read(value) : value;
}

/** For a line that the host has accepted. */
export function checkLine(line, names = builtInNames()) {
  const event = String(line.event ?? Object.entries(line).find(([key]) => /^event$/i.test(key))[1]);
  const served = event === "answer" && "id" in line ? "live_answer" : /^(hello|resume)$/.exec(event)?.[0];
  if (validatorOf("lines", served ?? event, names)?.(line)) return;
  if (served) return note(line, validatorOf("lines", served, names));
  const definition = withNames(names, () => lineDefinition(event));
  const validate = validatorOf("lines", definition.event, names);
  if (!validate({ ...respelt(definition.shape, line), event: definition.event })) note(line, validate);
}

export function checkEffect(effect, names = builtInNames()) {
  const validate = validatorOf(
    "effects",
    effect.effect === "error" && effect.kind === "input" ? "refusal" : effect.effect,
    names,
  );
  if (!validate?.(effect)) note(effect, validate);
  for (const each of effect.effects ?? []) checkEffect(each, names);
}

function objectsIn(text) {
  return text.split("\n").flatMap((line) => {
    try {
      return [JSON.parse(line)].filter(isMapping);
    } catch {
      return [];
    }
  });
}

/** All that a served world said, and each line that it answered without an error. Both are lists, or JSON Lines. */
export function checkExchange(sent, received) {
  const [lines, effects] = [sent, received].map((each) => (typeof each === "string" ? objectsIn(each) : each));
  for (const effect of effects) if ("effect" in effect) checkEffect(effect);
  const answered = (isRefused) =>
    new Set(
      effects
        .filter(({ effect, error }) => effect === "done" && isRefused === (error !== undefined))
        .map(({ seq }) => seq),
    );
  const [accepted, refused] = [answered(false), answered(true)];
  // Another process's own events are not known here.
  const isKnown = ({ event }) => !/^event_/i.test(event) || builtInNames().eventsByName.has(event.toUpperCase());
  for (const line of lines) if (accepted.has(line.seq) && !refused.has(line.seq) && isKnown(line)) checkLine(line);
}
