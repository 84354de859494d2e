import type { Field } from "../../../engine/base/fields/index.ts";
import type { Game } from "../game.ts";

/** An argument as the harness sends it. Perl itself has made both the text and the number of a scalar. */
export type Sent =
  | { is: "undef" | "text" | "number"; text: string; number: string }
  | { list: Sent[] }
  | { table: Record<string, Sent> }
  | { $: string; name: string };

/** EQEmu's binding reads any scalar as the parameter's type, and a flag as a whole number. */
export function argumentOf(sent: Sent, parameter: Field | undefined, game: Game): unknown {
  if ("$" in sent) return game.revive(sent);
  if ("list" in sent) return sent.list.map((item) => argumentOf(item, undefined, game));
  if ("table" in sent) {
    // As in JSON, a key without a value is not there.
    const entries = Object.entries(sent.table).filter(([, item]) => !("is" in item && item.is === "undef"));
    return Object.fromEntries(entries.map(([key, item]) => [key, argumentOf(item, undefined, game)]));
  }
  const number = Number(sent.number.replace("Inf", "Infinity"));
  if (parameter?.kind === "text") return sent.text;
  if (parameter?.kind === "number") return number;
  if (parameter?.kind === "boolean") return Math.trunc(number) !== 0;
  if (sent.is === "undef") return undefined;
  return sent.is === "text" ? sent.text : number;
}
