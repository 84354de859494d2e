import { describe, expect, test } from "vitest";
import { convertPerl as convert, handlerBody } from "../support.ts";

/** What becomes of the body of EVENT_SAY. */
function bodyOf(perl, others) {
  return handlerBody(convert(`sub EVENT_SAY {\n${perl}\n}`, others));
}

test("a quest reads as if it had been written in JavaScript", () => {
  const perl = `# The gate's guard.

sub EVENT_SAY {
  if ($text=~/hail/i) { # greeting
    quest::say("Halt, $name the $class.");
  }
  elsif ($text=~/pass/i && $ulevel >= 10) { quest::settimer("gate", 5); } # opens
}

sub EVENT_ITEM {
  if (plugin::check_handin(\\%itemcount, 1001 => 2, "gold" => 3)) {
    quest::summonitem(1002); # Item: Pass
  }
  plugin::return_items(\\%itemcount);
}
1;
`;
  expect(convert(perl)).toEqual({
    notes: [],
    code: `// The gate's guard.

export function EVENT_SAY({ text, name, class: className, ulevel }) {
  if (/hail/i.test(text)) {
    // greeting
    quest.say(\`Halt, \${name} the \${className}.\`);
  } else if (/pass/i.test(text) && ulevel >= 10) {
    quest.settimer("gate", 5);
  } // opens
}

export function EVENT_ITEM() {
  if (quest.handin({ 1001: 2, gold: 3 })) {
    quest.summonitem(1002); // Item: Pass
  }
}
`,
  });
});

describe("a helper is used only where plain JavaScript would differ", () => {
  test.each([
    ["quest::say('x') if $ulevel == 5;", "ulevel === 5"],
    ["quest::say('x') if $text == 5;", "num(text) === 5"],
    ["quest::say('x') if $text eq 'a';", 'text === "a"'],
    ["quest::say('x') if $name;", "if (name)"],
    ["quest::say('x') if $text;", "if (truthy(text))"],
    ['quest::say("$ulevel");', "${ulevel}"],
    ['quest::say("at $x");', "${str(x)}"],
    ["my @a = (1, 2); quest::say($a[rand @a]);", "a[Math.floor(Math.random() * a.length)]"],
    [
      "my @a = (1, 2); for my $i (0 .. $#a) { $a[$i] = $i % 2; }",
      "for (let i = 0; i < a.length; i++) {\n  a[i] = i % 2;",
    ],
    ["quest::say(($ulevel - 9) % 2);", "mod(ulevel - 9, 2)"],
  ])("%s", (perl, expected) => {
    expect(bodyOf(perl)).toContain(expected);
  });
});

test("a numbered timer is compared by its name, unless another name has the same number", () => {
  const withTimers = (timers) =>
    convert(`sub EVENT_SPAWN { ${timers} }\nsub EVENT_TIMER { quest::depop() if $timer == 2; }`).code;
  expect(withTimers("quest::settimer(2, 5); quest::settimer('roar', 5);")).toContain('timer === "2"');
  expect(withTimers("quest::settimer('2nd', 5);")).toContain("num(timer) === 2");
  expect(withTimers("quest::settimer($mobid, 5);")).toContain("num(timer) === 2");
});

test("the opponent is certain only as a fight begins", () => {
  const inState = (state) => convert(`sub EVENT_COMBAT { if ($combat_state == ${state}) { quest::say($name); } }`).code;
  expect(inState(1)).toContain("EVENT_COMBAT({ combat_state, name })");
  expect(inState(0)).toContain("name = $name ?? name;");
});

test("clearing a quest global is left out only where nothing could notice", () => {
  expect(bodyOf('quest::setglobal("seen", 1, 5, "F");\n$seen = undef;\n$qglobals{seen} = undef;')).toBe(
    'quest.setglobal("seen", "1", 5, "F");',
  );
  expect(bodyOf("$qglobals{seen} = undef;\nquest::say($qglobals{seen});")).toContain("qglobals.seen = undefined;");
  expect(bodyOf("quest::say($seen);\n$seen = undef;")).toContain("seen = undefined;");
});

