import { expect, test } from "vitest";
import { convertPerl } from "../support.ts";

const refusals = (perl) => convertPerl(perl).notes.filter(({ text }) => text.includes("Perl refuses the whole file"));

test.each([
  "sub EVENT_SAY { my @list; quest::say(1) if defined @list; }",
  "sub EVENT_SAY { my $table = {}; quest::say(keys $table); }",
])("what Perl would not compile is reported: %s", (perl) => {
  expect(refusals(perl)).toHaveLength(1);
});

test("a variable that strict forbids fails the file", () => {
  expect(() => convertPerl("use strict; sub EVENT_SAY { quest::say($name); }")).toThrow("$name is not declared");
});

test.each([
  "use strict; our $name; sub EVENT_SAY { my $n = $_ . $1 . $main::x; quest::say($name . $n); }",
  "use strict; use vars qw($name); sub EVENT_SAY { quest::say($name); }",
  'use strict; sub EVENT_SAY { no strict "vars"; quest::say($name); }',
  "{ use strict; } sub EVENT_SAY { quest::say($name); }",
])("strict allows %s", (perl) => {
  expect(refusals(perl)).toEqual([]);
});
