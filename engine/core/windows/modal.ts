import { type Reading, readChoice, readFlag, readText } from "../../protocol/ui/controls.ts";
import type { InputValue, ModalCloseEffect, ModalOpenEffect } from "../../protocol/ui/protocol.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import type { Frame } from "../runtime/frame.ts";
import { Delay } from "../world/delays.ts";
import type { Player } from "../world/player.ts";
import { IF_CHANGED, type ScriptWindow } from "./window.ts";

export type Question = Pick<ModalOpenEffect, "kind" | "title" | "text" | "value" | "max_length" | "choices">;

/** A question that a handler is waiting on. Like any wait, it ends with its owner and with a reload. */
export class Modal extends Delay {
  private reason: ModalCloseEffect["reason"] = "cancelled";
  private size: number = 0;

  constructor(
    frame: Frame,
    resolve: GuestRef,
    readonly id: number,
    readonly player: Player,
    readonly window: ScriptWindow | undefined,
    readonly question: Question,
  ) {
    super(frame, "modal", resolve);
  }

  /** `timeout` is in milliseconds. */
  show(timeout: number | undefined): void {
    const { zone, player, id, window } = this;
    const text = JSON.stringify(this.question);
    zone.holdText(text.length, this.frame.script.file);
    this.size = text.length;
    if (window) window.modal = this;
    if (timeout !== undefined) zone.world.scheduler.schedule(this.task, timeout);
    const heading = { t: zone.world.now, zone: zone.name, effect: "modal_open", to: player.name, id } as const;
    zone.emit({ ...heading, ...(window && { parent: window.id }), ...(JSON.parse(text) as Question) });
  }

  read(given: unknown): Reading<InputValue> {
    const { kind, max_length, choices = [] } = this.question;
    if (kind === "input") return readText(given, max_length);
    if (kind === "message") return { value: true };
    if (kind === "yes_no") return readFlag(given);
    return readChoice(
      given,
      choices.map(({ label }, index) => (kind === "bento" ? index + 1 : label)),
    );
  }

  /** Closes it, and lets the handler go on. */
  finish(reason: ModalCloseEffect["reason"], answer: InputValue | null = null): void {
    this.reason = reason;
    this.callOnce([answer]);
  }

  override fire(): void {
    this.finish("timeout");
  }

  protected override onEnd(): void {
    super.onEnd();
    const { zone, player, id, window, reason, size } = this;
    zone.windows.unlistModal(this);
    // It was never shown.
    if (size === 0) return;
    zone.bookText(-size, this.frame.script.file);
    const { self } = this.frame;
    zone.emit({
      t: zone.world.now,
      zone: zone.name,
      effect: "modal_close",
      to: player.name,
      id,
      reason,
      ...(self.asNpc && { entity: self.id }),
    });
    if (window?.modal !== this) return;
    window.modal = undefined;
    window.wake(IF_CHANGED);
  }
}
