import { lineDefinition } from "../../engine/api/lines/index.ts";
import { FieldError, type Fields, field, isMapping, type ValuesOf } from "../../engine/base/fields/index.ts";
import { formatPlace, InputError, quote } from "../../engine/base/input/index.ts";
import { withNames } from "../../engine/core/game/index.ts";
import { isTextId } from "../../engine/host/index.ts";
import { nextHappening } from "../../engine/live/index.ts";
import { asLogLine, type LogLine } from "../../engine/protocol/log/index.ts";
import { execute } from "../dev/commands/index.ts";
import { loose, spawnLine } from "../dev/names.ts";
import { complete } from "../dev/prompt.ts";
import type { PromptState } from "../dev/prompt-state.ts";
import { printableLines } from "../terminal/index.ts";
import { describeEvent, itemNamesOf } from "../transcript/index.ts";
import { freeSpotNear } from "./free-position.ts";
import { type Goods, LISTINGS, type RequestName, type Requests } from "./protocol.ts";
import type { Studio } from "./studio.ts";
import { goodsOf } from "./view/inventory.ts";
import type { Inspection } from "./view/tables.ts";

const { boolean, data, integer, number, oneOf, record, text } = field;
const MOST_OFFERED = 30;

/** The page that asks. */
export interface Asker {
  readonly studio: Studio;
  inspection: Inspection | undefined;
}

type Handler<Result> = (asker: Asker, given: unknown) => Result | Promise<Result>;

function handler<const F extends Fields, Result>(
  fields: F,
  run: (studio: Studio, values: ValuesOf<F>, asker: Asker) => Result | Promise<Result>,
): Handler<Result> {
  const shape = record("", fields);
  return (asker, given) => run(asker.studio, shape.read(given), asker);
}

/** A request that changes the present, and so is refused while the past is shown. */
function action<const F extends Fields>(
  fields: F,
  run: (promptState: PromptState, values: ValuesOf<F>, studio: Studio) => void | Promise<void>,
): Handler<void> {
  return handler(fields, (studio, values) => {
    const { promptState, session, timeline } = studio;
    if (timeline.goal) throw new InputError("This is the past. Go back to now, or play on from here.");
    session.flushSaves();
    session.catchUp();
    // The page shows no target once it has left.
    if (promptState.target !== undefined && !studio.zone?.entities.findNpc(promptState.target))
      promptState.target = undefined;
    return run(promptState, values, studio);
  });
}

export function reasonOf(error: InputError): string {
  return printableLines([formatPlace(error), error.message].filter(Boolean).join(": "));
}

function play(
  promptState: PromptState,
  line: LogLine,
  words: string | undefined = describeEvent(line, itemNamesOf(promptState)),
): void {
  promptState.undoably(words ?? String(line.event), () => promptState.play(line));
}

function act(promptState: PromptState, line: LogLine): void {
  const own = { ...line, player: promptState.playerName };
  // Only a line that makes sense can be put in words.
  withNames(promptState.engine.world.names, () => lineDefinition(line.event)).shape.convert(own);
  play(promptState, own);
  if (line.event === "travel") promptState.target = undefined;
  else if (typeof line.npc === "string") promptState.target = line.npc;
}

/** Whoever offered a link hears it. Of several with that name, the target. */
function follow(promptState: PromptState, text: string, from: string | undefined): void {
  const { entities } = promptState.zone;
  const target = promptState.target === undefined ? undefined : entities.findNpc(promptState.target);
  const isTarget = from === undefined || from === target?.name || entities.findPlayer(from);
  const hearer = isTarget ? target : entities.findNpc(from);
  if (!isTarget && !hearer) throw new InputError(`${from} is not here.`);
  act(promptState, { event: "link", ...(hearer && { npc: entities.addressOf(hearer) }), text });
}

function spawn(promptState: PromptState, name: string): void {
  const { entities } = promptState.zone;
  const before = new Set(entities.npcs);
  play(promptState, { ...spawnLine(promptState, name), ...freeSpotNear(promptState.player) }, `spawn ${name}`);
  const spawned = [...entities.npcs].find((npc) => !before.has(npc));
  if (spawned) promptState.target = entities.addressOf(spawned);
}

