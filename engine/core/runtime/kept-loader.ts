import { type Cell, type KeptNode, PROPERTY_SIZE, type Step } from "../../guest/prelude/kept-format.ts";
import type { HostValue, KeptData } from "../../sandbox/index.ts";
import type { Guest } from "./guest.ts";
import type { ScriptObject } from "./script-object.ts";

/** A multiple of 2 and 3, so that no entry or property is split. */
const CELLS_PER_STEP = 600;
const LETTERS_PER_CALL = 65_536;
const GIVEN_PER_CALL = 200;

/** Puts kept data from a snapshot into a new sandbox. */
export class KeptLoader {
  /** Set if the sandbox refused a step, which only its memory limit makes it do. No further step is sent. */
  hasFailed: boolean = false;
  private loaded: string | undefined = undefined;
  private steps: string[] = [];
  private given: HostValue[] = [];
  private letters: number = 0;

  constructor(
    private readonly guest: Guest,
    private readonly data: KeptData,
  ) {}

  /** `handles` are the host's objects, by the addresses that their stand-ins had. */
  load(handles: ReadonlyMap<number, ScriptObject | undefined>): void {
    for (const [type, from] of this.data.nodes) {
      if (type === "Text") this.give(from[0] as string);
      else if (type === "Handle") this.give(this.guest.encode(handles.get(from[0] as number)));
      else this.send(["make", type, from]);
    }
    for (const [id, node] of this.data.nodes.entries()) this.fill(id, node);
    for (const [file, key, value] of this.data.entries) this.send(["keep", file, [key, value]]);
    this.flush();
    this.loaded = this.contents();
  }

  /** Undoes what scripts have done to the data since `load`. Each object stays the one that they hold. */
  finish(): void {
    if (this.contents() !== this.loaded) this.reset();
    this.guest.service("restoreKept", [JSON.stringify([["finish"]])], "number");
  }

  private reset(): void {
    for (const [id, node] of this.data.nodes.entries()) {
      const keys = node[3]?.filter((_, index) => index % PROPERTY_SIZE === 0);
      if (!keys) continue;
      this.send(["clear", id, keys]);
      this.fill(id, node);
    }
    this.flush();
  }

  private contents(): string | undefined {
    const { sandbox, services } = this.guest;
    return JSON.stringify(sandbox.readKept(services.kept, () => false));
  }

  private fill(id: number, [, , items = [], properties = [], isClosed]: KeptNode): void {
    this.sendCells("add", id, items);
    this.sendCells("define", id, properties);
    if (isClosed) this.send(["close", id, []]);
  }

  private sendCells(action: "add" | "define", id: number, cells: readonly Cell[]): void {
    for (let at = 0; at < cells.length; at += CELLS_PER_STEP) {
      this.send([action, id, cells.slice(at, at + CELLS_PER_STEP)]);
    }
  }

  private give(value: HostValue): void {
    this.given.push(value);
    this.send(["make", "given", []]);
  }

  private send(step: Step): void {
    const text = JSON.stringify(step);
    this.steps.push(text);
    this.letters += text.length;
    if (this.letters >= LETTERS_PER_CALL || this.given.length >= GIVEN_PER_CALL) this.flush();
  }

  private flush(): void {
    const { guest, steps, given } = this;
    this.hasFailed ||= guest.service("restoreKept", [`[${steps}]`, ...given], "number").failed;
    this.steps = [];
    this.given = [];
    this.letters = 0;
  }
}
