import { basename, resolve } from "node:path";
import { windowsOf } from "../../../engine/protocol/ui/index.ts";
import { shortened } from "../../dev/listings.ts";
import { absentNpcs, ownScriptOf } from "../../dev/names.ts";
import type { Player, Zone } from "../../dev/prompt-state.ts";
import { printable, printableLines } from "../../terminal/index.ts";
import { shown } from "../entries.ts";
import type { Clock, Place, Popup, Target, View } from "../protocol.ts";
import type { Shown, Studio } from "../studio.ts";
import { belongingsOf } from "./inventory.ts";
import { groundOf, sceneOf } from "./map.ts";

type Npc = NonNullable<Player["asNpc"]>;

const SECOND = 1000;
const MOST_FACTS = 40;
const LONGEST_FACT = 200;

function placeOf({ promptState, shown: { engine } }: Studio, zone: Zone | undefined, you: Player | undefined): Place {
  const { library, players, zones } = engine.world;
  const player = you?.name ?? promptState.playerName;
  return {
    world: basename(resolve(promptState.options.world)),
    zone: zone?.name ?? "",
    longName: shown(zone?.longName ?? "Nowhere yet"),
    zones: [...new Set([...library.files.zoneNames(), ...zones.keys()])],
    player,
    players: [...new Set([...players.keys(), player])],
    isInWorld: you !== undefined,
    absent: zone ? absentNpcs(library.files, zone) : [],
  };
}

function clockOf({ session, effectHistory, promptState, timeline }: Studio): Clock {
  return {
    present: { t: session.engine.now, step: effectHistory.step },
    past: timeline.goal,
    isPaused: session.isPaused,
    speed: session.speed,
    isTracing: session.isTracing,
    undoable:
      promptState.lastCommand === undefined ? null : printable(shortened(promptState.lastCommand, LONGEST_FACT)),
  };
}

function targetOf(npc: Npc): Target {
  const { x, y, z } = npc.position;
  const hated = Array.from(npc.hate?.entries.keys() ?? [], ({ name }) => name).join(", ");
  const facts: (readonly [string, string])[] = [
    ["Script", ownScriptOf(npc)?.replace(/^zones\/[^/]+\//, "") ?? "none"],
    ["Health", `${npc.hp} of ${npc.maxHp}`],
    ["Position", [x, y, z].map(Math.round).join(", ")],
    ...(hated ? [["Hates", hated] as const] : []),
    ...(npc.variables ?? []),
  ];
  const cell = (text: string): string => printable(shortened(text, LONGEST_FACT));
  return {
    id: npc.id,
    name: shown(npc.alias ?? npc.name),
    address: npc.zone.entities.addressOf(npc),
    script: ownScriptOf(npc),
    position: { x, y, z },
    facts: facts.slice(0, MOST_FACTS).map(([label, value]) => [cell(label), cell(value)]),
  };
}

function popupOf({ engine, effectHistory }: Shown, you: Player | undefined): Popup | null {
  const popup = you?.popup && effectHistory.popups.get(you.name);
  if (!popup || (popup.seconds && engine.now >= popup.t + popup.seconds * SECOND)) return null;
  const { title, text, popup_id: id, negative_id = 0 } = popup;
  const yesAndNo = [
    { label: "Yes", id },
    { label: "No", id: negative_id },
  ];
  return {
    title: printable(title),
    text: printableLines(text),
    buttons: popup.buttons ? yesAndNo : [{ label: "OK", id }],
  };
}

/** All of the view that is the same for every page. */
export function viewOf(studio: Studio): Omit<View, "table"> {
  const { promptState, shown, you, zone } = studio;
  const { engine, effectHistory } = shown;
  const target = promptState.target === undefined ? undefined : zone?.entities.findNpc(promptState.target);
  return {
    place: placeOf(studio, zone, you),
    clock: clockOf(studio),
    marks: studio.effectHistory.marks.all,
    ground: zone ? groundOf(zone) : { areas: [], obstacles: [], grids: [] },
    scene: zone ? sceneOf(zone, you, target) : { things: [], unshown: 0, proximities: [], destinations: [] },
    target: target ? targetOf(target) : null,
    belongings: belongingsOf(engine, you),
    popup: popupOf(shown, you),
    windows: windowsOf(effectHistory.windows, you?.name ?? ""),
    problems: [...effectHistory.problems.values()].reverse(),
    lastSave: studio.lastSave,
  };
}