function skip(promptState: PromptState, milliseconds: number | undefined): void {
  const t = milliseconds === undefined ? nextHappening(promptState.engine) : promptState.engine.now + milliseconds;
  if (t === undefined) throw new InputError("Nothing is waiting on the clock.");
  play(promptState, { t, event: "wait" }, "skip");
}

/** A mistake in a typed command stays in the chat, under the command, to be read at leisure. */
async function command(studio: Studio, text: string): Promise<void> {
  studio.remark("command", text.replace(/^\/?/, "/"));
  try {
    await execute(studio.promptState, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    studio.remark("refusal", reasonOf(error));
  }
}

/** The world's items by part of a name. A number or "farm:wheat" is an id, known or not. */
function findItems({ engine }: Studio, typed: string): Goods[] {
  const wanted = loose(typed);
  const named = engine.world.lookup.items.containing(typed.trim(), MOST_OFFERED);
  const ids = new Set([
    ...(/^[1-9]\d{0,8}$/.test(wanted) ? [Number(wanted)] : []),
    ...(isTextId(typed) && typed.includes(":") ? [typed] : []),
    ...named,
  ]);
  return Array.from(ids, (id) => goodsOf(engine, id, 0));
}

type ResultOf<Name extends RequestName> = Requests[Name][1] extends undefined ? unknown : Requests[Name][1];

const HANDLERS: { readonly [Name in RequestName]: Handler<ResultOf<Name>> } = {
  play: action({ line: data() }, (promptState, { line }) => act(promptState, asLogLine(line))),
  link: action({ text: text(), from: text().optional() }, (promptState, { text, from }) =>
    follow(promptState, text, from),
  ),
  spawn: action({ npc: text() }, (promptState, { npc }) => spawn(promptState, npc)),
  command: action({ text: text() }, (_, { text }, studio) => command(studio, text)),
  save: action({ name: text() }, (promptState, { name }) => execute(promptState, `save ${name}`)),
  trace: action({ on: boolean() }, ({ session }, { on }) => {
    session.isTracing = on;
  }),
  skip: action({ milliseconds: integer("", { min: 0 }).optional() }, (promptState, { milliseconds }) =>
    skip(promptState, milliseconds),
  ),
  clock: action({ paused: boolean().optional(), speed: number().optional() }, ({ session }, { paused, speed }) => {
    if (speed !== undefined) session.speed = speed;
    if (paused !== undefined) session.isPaused = paused;
  }),
  target: handler({ npc: text().optional() }, ({ promptState }, { npc }) => {
    promptState.target = npc;
  }),
  become: handler({ player: text() }, ({ promptState, shown }, { player }) => {
    promptState.playerName = shown.engine.resolver.player(player).name;
  }),
  complete: handler({ text: text() }, ({ promptState }, { text }) => {
    const [candidates, end] = complete(promptState, text);
    return candidates.slice(0, MOST_OFFERED).map((candidate) => text.slice(0, text.length - end.length) + candidate);
  }),
  items: handler({ text: text() }, (studio, { text }) => findItems(studio, text)),
  scrub: handler(
    { t: integer("", { min: 0 }).optional(), step: integer("", { min: 0 }).optional() },
    ({ timeline }, moment) =>
      moment.t === undefined && moment.step === undefined ? timeline.comeBack() : timeline.goTo(moment),
  ),
  step: handler({ by: integer() }, ({ timeline }, { by }) => timeline.stepBy(by)),
  branch: handler({}, ({ timeline }) => timeline.branch()),
  inspect: handler({ listing: oneOf("", LISTINGS).optional(), filter: text() }, (_, { listing, filter }, asker) => {
    asker.inspection = listing && { listing, filter };
  }),
  graphs: handler({}, ({ graphs, zone, lastSave }) => (zone ? graphs.of(zone.shortName, lastSave?.number ?? 0) : [])),
  dismiss: handler({}, ({ shown }) => shown.effectHistory.problems.clear()),
};

/** Carries out a request. One that cannot be used throws an `InputError`. */
export async function answer(asker: Asker, name: unknown, fields: unknown): Promise<unknown> {
  if (typeof name !== "string" || !Object.hasOwn(HANDLERS, name) || !isMapping(fields)) {
    throw new InputError(`There is no request ${quote(String(JSON.stringify(name)))}.`);
  }
  try {
    return await HANDLERS[name as RequestName](asker, fields);
  } catch (error) {
    throw error instanceof FieldError ? new InputError(error.sentence("The request")) : error;
  }
}
