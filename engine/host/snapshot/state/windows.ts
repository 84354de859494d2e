import { WindowDefinition, WindowFrame, type WindowSettings } from "../../../core/windows/definition.ts";
import { Modal } from "../../../core/windows/modal.ts";
import type { Verdict } from "../../../core/windows/states.ts";
import { ScriptWindow } from "../../../core/windows/window.ts";
import { Windows } from "../../../core/windows/windows.ts";
import { HOST } from "../../../protocol/shares.ts";
import { DATA, record, type StoredClass, stored } from "../declare.ts";

const WINDOW_SETTINGS = record<WindowSettings>({
  name: "name",
  state: "state",
  reach: "reach",
  item: "item",
  period: "period",
});
const VERDICT = record<Verdict>({ status: "status", why: "why" });

export const WINDOWS: readonly StoredClass[] = [
  stored("Windows", Windows, {
    zone: "zone",
    definitions: "definitions",
    byId: "byId",
    versions: "versions",
    byIdentity: "byIdentity",
    byViewer: "byViewer",
    bySource: "bySource",
    modals: "modals",
    leaving: "leaving",
    lastId: "lastId",
    lastDefinitionId: "lastDefinitionId",
  }),
  stored("WindowDefinition", WindowDefinition, {
    id: "id",
    settings: { as: "settings", holds: WINDOW_SETTINGS },
    identity: "identity",
  }),
  stored("WindowFrame", WindowFrame, { definition: "definition" }),
  stored(
    "ScriptWindow",
    ScriptWindow,
    {
      id: "id",
      known: "known",
      zone: "zone",
      name: "name",
      player: "player",
      source: "source",
      key: "key",
      parent: "parent",
      children: "children",
      modal: "modal",
      isOpen: "isOpen",
      verdict: { as: "verdict", holds: VERDICT },
      view: { as: "view", holds: DATA },
      isBroken: "isBroken",
      memory: "memory",
      attention: "attention",
      sentStatus: "sentStatus",
      rendered: { as: "rendered", holds: DATA },
      viewSize: "viewSize",
      wanted: "wanted",
      isRefreshing: "isRefreshing",
      task: "task",
      holder: { as: "holder", older: () => HOST },
    },
    { alarms: { fire: "fire" } },
  ),
  stored("Modal", Modal, {
    id: "id",
    player: "player",
    window: "window",
    question: { as: "question", holds: DATA },
    reason: "reason",
    size: "size",
  }),
];
