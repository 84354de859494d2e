// Mistakes that only Perl and Lua can have.

import { warning } from "./define.ts";

const perl = (body: string): Record<string, string> => ({ "harbor/Ferryman.pl": `sub EVENT_SAY {\n  ${body}\n}\n` });

export const SOURCE_BUG = warning("source-bug", {
  doc: "Perl or Lua that does not do what it seems to, in EQEmu as here.",
  failing: perl('$fare == 5;\n  quest::say("That is $fare gold.");'),
  passing: perl('$fare = 5;\n  quest::say("That is $fare gold.");'),
});
