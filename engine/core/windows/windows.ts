import { quote } from "../../base/input/suggest.ts";
import { HOST, mayExceed, Shares, type Standing } from "../../protocol/shares.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import { ScriptError } from "../../sandbox/values.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Entity } from "../world/entity.ts";
import type { Player } from "../world/player.ts";
import type { Zone } from "../world/zone.ts";
import { WindowDefinition, type WindowSettings } from "./definition.ts";
import { Modal, type Question } from "./modal.ts";
import { type Opening, REDRAW, ScriptWindow, STATE_ONLY } from "./window.ts";

function add<K, V>(index: Map<K, Set<V>>, key: K, value: V): void {
  index.set(key, (index.get(key) ?? new Set()).add(value));
}

function remove<K, V>(index: Map<K, Set<V>>, key: K, value: V): void {
  const values = index.get(key);
  if (values?.delete(value) && values.size === 0) index.delete(key);
}

/** `holders` has one entry for each thing that is held. */
function standingAmong(holders: readonly string[], holder: string): Standing {
  const shares = new Shares();
  for (const each of holders) shares.add(each, 1);
  return shares.standing(holder, holders.length);
}

/** The oldest of the script that has most. */
function spareModal(modals: readonly Modal[]): Modal | undefined {
  const holders = modals.map(({ frame }) => frame.script.file);
  const { top, most } = standingAmong(holders, HOST);
  return modals[most > 1 ? holders.indexOf(top) : 0];
}

/** A zone's script windows and modals. Every list is oldest first. */
export class Windows {
  readonly definitions: Map<number, WindowDefinition> = new Map();
  readonly byId: Map<number, ScriptWindow> = new Map();
  /** Two versions of a definition are there only while a reload runs. */
  private readonly versions: Map<string, Set<WindowDefinition>> = new Map();
  private readonly byIdentity: Map<string, Set<ScriptWindow>> = new Map();
  private readonly byViewer: Map<Entity, Set<ScriptWindow>> = new Map();
  private readonly bySource: Map<Entity, Set<ScriptWindow>> = new Map();
  private readonly modals: Map<Entity, Set<Modal>> = new Map();
  private readonly leaving: Set<Entity> = new Set();
  private lastId: number = 0;
  private lastDefinitionId: number = 0;

  constructor(private readonly zone: Zone) {}

  viewedBy(player: Entity): ScriptWindow[] {
    return [...(this.byViewer.get(player) ?? [])];
  }

  belongingTo(source: Entity): ScriptWindow[] {
    return [...(this.bySource.get(source) ?? [])];
  }

  definedBy({ identity }: WindowDefinition): ScriptWindow[] {
    return [...(this.byIdentity.get(identity) ?? [])];
  }

  modalsOf(player: Entity): Modal[] {
    return [...(this.modals.get(player) ?? [])];
  }

  define(frame: Frame, fn: GuestRef, settings: WindowSettings): number {
    if (frame.event || frame.script.state !== "loading")
      throw new ScriptError("define_window belongs at a script's top level, where a reload finds it again.");
    const definition = new WindowDefinition(frame, fn, ++this.lastDefinitionId, settings);
    const versions = [...(this.versions.get(definition.identity) ?? [])];
    if (versions.some((other) => other.frame.script === frame.script)) {
      definition.end();
      throw new ScriptError(`This script already defines a window called ${quote(settings.name)}.`);
    }
    this.definitions.set(definition.id, definition);
    add(this.versions, definition.identity, definition);
    return definition.id;
  }

  undefine(definition: WindowDefinition): void {
    this.definitions.delete(definition.id);
    remove(this.versions, definition.identity, definition);
    for (const window of this.definedBy(definition)) window.wake(REDRAW);
  }

  successorOf({ identity }: WindowDefinition): WindowDefinition | undefined {
    return [...(this.versions.get(identity) ?? [])].at(-1);
  }

