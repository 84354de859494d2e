// Mistakes that only Perl and Lua can have.

import { lua, perl, warning } from "./define.ts";

export const SOURCE_BUG = warning("source-bug", {
  doc: "Perl or Lua that does not do what it seems to, in a way that has no code of its own.",
  failing: lua('if e.message:findi("half-elf") then e.self:Say("Cousin!") end'),
  passing: lua('if e.message:findi("half%-elf") then e.self:Say("Cousin!") end'),
});

export const MISTAKEN_OPERATOR = warning("mistaken-operator", {
  doc: "`=` for `==` or the reverse, `==` for Perl's `eq`, or `=>` for `>=`.",
  failing: perl('if ($class == "Bard") { quest::say("Play on."); }'),
  passing: perl('if ($class eq "Bard") { quest::say("Play on."); }'),
});

export const DOT_FOR_COLON = warning("dot-for-colon", {
  harm: "stops",
  doc: "A Lua method is called with a dot, or a library's function with a colon.",
  failing: lua('e.self.Say("Ahoy")'),
  passing: lua('e.self:Say("Ahoy")'),
});

export const UNDEFINED_FUNCTION = warning("undefined-function", {
  harm: "stops",
  doc: "No script or plugin defines the sub that is called, or the handler that is registered.",
  failing: perl("plugin::greet();"),
  passing: { ...perl("plugin::greet();"), "plugins/greet.pl": 'sub greet {\n  quest::say("Ahoy");\n}\n' },
});

export const NEVER_ASSIGNED = warning("never-assigned", {
  harm: "stops",
  doc: "A variable is read, and nothing gives it a value. It is often misspelt, or local to another function.",
  failing: lua('local fare = 5\n  e.self:Say("That is " .. faer .. " gold.")'),
  passing: lua('local fare = 5\n  e.self:Say("That is " .. fare .. " gold.")'),
});

export const REFUSED = warning("refused-by-perl", {
  harm: "stops",
  doc: "Perl would refuse the whole file, though questhost can tell what is meant and runs it.",
  failing: perl("my @fares = (5);\n  quest::say($fares[0]) if defined(@fares);"),
  passing: perl("my @fares = (5);\n  quest::say($fares[0]) if @fares;"),
});

export const NOT_IN_EQEMU = warning("not-in-eqemu", {
  harm: "stops",
  doc: "Lua calls a function by its Perl name. questhost accepts that, and EQEmu does not.",
  failing: lua("eq.depopall(1002)"),
  passing: lua("eq.depop_all(1002)"),
});
