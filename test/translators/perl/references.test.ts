import { expect, test } from "vitest";
import { perl } from "../../api/eqemu/support.ts";

test.each([
  ["my $r = [1]; quest::say($r->{a});", "a HASH"],
  ["my %h; my $r = \\%h; $r->[0] = 1;", "an ARRAY"],
  ["my %h = (a => {}); push @{$h{a}}, 1;", "an ARRAY"],
  ["my @rows = ([1]); quest::say($_) for keys %{$rows[0]};", "a HASH"],
  ["sub count { my $r = shift; return scalar @$r; } quest::say(count({}));", "an ARRAY"],
])("%s stops, as the reference is not %s one", (code, kind) => {
  expect(perl(`${code} quest::say("on");`).hail()).toEqual([expect.stringContaining(`Not ${kind} reference`)]);
});

test("a variable may hold each kind in turn", () => {
  const code =
    "my $r = [4]; quest::say($r->[0]); $r = { a => 5 }; quest::say($r->{a}); %$r = (); quest::say(0 + keys %$r);";
  expect(perl(code).hail()).toEqual(["4", "5", "0"]);
});

test.each([3, 700])("a ladder of %i conditions picks its value, in scalar and list context", (length) => {
  const ladder = (value) => Array.from({ length }, (_, n) => `$text == ${n + 1} ? ${value(n + 1)} : `).join("");
  const world = perl(
    `my $one = ${ladder((n) => `"n${n}"`)} "none"; my @two = ${ladder((n) => `(${n}, 0)`)} (); quest::say("$one " . @two);`,
  );
  expect([1, length, 0].flatMap((n) => world.hail(String(n)))).toEqual(["n1 2", `n${length} 2`, "none 0"]);
});
