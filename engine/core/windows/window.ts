import { Alarm, type Task } from "../../base/scheduler.ts";
import {
  CLOSED,
  JUDGE,
  REFRESH_MS,
  RENDER,
  STATUSES,
  type State,
  type Status,
  VERDICTS,
} from "../../guest/ui/protocol.ts";
import { diffViews } from "../../protocol/ui/changes.ts";
import { newLines } from "../../protocol/ui/outline.ts";
import type { ViewElement, WindowCloseEffect, WindowStatus, WindowUpdateEffect } from "../../protocol/ui/protocol.ts";
import { titleOf } from "../../protocol/ui/view.ts";
import type { Entity } from "../world/entity.ts";
import type { Player } from "../world/player.ts";
import { TICK } from "../world/timers.ts";
import type { Zone } from "../world/zone.ts";
import { type WindowDefinition, WindowFrame } from "./definition.ts";
import type { Modal } from "./modal.ts";
import { judge, lowest, type Verdict } from "./states.ts";

/** How much of a refresh is wanted: the state alone, the view if its data has changed, or the view anyway. */
export const STATE_ONLY = 0;
export const IF_CHANGED = 1;
export const REDRAW = 2;

const CASCADE_SHARE = 0.5;

export interface Opening {
  readonly player: Player;
  readonly source: Entity;
  readonly key: string | undefined;
  readonly parent: ScriptWindow | undefined;
}

/** One window of one player. The host keeps what they were last shown, and judges their actions by it. */
export class ScriptWindow implements Opening {
  readonly zone: Zone;
  readonly name: string;
  readonly player: Player;
  readonly source: Entity;
  readonly key: string | undefined;
  readonly parent: ScriptWindow | undefined;
  readonly children: Set<ScriptWindow> = new Set();
  modal: Modal | undefined = undefined;
  isOpen: boolean = true;
  verdict: Verdict = { status: "closed", why: "" };
  /** Undefined until it has been sent. */
  view: ViewElement | undefined = undefined;
  /** Whether its last render failed. The clock then leaves it alone, so that the error is not repeated for ever. */
  isBroken: boolean = false;
  /** Its page and values, as the module wrote them, so that they outlive a reload. */
  memory: string = "";
  attention: WindowUpdateEffect["attention"] = undefined;
  private sentStatus: Status | undefined = undefined;
  private rendered: ViewElement | undefined = undefined;
  private viewSize: number = 0;
  private wanted: number = REDRAW;
  private isRefreshing: boolean = false;
  readonly task: Task = new Alarm(this, "fire");

  constructor(
    readonly id: number,
    private known: WindowDefinition,
    opening: Opening,
    /** The script that opened it, which need not be the one that defines it. */
    readonly holder: string,
  ) {
    ({ player: this.player, source: this.source, key: this.key, parent: this.parent } = opening);
    this.zone = this.player.zone;
    this.name = known.settings.name;
  }

  get identity(): string {
    return this.known.identity;
  }

  /** The version in force, if there still is one. */
  get definition(): WindowDefinition | undefined {
    if (!this.known.isActive) this.known = this.zone.windows.successorOf(this.known) ?? this.known;
    return this.known.isActive ? this.known : undefined;
  }

  /** Runs the module's half for this window, with a budget of its own. */
  tell(message: number, payload?: unknown): number {
    const { definition } = this;
    if (!definition) return 0;
    const { script } = definition.frame;
    const { strikes } = script;
    const result = definition.call([message, this.id, payload], new WindowFrame(definition, this.source, this.player));
    // A refresh comes between any two actions, so it must not wipe out the strikes of those that run away.
    if (message === JUDGE || message === RENDER) script.strikes = Math.max(script.strikes, strikes);
    return result;
  }

  /** Refreshes it once the running event is over, however often it is asked to. */
  wake(level: number): void {
    if (!this.isOpen || this.isRefreshing) return;
    this.wanted = Math.max(this.wanted, level);
    this.zone.world.scheduler.schedule(this.task, 0);
  }

  /** One click can wake any number of viewers. Those that its share of work does not cover follow a tick later. */
  fire(): void {
    const { scheduler, config } = this.zone.world;
    const allowance = config.limits.fuel * config.limits.cascade_budgets;
    if (scheduler.cascade.fuel > allowance * CASCADE_SHARE) scheduler.schedule(this.task, TICK);
    else this.refresh(STATE_ONLY);
  }

