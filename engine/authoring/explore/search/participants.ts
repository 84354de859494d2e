import { CompiledScript, isBuiltIn, type ScriptLibrary } from "../../../compiler/index.ts";
import type { Script } from "../../../core/runtime/script.ts";
import type { Entity } from "../../../core/world/entity.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { type ItemId, isItem, itemIdOf } from "../../../protocol/item-id.ts";
import type { Line } from "../play/history.ts";
import { type Code, codeOf } from "../reading/code.ts";
import { type Role, roleOf } from "../roles.ts";
import type { Partner } from "./partners.ts";

const MOST_PARTNERS = 3;
/** Given to an NPC that has no faction, so that it can like or dislike the player. */
export const STAND_IN_FACTION = 9999;

/** The script being explored, and the partners that it turns out to deal with. */
export class Participants {
  readonly roles: Role[];
  /** Their files, and the world's modules that those import. */
  readonly files: Set<string> = new Set();

  constructor(
    readonly main: Role,
    private readonly library: ScriptLibrary,
  ) {
    this.roles = [main];
    this.files.add(main.file);
  }

  has(file: string): boolean {
    return this.roles.some((role) => role.file === file);
  }

  /** Returns the role, if it is new and there is room, or if only its type is new. */
  addPartner({ file, id }: Partner): Role | undefined {
    const index = this.roles.findIndex((role) => role.file === file);
    const role = this.roles[index] ?? roleOf(file);
    if (role?.kind !== "npc" || role.isGeneral) return undefined;
    if (index < 0 ? this.roles.length > MOST_PARTNERS : id === undefined || role.id !== undefined) return undefined;
    const typed = { ...role, id: role.id ?? id };
    this.roles[index < 0 ? this.roles.length : index] = typed;
    this.files.add(file);
    return typed;
  }

  noteImports({ loaded }: Zone): void {
    for (const file of this.files) {
      for (const module of loaded.get(file)?.imports ?? []) if (!isBuiltIn(module.file)) this.files.add(module.file);
    }
  }

  codeOf(file: string): Code | undefined {
    const compiled = this.library.peek(file);
    return compiled instanceof CompiledScript ? codeOf(compiled) : undefined;
  }

  /** The events of an entity that the participants' code handles, and the file that does. */
  heardBy(entity: Entity): Map<string, string> {
    const heard = new Map<string, string>();
    const isOurs = ({ file }: Script): boolean => this.has(file);
    for (const { handlerNames, file } of entity.scripts?.filter(isOurs) ?? []) {
      for (const name of handlerNames) heard.set(name, file);
    }
    const { encounters } = entity.zone;
    for (const [index, registered] of encounters.registered.entries()) {
      const event = registered && entity.zone.world.names.events.find((each) => each.index === index);
      const found = event && encounters.matching(event, entity).find(({ frame }) => isOurs(frame.script));
      if (found) heard.set(event.name, found.frame.script.file);
    }
    for (const [name, audience] of entity.listeners ?? []) {
      const found = [...audience.values()].find(({ frame }) => isOurs(frame.script));
      if (found) heard.set(name, found.frame.script.file);
    }
    return heard;
  }

  /** The ids of NPC types, items or spells that the participants have registered handlers for. */
  registered({ encounters }: Zone, kind: string): ItemId[] {
    const all = encounters.registered.flatMap((byKey) => [...(byKey?.values() ?? [])].flatMap((each) => [...each]));
    const ours = all.filter(({ frame, key }) => this.has(frame.script.file) && key.startsWith(`${kind} `));
    const ids = ours.map(({ key }) => itemIdOf(key.slice(kind.length + 1)));
    return [...new Set(ids.map((id) => (isItem(id) ? id : 1)))];
  }
}

/** The line that brings in an NPC, known by its name, its type or both. */
export function spawnLine({ world }: Zone, name: string | undefined, id: number | undefined): Line {
  const { faction } = world.lookup.resolveNpcType(name, id);
  return {
    event: "spawn",
    ...(name && { npc: name }),
    ...(id && { npc_id: id }),
    faction: faction || STAND_IN_FACTION,
  };
}
