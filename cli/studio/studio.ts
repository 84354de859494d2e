import { EventEmitter } from "node:events";
import { codeFrame } from "../../engine/base/input/index.ts";
import type { Engine } from "../../engine/host/index.ts";
import type { LiveSession, Reloaded } from "../../engine/live/index.ts";
import { sourceOf } from "../check/format.ts";
import type { DevOptions } from "../dev/command.ts";
import { type Player, PromptState, type Zone } from "../dev/prompt-state.ts";
import { announce, OUTCOMES } from "../dev/saves.ts";
import { Screen } from "../dev/screen.ts";
import { NO_COLORS, printable } from "../terminal/index.ts";
import { itemNamesOf } from "../transcript/index.ts";
import { EffectHistory } from "./effect-history.ts";
import { Graphs } from "./graphs.ts";
import type { EntryKind, Save } from "./protocol.ts";
import { Timeline } from "./timeline.ts";

/** A world, now or as it was. */
export interface Shown {
  readonly engine: Engine;
  readonly effectHistory: EffectHistory;
}

/** The prompt's commands answer in the chat. */
class ChatScreen extends Screen {
  constructor(private readonly studio: Studio) {
    super(false, itemNamesOf(studio), NO_COLORS);
  }

  override answer(text: string): void {
    this.studio.remark("answer", text);
  }

  override note(text: string): void {
    this.studio.remark("note", text);
  }

  override complain(text: string): void {
    this.studio.remark("refusal", text);
  }
}

/** One play, which all the open pages share. */
export class Studio
  extends EventEmitter<{ change: []; visit: []; fault: [error: unknown]; quit: [] }>
  implements Shown
{
  readonly promptState: PromptState;
  readonly timeline: Timeline;
  readonly graphs: Graphs;
  effectHistory: EffectHistory;
  lastSave: Save | null = null;

  constructor(
    readonly session: LiveSession,
    terminal: Screen,
    options: DevOptions,
    logPath: string,
  ) {
    super();
    this.promptState = new PromptState(session, new ChatScreen(this), options, logPath);
    this.timeline = new Timeline(this.promptState);
    this.graphs = new Graphs(options.world);
    this.effectHistory = new EffectHistory(itemNamesOf(this));
    session.on("play", (play) => this.effectHistory.record(play));
    session.on("reload", (reloaded) => void this.takeSave(reloaded, terminal));
    session.on("problem", (message) => this.remark("refusal", message));
    session.on("rewind", () => {
      this.effectHistory = new EffectHistory(itemNamesOf(this));
      for (const play of session.recording.plays) this.effectHistory.record(play);
    });
    for (const event of ["play", "reload", "problem", "rewind", "clock"] as const)
      session.on(event, () => this.emit("change"));
  }

  get engine(): Engine {
    return this.session.engine;
  }

  get shown(): Shown {
    return this.timeline.past ?? this;
  }

  /** The current player, in the world that is shown. */
  get you(): Player | undefined {
    return this.shown.engine.resolver.findPlayer(this.promptState.playerName);
  }

  /** Unlike the prompt state's, it never starts a zone. */
  get zone(): Zone | undefined {
    const { world, resolver } = this.shown.engine;
    return this.you?.zone ?? world.zones.get(resolver.lastZone ?? "");
  }

  close(): void {
    this.graphs.stop();
    this.timeline.comeBack();
  }

  remark(kind: EntryKind, text: string): void {
    this.effectHistory.remark(this.engine.now, kind, text);
  }

  private async takeSave(reloaded: Reloaded, terminal: Screen): Promise<void> {
    const { file, outcome } = reloaded;
    const isTaken = outcome !== "rejected";
    const text = printable(`${OUTCOMES[outcome]} ${file}`);
    this.lastSave = { number: (this.lastSave?.number ?? 0) + 1, isTaken, text };
    this.remark(isTaken ? "reload" : "notice", text);
    for (const found of await announce(this.session, terminal, reloaded)) {
      const { line, column, length } = found;
      this.effectHistory.addFinding(found, codeFrame(sourceOf(this.session.files, file), line, column, length));
    }
    this.emit("change");
  }
}
