import { Field, field } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, packet, quest } from "../../core/definitions/classes.ts";
import { Packet } from "../../core/world/packet.ts";
import type { Player } from "../../core/world/player.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { forGame } from "../row-types.ts";
import { coded, table } from "../rows.ts";

const LARGEST = 65_536;
const BYTES_PER_FUEL = 64;

const opcode: Field<number | string> = new Field({
  ...field.text("opcode"),
  type: "number | string",
  convert: (given: unknown): number | string => (typeof given === "number" ? field.integer() : OPCODE_NAME).read(given),
});
const OPCODE_NAME = field.text().where((name) => /^\w{1,64}$/.test(name), "one of `Opcode`, or a number");

interface Format {
  readonly size: number;
  readonly type: "integer" | "number";
  readonly read: (bytes: Buffer, isSigned: boolean) => number;
  readonly write: (bytes: Buffer, value: number) => void;
}

function whole(size: number): Format {
  const bits = 8 * size;
  return {
    size,
    type: "integer",
    read(bytes: Buffer, isSigned: boolean): number {
      const value = Buffer.concat([bytes], 8).readBigUInt64LE();
      return Number(isSigned ? BigInt.asIntN(bits, value) : value);
    },
    write(bytes: Buffer, value: number): void {
      const wide = Buffer.alloc(8);
      wide.writeBigInt64LE(BigInt(value));
      wide.copy(bytes);
    },
  };
}

/** By Lua's word for each. */
const FORMATS: Readonly<Record<string, Format>> = {
  Int8: whole(1),
  Int16: whole(2),
  Int32: whole(4),
  Int64: whole(8),
  Float: {
    size: 4,
    type: "number",
    read: (bytes) => bytes.readFloatLE(),
    write: (bytes, value) => void bytes.writeFloatLE(value),
  },
  Double: {
    size: 8,
    type: "number",
    read: (bytes) => bytes.readDoubleLE(),
    write: (bytes, value) => void bytes.writeDoubleLE(value),
  },
};
const PERL_WORDS = { Byte: "Int8", Short: "Int16", Long: "Int32", Float: "Float" } as const;

function resize(self: Packet, size: number): void {
  if (size < 0 || size > LARGEST) throw new ScriptError(`a packet has from 0 to ${LARGEST} bytes.`);
  self.zone.runner.guest.hold(size - self.bytes.length);
  self.bytes = "\0".repeat(size);
  self.position = 0;
}

function checkRange({ bytes }: Packet, offset: number, length: number): void {
  if (offset >= 0 && length >= 0 && offset + length <= bytes.length) return;
  throw new ScriptError(`${length} bytes at ${offset} are outside the packet, which has ${bytes.length}.`);
}

function read(self: Packet, offset: number, length: number): Buffer {
  checkRange(self, offset, length);
  return Buffer.from(self.bytes.slice(offset, offset + length), "latin1");
}

function write(self: Packet, offset: number, bytes: Buffer): void {
  checkRange(self, offset, bytes.length);
  self.zone.runner.charge(Math.ceil(self.bytes.length / BYTES_PER_FUEL));
  // Joined anew, so that the text never becomes a chain of all its earlier states.
  const all = Buffer.from(self.bytes, "latin1");
  bytes.copy(all, offset);
  self.bytes = all.toString("latin1");
}

function append(self: Packet, bytes: Buffer): void {
  write(self, self.position, bytes);
  self.position += bytes.length;
}

function encoded(format: Format, value: number): Buffer {
  const bytes = Buffer.alloc(format.size);
  format.write(bytes, value);
  return bytes;
}

function terminated(text: string): Buffer {
  return Buffer.from(`${text}\0`);
}

/** Two fixed-point numbers in 32 bits, the first lowest. One of 13 bits counts 64ths, and one of 19 counts 8ths. */
function packed(lowBits: 13 | 19, low: number, high: number): Buffer {
  const [lowScale, highScale] = lowBits === 13 ? [64, 8] : [8, 64];
  return encoded(FORMATS.Int32!, ((low * lowScale) & ((1 << lowBits) - 1)) | ((high * highScale) << lowBits));
}

