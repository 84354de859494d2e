// The few pieces of WebAssembly's binary format that the rewrite has to emit.

export type Code = readonly number[];

const GROUP_BITS = 7;
const GROUP_MASK = 0x7f;
const MORE = 0x80;
const SIGN = 0x40;

export function unsigned(value: number): Code {
  const rest = value >>> GROUP_BITS;
  return rest === 0 ? [value] : [(value & GROUP_MASK) | MORE, ...unsigned(rest)];
}

function signed(value: number): Code {
  const group = value & GROUP_MASK;
  const rest = value >> GROUP_BITS;
  return rest === (group & SIGN ? -1 : 0) ? [group] : [group | MORE, ...signed(rest)];
}

export function readUnsigned(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0;
  let end = start;
  do value |= (bytes[end]! & GROUP_MASK) << (GROUP_BITS * (end - start));
  while (bytes[end++]! & MORE);
  return { value, end };
}

export function sized(content: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(unsigned(content.length)), content]);
}

export const I32 = 0x7f;
export const I64 = 0x7e;
const NO_RESULT = 0x40;
const END = 0x0b;

export const op = {
  unreachable: [0x00],
  end: [END],
  return: [0x0f],
  drop: [0x1a],
  isZero: [0x45],
  lessThan: [0x48],
  aboveUnsigned: [0x4b],
  add: [0x6a],
  subtract: [0x6b],
  and: [0x71],
  or: [0x72],
  shiftRight: [0x76],
  low32: [0xa7],
  when: (...body: Code[]): Code => [0x04, NO_RESULT, ...body.flat(), END],
  call: (index: number): Code => [0x10, ...unsigned(index)],
  get: (local: number): Code => [0x20, local],
  set: (local: number): Code => [0x21, local],
  tee: (local: number): Code => [0x22, local],
  getGlobal: (index: number): Code => [0x23, index],
  setGlobal: (index: number): Code => [0x24, index],
  load: (offset: number): Code => [0x28, 2, ...unsigned(offset)],
  load64: (offset: number): Code => [0x29, 3, ...unsigned(offset)],
  store: (offset: number): Code => [0x36, 2, ...unsigned(offset)],
  store64: (offset: number): Code => [0x37, 3, ...unsigned(offset)],
  constant: (value: number): Code => [0x41, ...signed(value)],
} as const;

export interface NewFunction {
  readonly name: string;
  readonly params: readonly number[];
  readonly results: readonly number[];
  /** How many 32-bit locals follow the parameters. */
  readonly locals?: number;
  readonly body: readonly Code[];
}

const FUNCTION_TYPE = 0x60;

export function encodeType({ params, results }: NewFunction): Buffer {
  return Buffer.from([FUNCTION_TYPE, params.length, ...params, results.length, ...results]);
}

export function encodeBody({ locals, body }: NewFunction): Buffer {
  return sized(Buffer.from([...(locals ? [1, locals, I32] : [0]), ...body.flat(), END]));
}

export const EXPORT_FUNCTION = 0;
export const EXPORT_TABLE = 1;

export function encodeExport(name: string, kind: number, index: number): Buffer {
  return Buffer.concat([sized(Buffer.from(name)), Buffer.from([kind, ...unsigned(index)])]);
}

export function encodeMutableGlobal(initial: number): Buffer {
  return Buffer.from([I32, 1, ...op.constant(initial), END]);
}
