import { exponential, general, int, num, type Scalar, str } from "./scalars.ts";

const DIRECTIVE = /%(?:(\d+)\$)?([-+ 0#]*)(\d+|\*)?(?:\.(\d*|\*))?l{0,2}([a-zA-Z%])/g;
const DEFAULT_PRECISION = 6;
const BASES: Readonly<Record<string, number>> = { x: 16, X: 16, o: 8, b: 2 };

export function substr(value: Scalar, offset: Scalar, length?: Scalar): string | undefined {
  const text = str(value);
  const start = int(offset) < 0 ? text.length + int(offset) : int(offset);
  if (start > text.length) return undefined;
  const end = length === undefined ? text.length : int(length) < 0 ? text.length + int(length) : start + int(length);
  return text.slice(Math.max(start, 0), Math.max(end, 0));
}

/** `text` after `substr($text, $offset, $length) = $part`. */
export function replacePart(text: Scalar, part: Scalar, offset: Scalar, length?: Scalar): string {
  const before = str(text).slice(0, int(offset));
  return before + str(part) + str(text).slice(before.length + (substr(text, offset, length)?.length ?? 0));
}

export function index(text: Scalar, part: Scalar, from: Scalar = 0): number {
  return str(text).indexOf(str(part), int(from));
}

export function rindex(text: Scalar, part: Scalar, from?: Scalar): number {
  return str(text).lastIndexOf(str(part), from === undefined ? Infinity : int(from));
}

export function ucfirst(value: Scalar): string {
  return str(value).replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

export function lcfirst(value: Scalar): string {
  return str(value).replace(/^[A-Z]/, (letter) => letter.toLowerCase());
}

/** The `x` operator. */
export function repeat(value: Scalar, count: Scalar): string {
  return str(value).repeat(Math.max(int(count), 0));
}

export function reverseText(...values: Scalar[]): string {
  return [...join("", values)].reverse().join("");
}

export function join(separator: string, values: Scalar[]): string {
  return Array.from(values, str).join(separator);
}

export function chomp(value: Scalar): string {
  return str(value).replace(/\n$/, "");
}

export function chop(value: Scalar): string {
  return str(value).slice(0, -1);
}

export function chr(code: Scalar): string {
  return String.fromCodePoint(int(code));
}

export function ord(value: Scalar): number {
  return str(value).codePointAt(0) ?? 0;
}

export function hex(value: Scalar): number {
  return Number.parseInt(str(value), 16) || 0;
}

export function oct(value: Scalar): number {
  const text = str(value).trim();
  return (/^0?[xbo]/i.test(text) ? Number(text.replace(/^0?/, "0")) : Number.parseInt(text, BASES.o)) || 0;
}

export function sprintf(format: Scalar, ...values: Scalar[]): string {
  return str(format).replace(
    DIRECTIVE,
    (all: string, nth: string | undefined, flags: string, width?: string, places?: string, letter: string = "") => {
      if (letter === "%") return "%";
      const size = width === "*" ? int(values.shift()) : Number(width ?? 0);
      const precision = places === "*" ? int(values.shift()) : places === undefined ? undefined : Number(places);
      const body = formatted(letter, precision, nth ? [values[Number(nth) - 1]] : values);
      if (body === undefined) return all;
      const signed =
        /[difeg]/i.test(letter) && !body.startsWith("-")
          ? (flags.match(/\+/)?.[0] ?? flags.match(/ /)?.[0] ?? "") + body
          : body;
      if (flags.includes("-") || size < 0) return signed.padEnd(Math.abs(size));
      if (!flags.includes("0")) return signed.padStart(size);
      const sign = letter === "s" ? "" : (/^[-+ ]/.exec(signed)?.[0] ?? "");
      return sign + signed.slice(sign.length).padStart(size - sign.length, "0");
    },
  );
}

function formatted(letter: string, precision: number | undefined, values: Scalar[]): string | undefined {
  if (!/[scdiufFeEgGxXob]/.test(letter)) return undefined;
  const value = values.shift();
  if (letter === "s") return str(value).slice(0, precision);
  if (letter === "c") return chr(value);
  const digits = precision ?? DEFAULT_PRECISION;
  const cased = (text: string): string => (letter < "a" ? text.toUpperCase() : text);
  if (/f/i.test(letter)) return fixed(num(value), digits);
  if (/e/i.test(letter)) return cased(exponential(num(value), digits));
  if (/g/i.test(letter)) return cased(general(num(value), digits || 1));
  const whole = Math.abs(int(value)).toString(BASES[letter] ?? 10);
  return (int(value) < 0 ? "-" : "") + cased(whole).padStart(precision ?? 0, "0");
}

/** C rounds an exact half to the even digit, where `toFixed` rounds it up. */
function fixed(value: number, digits: number): string {
  const halves = Math.abs(value) * 2 ** (digits + 1);
  if (!Number.isInteger(halves) || halves % 2 === 0) return value.toFixed(digits);
  const cut = value.toFixed(digits + 1).replace(/\.?5$/, "");
  return Number(cut.at(-1)) % 2 === 0 ? cut : value.toFixed(digits);
}

/** The letters that a side of `tr` stands for. */
function lettersOf(list: string): string[] {
  const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };
  return [...list.matchAll(/(?:\\(.)|(.))(?:-(?:\\(.)|(.)))?/gs)].flatMap(([, escaped, plain, escapedEnd, end]) => {
    const first = ord(plain ?? escapes[escaped!] ?? escaped);
    const last = ord(end ?? escapedEnd ?? chr(first));
    return Array.from({ length: last - first + 1 }, (_, step) => chr(first + step));
  });
}

/** Where a letter stands in the left side of `tr`, or -1. With the flag "c", that side is all other letters. */
function finder(list: string, flags: string): (letter: string) => number {
  const letters = lettersOf(list);
  if (!flags.includes("c")) return (letter) => letters.indexOf(letter);
  return (letter) => (letters.includes(letter) ? -1 : Infinity);
}

/** `tr`. Letters that have no partner go with the flag "d"; otherwise the last partner serves for them. */
export function transliterate(text: string, from: string, to: string, flags: string = ""): string {
  const [find, targets] = [finder(from, flags), lettersOf(to)];
  let previous: string | undefined;
  const mapped = [...text].map((letter) => {
    const position = find(letter);
    const partner =
      position < 0 ? undefined : (targets[position] ?? (flags.includes("d") ? "" : (targets.at(-1) ?? letter)));
    const isSqueezed = flags.includes("s") && partner !== undefined && partner === previous;
    previous = partner;
    return isSqueezed ? "" : (partner ?? letter);
  });
  return mapped.join("");
}

export function countLetters(text: string, list: string, flags: string = ""): number {
  const find = finder(list, flags);
  return [...text].filter((letter) => find(letter) >= 0).length;
}
