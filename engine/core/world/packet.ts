import { packet } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { Zone } from "./zone.ts";

/** Bytes for a game client. The host builds them and the game sends them. */
export class Packet extends ScriptObject {
  readonly name: string = "packet";
  /** One letter for each byte. */
  bytes: string = "";
  /** Where the next write without an offset goes. */
  position: number = 0;

  /** `opcode` is a name or one of `Opcode`; if `isRaw`, the number that goes on the wire. */
  constructor(
    readonly zone: Zone,
    public opcode: number | string,
    public isRaw: boolean,
  ) {
    super();
  }

  get apiClass(): ApiClass<Subject> {
    return packet;
  }

  override get heldSize(): number {
    return this.bytes.length;
  }
}
