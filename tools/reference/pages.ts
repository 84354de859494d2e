import { CONSTANTS } from "../../engine/api/index.ts";
import { EVENTS } from "../../engine/core/events/index.ts";
import { classPage, constantsPage, countNames, KINDS, linkTo, PUBLIC_CLASSES, pageOf } from "./api.ts";
import { eventsPage } from "./events.ts";
import { exploreFindingsPage, findingsPage } from "./findings.ts";
import { linesPage, yamlPage } from "./formats.ts";
import { page, table } from "./markdown.ts";

export const REFERENCE_FOLDER = "docs/reference";

const MEANINGS = {
  modelled: "The host keeps the state. Where the game must show a change, there is an effect too.",
  forwarded: "A command for the game. It becomes a `call` effect, and the host keeps nothing.",
  asked:
    "A question for the game. Without [an answer](../guides/answers.md), it is an error that says how to give one.",
} as const;

function firstPage(): string {
  const total = KINDS.reduce((sum, kind) => sum + countNames(kind), 0);
  const tables = Object.keys(CONSTANTS).length;
  return page(
    "Reference",
    `Scripts have [${EVENTS.length} events](events.md), ${total} function names and [${tables} tables of constants](constants.md).`,
    "The inputs are listed too: [log lines](log-lines.md), and the fields of [world.yaml and zone.yaml](yaml.md).",
    "Every event has an example, and so have the most used functions. A function's example goes inside a handler, and " +
      "names such as `client`, `npc` and `x` in it are [the handler's variables](events.md#variables-of-every-event).",
    "## Kinds",
    table(
      ["Kind", "Names", "Meaning"],
      KINDS.map((kind) => [kind, String(countNames(kind)), MEANINGS[kind]]),
    ),
    "A name is counted once for each class that defines it, and an alias counts as a name.",
    "## Functions",
    table(
      ["Class", "Is", "Modelled", "Forwarded", "Asked"],
      PUBLIC_CLASSES.map((owner) => [
        linkTo(owner),
        owner.doc,
        ...KINDS.map((kind) => String(countNames(kind, owner))),
      ]),
    ),
    "Arguments are checked before a function runs. A number may be given as text and text as a number, as in EQEmu. " +
      "Where a whole number is wanted, a fraction is cut off. Surplus arguments are ignored.",
  );
}

/** Every page's text, by its file name. */
export function referencePages(): Map<string, string> {
  return new Map([
    ["README.md", firstPage()],
    ["events.md", eventsPage()],
    ["log-lines.md", linesPage()],
    ["yaml.md", yamlPage()],
    ["findings.md", findingsPage()],
    ["explore-findings.md", exploreFindingsPage()],
    ["constants.md", constantsPage()],
    ...PUBLIC_CLASSES.map((owner): [string, string] => [pageOf(owner), classPage(owner)]),
  ]);
}