export const PACKETS: readonly LazyTable[] = [
  coded(quest, () => [
    quest.modelled("packet", {
      doc: "A packet of zeros: Lua's `Packet(…)` and Perl's `PerlPacket::new`. With `raw`, the opcode is the number that goes on the wire.",
      params: [opcode.optional("OP_Unknown"), field.integer("size").optional(0), field.boolean("raw").optional(false)],
      returns: packet.field(),
      run({ zone }, code, size, isRaw) {
        const made = new Packet(zone, code, isRaw);
        resize(made, size);
        return made;
      },
    }),
  ]),
  table(
    client,
    "QueuePacket(packet:Packet | reliable:flag connection_status filter) - Sends them a packet, which the effect has as `{opcode, raw, hex}`.",
  ),
  coded(packet, ({ know, model }) => [
    Object.entries(FORMATS).flatMap(([word, format]) => [
      model(
        `Read${word}(offset) ${format.type} - The signed number in the ${format.size} bytes at an offset.`,
        (self, offset: number) => format.read(read(self, offset, format.size), true),
      ),
      model(
        `Write${word}(value:${format.type}) - Writes ${format.size} bytes at the write position, and moves that on.`,
        (self, value: number) => append(self, encoded(format, value)),
      ),
      model(
        `Write${word}(offset value:${format.type}) - Writes ${format.size} bytes at an offset.`,
        (self, offset: number, value: number) => write(self, offset, encoded(format, value)),
      ),
    ]),
    Object.entries(PERL_WORDS).flatMap(([word, lua]) => {
      const format = FORMATS[lua]!;
      return [
        model(
          `Get${word}(offset) ${format.type} - As \`Read${lua}\`, but a whole number is unsigned.`,
          (self, offset: number) => format.read(read(self, offset, format.size), false),
        ),
        model(`Set${word}(offset value:${format.type}) - As \`Write${lua}\`.`, (self, offset: number, value: number) =>
          write(self, offset, encoded(format, value)),
        ),
      ];
    }),
    model(
      "ReadString(offset) text - The text from an offset up to a zero.",
      (self, offset: number) =>
        read(self, offset, self.bytes.length - offset)
          .toString()
          .split("\0")[0],
    ),
    model(
      "ReadFixedLengthString(offset length) text - The text in these bytes.",
      (self, offset: number, length: number) => read(self, offset, length).toString(),
    ),
    model(
      "WriteString(text) - Writes text and a zero at the write position, and moves that on.",
      (self, text: string) => append(self, terminated(text)),
    ),
    model(
      "WriteString/SetString(offset text) - Writes text and a zero at an offset.",
      (self, offset: number, text: string) => write(self, offset, terminated(text)),
    ),
    model(
      "WriteFixedLengthString(text) - Writes the length of text in 4 bytes and then the text, at the write position.",
      (self, text: string) =>
        append(self, Buffer.concat([encoded(FORMATS.Int32!, Buffer.byteLength(text)), Buffer.from(text)])),
    ),
    model(
      "WriteFixedLengthString(offset text length) - Writes text into these bytes, cut or filled with zeros.",
      (self, offset: number, text: string, length: number) => {
        checkRange(self, offset, length);
        write(self, offset, Buffer.concat([Buffer.from(text)], length));
      },
    ),
    model(
      "SetEQ1319(offset part13:number part19:number) - Writes two coordinates into 4 bytes, the one of 13 bits first.",
      (self, offset: number, low: number, high: number) => write(self, offset, packed(13, low, high)),
    ),
    model(
      "SetEQ1913(offset part19:number part13:number) - Writes two coordinates into 4 bytes, the one of 19 bits first.",
      (self, offset: number, low: number, high: number) => write(self, offset, packed(19, low, high)),
    ),
    model(
      "FromArray(bytes:integer[] size) - Makes it this size, and fills it from a list.",
      (self, bytes: number[], size: number) => {
        resize(self, size);
        write(self, 0, Buffer.from(bytes.slice(0, size)));
      },
    ),
    model("Resize(size) - Makes it this many zeros.", resize),
    model("Zero - Fills it with zeros.", (self) => resize(self, self.bytes.length)),
    model("DESTROY - Empties it.", (self) => resize(self, 0)),
    model("GetSize integer - How many bytes it has.", (self) => self.bytes.length),
    model("GetWritePosition integer - Where the next write without an offset goes.", (self) => self.position),
    model("SetWritePosition(offset) - Sets where the next write without an offset goes.", (self, offset: number) => {
      checkRange(self, offset, 0);
      self.position = offset;
    }),
    packet.modelled("GetOpcode", { doc: "Its opcode, as it was given.", returns: opcode, run: (self) => self.opcode }),
    packet.modelled("SetOpcode", {
      doc: "Makes it one of `Opcode`, and returns true.",
      params: [opcode],
      returns: field.boolean(),
      run: (self, code) => Boolean(Object.assign(self, { opcode: code, isRaw: false })),
    }),
    model("GetRawOpcode integer - The number that it was given for the wire, or 0.", (self) =>
      self.isRaw ? Number(self.opcode) || 0 : 0,
    ),
    model(
      "SetRawOpcode(opcode) - Sets the number that goes on the wire.",
      (self, code: number) => void Object.assign(self, { opcode: code, isRaw: true }),
    ),
    know(
      "GetProtocolOpcode integer - The number that it has on the wire. Known without asking if it is raw.",
      (self) => (self.isRaw ? Number(self.opcode) || 0 : undefined),
    ),
    packet.define(
      "SendTo",
      "forwarded",
      { doc: "As a player's `QueuePacket`, which is its effect.", params: [client.field("player")] },
      (self: Packet, to: Player) => self.zone.forward("QueuePacket", to.name, [forGame(self)]),
    ),
    packet.define(
      "SendToAll",
      "forwarded",
      { doc: "Sends it to everyone in the zone. The effect is on the zone, with the packet as its argument." },
      (self: Packet) => self.zone.forward("SendToAll", self.zone.name, [forGame(self)]),
    ),
  ]),
];