  /** Checks its state, renders it as far as is wanted, and sends what has changed. */
  refresh(level: number): void {
    if (!this.isOpen || this.isRefreshing) return;
    this.isRefreshing = true;
    try {
      this.verdict = this.judge();
      this.render(level);
    } finally {
      this.isRefreshing = false;
    }
    const { definition, verdict, view, rendered } = this;
    if (!definition) this.close("reload");
    else if (verdict.status === "closed") this.close("state");
    else if (!view && !rendered) this.close("script");
    else if (this.isOpen) {
      const { period, state } = definition.settings;
      const { scheduler } = this.zone.world;
      if (period === 0 && state === "always") scheduler.cancel(this.task);
      else scheduler.schedule(this.task, period || REFRESH_MS);
      this.send(verdict.status);
    }
  }

  /** Takes the view that the running render has made. */
  accept(view: ViewElement, size: number): void {
    if (!this.isRefreshing) return;
    this.zone.holdText(size - this.viewSize, this.holder);
    this.viewSize = size;
    this.rendered = view;
  }

  remember(memory: string): void {
    this.zone.holdText(memory.length - this.memory.length, this.holder);
    this.memory = memory;
  }

  close(reason: WindowCloseEffect["reason"]): void {
    if (!this.isOpen) return;
    const { zone, view } = this;
    const scope = zone.runner.openScope();
    this.isOpen = false;
    zone.world.scheduler.cancel(this.task);
    zone.bookText(-this.viewSize - this.memory.length, this.holder);
    zone.windows.unlist(this);
    for (const child of [...this.children]) child.close("parent");
    this.modal?.finish("cancelled");
    if (view) zone.emit({ ...this.heading("window_close"), reason });
    this.tell(CLOSED, view && reason);
    zone.runner.closeScope(scope);
  }

  private heading<Kind extends string>(
    effect: Kind,
  ): { t: number; zone: string; effect: Kind; to: string; window: string; id: number; entity?: number } {
    const { zone, player, name, id, source } = this;
    return {
      t: zone.world.now,
      zone: zone.name,
      effect,
      to: player.name,
      window: name,
      id,
      ...(source.asNpc && { entity: source.id }),
    };
  }

  private judge(): Verdict {
    const { definition, player, source, parent } = this;
    if (!definition) return { status: "closed", why: "its script no longer defines it" };
    const { state, reach, item } = definition.settings;
    const answer = state ?? VERDICTS[this.tell(JUDGE)] ?? "closed";
    const own = STATUSES.includes(answer as Status)
      ? { status: answer as Status, why: `its ui_state is "${answer}"` }
      : judge(answer as State, { player, source, reach, item });
    if (!parent) return own;
    const inherited = parent.judge();
    if (inherited.status !== parent.sentStatus) parent.wake(STATE_ONLY);
    return lowest(own, inherited);
  }

  private render(level: number): void {
    const { status } = this.verdict;
    const isDue = status !== this.sentStatus || (this.known.settings.period > 0 && !this.isBroken);
    this.wanted = Math.max(this.wanted, level, isDue ? IF_CHANGED : STATE_ONLY);
    if (!this.isOpen || status === "closed" || status === "disabled" || this.wanted === STATE_ONLY) return;
    const isForced = this.wanted === REDRAW || this.isBroken;
    this.wanted = STATE_ONLY;
    this.isBroken = this.tell(RENDER, isForced) === 0;
  }

  private send(status: WindowStatus): void {
    const { zone, view: before, rendered, attention, key, parent } = this;
    const view = rendered ?? before!;
    const hasNewStatus = status !== this.sentStatus;
    this.view = view;
    this.sentStatus = status;
    this.rendered = this.attention = undefined;
    if (!before) {
      const place = { ...(key !== undefined && { key }), ...(parent && { parent: parent.id }) };
      const title = titleOf(view, this.name);
      zone.emit({ ...this.heading("window_open"), ...place, from: this.source.name, title, status, view: copy(view) });
      return;
    }
    const changes = rendered ? diffViews(before, rendered) : [];
    if (changes.length === 0 && !hasNewStatus && !attention) return;
    zone.emit({
      ...this.heading("window_update"),
      ...(changes.length > 0 && { changes: copy(changes), lines: newLines(before, view) }),
      ...(hasNewStatus && { status }),
      ...(attention && { attention }),
    });
    if (hasNewStatus) for (const child of this.children) child.wake(STATE_ONLY);
  }
}

/** An embedding program may change an effect, which must not change what actions are judged by. */
function copy<T>(data: T): T {
  return JSON.parse(JSON.stringify(data));
}
