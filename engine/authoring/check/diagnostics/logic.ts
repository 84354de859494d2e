// Code that runs, and does not do what its author meant.

import { lua, perl, warning } from "./define.ts";

export const CONSTANT_CONDITION = warning("constant-condition", {
  doc: "A condition, or a part of one, is always true or always false.",
  failing: lua('if e.other:HasItem(5001) == 1 then e.self:Say("A ticket!") end'),
  passing: lua('if e.other:HasItem(5001) then e.self:Say("A ticket!") end'),
});

export const DUPLICATE_KEY = warning("duplicate-key", {
  doc: "A table has one key twice, so the first value is lost.",
  failing: perl("my %fares = (north => 5, north => 7);\n  quest::say($fares{north});"),
  passing: perl("my %fares = (north => 5, south => 7);\n  quest::say($fares{north});"),
});

export const UNINTERPOLATED = warning("uninterpolated", {
  harm: "text",
  doc: "A variable or code stands in a string that does not fill it in, so players read it as it is written.",
  failing: perl('quest::say("Write to ferry@harbor.");'),
  passing: perl('quest::say("Write to ferry\\@harbor.");'),
});

export const BAD_HANDIN = warning("bad-handin", {
  harm: "items",
  doc: "A hand-in that no trade can meet, or that asks for something other than it seems to.",
  failing: perl("if (plugin::check_handin(%itemcount, 5001 => 1)) { quest::exp(10); }", "EVENT_ITEM"),
  passing: perl("if (plugin::check_handin(\\%itemcount, 5001 => 1)) { quest::exp(10); }", "EVENT_ITEM"),
});