test("arguments become named parameters", () => {
  const { code } = convert(
    "sub a { my $p = shift; my ($q, @r) = @_; quest::say($p, $q, @r); }\nsub b { $who = $_[0]; quest::say($who); }",
  );
  expect(code).toContain("function a(p, q, ...r) {");
  expect(code).toContain("function b(who) {");
});

test("a plugin is imported from its module", () => {
  const { code } = convert("sub EVENT_SAY { plugin::Greet(); }", {
    "plugins/talk.pl": "sub Greet { quest::say('Hi'); }",
  });
  expect(code).toContain('import { Greet } from "scripts/plugins/talk";');
});

test("a call that may reach unconverted code in a plugin is noted", () => {
  const plugin = 'sub Count { return Rows(); }\nsub Rows { Redis->connect("x"); }';
  const { notes } = convert("sub EVENT_SAY { plugin::Count(); }", { "plugins/sql.pl": plugin });
  expect(notes).toMatchObject([{ code: "partial-plugin", text: expect.stringContaining("(the Perl module Redis)") }]);
});

describe("a mistake in the source is reported at its line, and marked", () => {
  test.each([
    ['quest::say("x") if $class == "Monk";', "== compares numbers"],
    ['quest::say("x") if $n = 1;', "assigns with ="],
    ['quest::say("$name\'s");', "${name}'s was meant"],
    ['quest::say("mail me@home");', "For an at sign"],
    ['quest::say("costs $5");', "For a dollar sign"],
    ['say("x");', 'Did you mean "quest::say"?'],
    ["quest::settimre(1, 2);", 'Did you mean "quest::settimer"?'],
    ["plugin::Missing();", "plugin::Missing is not defined"],
    ["quest::say($timer);", "$timer is not set in EVENT_SAY"],
    ["quest::say('x') if qglobals{flag} > 1;", "qglobals is not defined"],
    ["plugin::check_handin(\\%itemcount, 1001 => 1, 1001 => 1);", "given twice"],
    ["last;", "outside a loop"],
    ["quest::say('x') if $npc->GetTarget() == 1;", "never equals 1"],
    ["quest::say('x') if ($faction, 9);", "has a comma"],
    ["quest::say('x') if $mob->IsEngaged();", "$mob is never set"],
  ])("%s", (perl, text) => {
    const { code, notes } = convert(`sub EVENT_SAY {\n${perl}\n}`);
    expect(notes).toMatchObject([{ line: 2, code: "source-bug", text: expect.stringContaining(text) }]);
    expect(code).toContain(`// FIXME: ${notes[0].text}`);
  });
});

describe("what has no counterpart is never converted to something else in silence", () => {
  test.each([
    ['my $rows = Redis->connect("x");', "unconverted"],
    ['open(my $file, "<", "x");', "unconverted"],
    ["my $files = `ls`;", "unconverted"],
    ['eval "1";', "unconverted"],
    ["return wantarray ? 1 : 2;", "unconverted"],
    ["my $object = bless {};", "unconverted"],
    ["my $pair = sub { return (1, 2); };", "unconverted"],
    ["$text =~ /(?>a)/;", "unconverted"],
    ["my ($p, $q); $_++ for ($p, $q);", "differs"],
    ["my @n; map { $_++ } @n;", "differs"],
    ["my $clear = sub { $_[0] = 0; };", "differs"],
  ])("%s", (perl, code) => {
    expect(convert(`sub EVENT_SAY {\n${perl}\n}`).notes).toMatchObject([{ line: 2, code }]);
  });
});

test.each([
  ["sub EVENT_SAY {\n  quest::say('a')\n  quest::say('b');\n}", 3, 'Expected ";"'],
  ["\nsub EVENT_SAY {\n", 2, "never closed"],
  ['sub EVENT_SAY {\n  quest::say("a);\n}', 2, "no closing"],
  [`\n$n = ${"(".repeat(5000)}1${")".repeat(5000)};`, 2, "nested more than"],
])("a file that does not parse is refused at its line: %#", (perl, line, text) => {
  expect(() => convert(perl)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(text) }));
});