  /** The window that the player already has for this definition, entity and key. */
  find({ identity }: WindowDefinition, { player, source, key }: Opening): ScriptWindow | undefined {
    return this.viewedBy(player).find(
      (each) => each.identity === identity && each.source === source && each.key === key,
    );
  }

  /** Gives nothing if the window may not open, or its view fails. */
  open(definition: WindowDefinition, opening: Opening, memory: string): ScriptWindow | undefined {
    const { zone } = this;
    const { player, source, parent } = opening;
    const { name } = definition.settings;
    const most = zone.world.config.limits.windows;
    const refuse = (why: string): undefined => this.refuse(player, name, `${quote(name)} did not open: ${why}.`);
    if (!this.isStaying(player) || !this.isStaying(source)) return undefined;
    // Not a limit error: a player who opened many could otherwise have a script switched off.
    const { holder } = zone.quotas;
    const holders = this.viewedBy(player).map((each) => each.holder);
    if (holders.length >= most && !mayExceed(holder, standingAmong(holders, holder), 1, most))
      return refuse(`${player.name} has ${most} windows open (limits.windows)`);
    const window = new ScriptWindow(++this.lastId, definition, opening, holder);
    zone.holdTimer(holder);
    this.byId.set(window.id, window);
    add(this.byIdentity, window.identity, window);
    add(this.byViewer, player, window);
    add(this.bySource, source, window);
    parent?.children.add(window);
    try {
      window.remember(memory);
    } catch (error) {
      window.close("script");
      throw error;
    }
    window.refresh(REDRAW);
    if (window.isOpen) return window;
    const { status, why } = window.verdict;
    return status === "closed" || status === "disabled" ? refuse(why) : undefined;
  }

  unlist(window: ScriptWindow): void {
    this.zone.releaseTimer(window.holder);
    this.byId.delete(window.id);
    remove(this.byIdentity, window.identity, window);
    remove(this.byViewer, window.player, window);
    remove(this.bySource, window.source, window);
    window.parent?.children.delete(window);
  }

  /** It takes the place of the modal on the same window or, without a window, of the same entity's. */
  ask(
    frame: Frame,
    resolve: GuestRef,
    to: { readonly player: Player; readonly window: ScriptWindow | undefined },
    question: Question,
    timeout: number | undefined,
  ): void {
    const { player, window } = to;
    const modal = new Modal(frame, resolve, ++this.lastId, player, window, question);
    if (!modal.isActive) return;
    if (!this.isStaying(player)) {
      modal.finish("cancelled");
      return;
    }
    const peers = this.modalsOf(player).filter((other) => other.window === window);
    const isFull = peers.length >= this.zone.world.config.limits.windows;
    const replaced =
      peers.find((other) => window || other.owner === modal.owner) ?? (isFull ? spareModal(peers) : undefined);
    replaced?.finish("cancelled");
    modal.show(timeout);
    add(this.modals, player, modal);
  }

  unlistModal(modal: Modal): void {
    remove(this.modals, modal.player, modal);
  }

  refuse({ name: to }: Player, window: string | undefined, text: string): undefined {
    const { zone } = this;
    zone.emit({ t: zone.world.now, zone: zone.name, effect: "window_refused", to, ...(window && { window }), text });
  }

  /** A player has moved. */
  reconsider(player: Player): void {
    if (this.byViewer.size > 0) for (const window of this.viewedBy(player)) window.wake(STATE_ONLY);
  }

  /** While an entity can still be used: closes the windows that it has or is looking at. */
  bidFarewell(entity: Entity): void {
    if (!this.byViewer.has(entity) && !this.bySource.has(entity) && !this.modals.has(entity)) return;
    const scope = this.zone.runner.openScope();
    this.leaving.add(entity);
    for (const window of [...this.viewedBy(entity), ...this.belongingTo(entity)]) window.close("left");
    for (const modal of this.modalsOf(entity)) modal.finish("cancelled");
    this.zone.runner.closeScope(scope);
    this.leaving.delete(entity);
  }

  private isStaying(entity: Entity): boolean {
    return entity.leftAt === undefined && !this.leaving.has(entity);
  }
}
