# Runs original quests as EQEmu's embedded Perl does, with every API call sent to the runner. The protocol is in
# ../interpreter.ts. Code compiled after the mask below has no operator that reaches a file, a process or a socket.

package Harness;

use strict;
use B ();
use JSON::PP ();
use List::Util ();
use Opcode qw(invert_opset opmask_add opset);
use POSIX ();
use Scalar::Util qw(blessed);

BEGIN { require "$_.pm" for qw(constant feature vars warnings Exporter/Heavy) }

# Before any `my`, so that a script sees none of this file's variables or pragmas.
sub compile { no strict; eval shift; return $@ }

my $SECONDS_ALLOWED = 10;
my @HANDLES = qw(bot client entity_list merc npc questitem spell zone);
my @PURE_POSIX = qw(acos asin atan ceil floor fmod pow strftime tan);

my $json = JSON::PP->new->ascii;
my ($package, $now, $key_order, %objects);
my $loads = 0;

open my $requests, '<&', \*STDIN or die $!;
open my $replies, '>&', \*STDOUT or die $!;
binmode $requests, ':utf8';
close STDIN;
close STDOUT;

sub receive { $json->decode(readline($requests) // CORE::exit) }
sub send_line { syswrite $replies, $json->encode($_[0]) . "\n" }

sub from_game {
  my ($value) = @_;
  return $value unless ref $value;
  return !!$value if JSON::PP::is_bool($value);
  return [map { from_game($_) } @$value] if ref $value eq 'ARRAY';
  return { map { $_ => from_game($value->{$_}) } keys %$value } unless exists $value->{'$'};
  return $objects{"$value->{'$'} $value->{name}"} //= bless \$value, 'GameObject';
}

# A scalar travels as both its text and its number, as only the parameter says which is meant.
sub to_game {
  my ($value) = @_;
  return $$value if blessed $value && $value->isa('GameObject');
  return { list => [map { to_game($_) } @$value] } if ref $value eq 'ARRAY';
  return { table => { map { $_ => to_game($value->{$_}) } keys %$value } } if ref $value eq 'HASH';
  my $flags = B::svref_2object(\$value)->FLAGS;
  my $is = !defined $value ? 'undef' : $flags & B::SVf_POK && !($value eq '' && $flags & B::SVf_IOK) ? 'text' : 'number';
  return { is => $is, text => "$value", number => sprintf('%.17g', $value) };
}

sub ask {
  send_line({@_});
  my $reply = receive();
  die "$reply->{error}\n" if exists $reply->{error};
  return $reply->{value};
}

sub call_api {
  my ($name, $on, @args) = @_;
  my $value = from_game(ask(name => $name, on => $on && $$on, args => [map { to_game($_) } @args]));
  return ref $value eq 'ARRAY' ? @$value[0 .. $#$value] : $value;
}

sub quest::AUTOLOAD { call_api($quest::AUTOLOAD =~ s/.*:://r, undef, @_) }
sub GameObject::AUTOLOAD { call_api($GameObject::AUTOLOAD =~ s/.*:://r, @_) }
sub GameObject::DESTROY { }

# Perl promises no order for a hash, so one is chosen: whole numbers rising, then as the source first names them.
sub ordered_keys {
  my ($table) = @_;
  return 0 .. $#$table if ref $table eq 'ARRAY';
  my @numbers = sort { $a <=> $b } grep { /^(?:0|[1-9]\d{0,8})\z/ } keys %$table;
  my %place = map { $_ => $key_order =~ /(?<!\w)\Q$_\E["']?\s*(?:=>|})/ ? $-[0] : length $key_order } keys %$table;
  delete @place{@numbers};
  return @numbers, sort { $place{$a} <=> $place{$b} || $a cmp $b } keys %place;
}

sub take_over_builtins {
  no strict 'refs';
  *CORE::GLOBAL::rand = sub (;$) { ask(draws => 1) * (0 + $_[0] || 1) };
  *CORE::GLOBAL::time = sub () { $now };
  *{"CORE::GLOBAL::$_"} = sub (;$) { gmtime(@_ ? $_[0] : $now) } for qw(localtime gmtime);
  *{"CORE::GLOBAL::$_"} = sub (;$) { } for qw(exit sleep);
  *CORE::GLOBAL::keys = sub (\[%@]) { my @keys = ordered_keys($_[0]) };
  *List::Util::shuffle = sub (@) { my @left = @_; map { splice @left, ask(draws => 1) * @left, 1 } @_ };

  my %pure = map { $_ => POSIX->can($_) } @PURE_POSIX;
  %$_ = () for \%POSIX::, \%DynaLoader::, \%XSLoader::;
  *{"POSIX::$_"} = $pure{$_} for @PURE_POSIX;
  *{'POSIX::import'} = sub { my $into = caller; *{"${into}::$_"} = $pure{$_} for @PURE_POSIX };
  @INC = ();
  opmask_add(invert_opset(opset(qw(:default :base_math caller entereval pack print prtf say sort time gmtime localtime unpack))));
}

# `use` would read a file. The modules that scripts may have are loaded, and any other one's functions are missing.
sub compile_in {
  my ($into, $source) = @_;
  my $text = $source->{text};
  $text =~ s/^\h*use\h+v?5[\d._]*\h*;/BEGIN { feature->import(':5.10') }/gm;
  $text =~ s/^\h*(use|no)\h+([A-Za-z][\w:]*)([^;]*);/"BEGIN { $2->" . ($1 eq 'no' ? 'un' : '') . "import($3) }"/gme;
  # `keys` is a sub here, which `sort` would take for its order.
  $text =~ s/\bsort\b[\s(]*\K(?=keys[\s(]*%)/+/g;
  return compile(qq{package $into; \$Harness::has_compiled = 1;\n#line 1 "$source->{path}"\n$text});
}

sub load {
  my ($request) = @_;
  no strict 'refs';
  %{"${_}::"} = () for 'plugin', $package // ();
  $package = 'qst_' . ++$loads;
  my @plugins = @{ $request->{plugins} };
  # Declared, these can be called without parentheses.
  compile(join '', map { "sub quest::$_;" } @{ $request->{functions} });
  $key_order = join "\n", map { $_->{text} } $request->{load}, @plugins;
  # As in EQEmu, a broken plugin stops only itself.
  compile_in('plugin', $_) for @plugins;
  local $Harness::has_compiled = 0;
  my $error = compile_in($package, $request->{load});
  # A file whose top level fails as it runs has its subs all the same.
  die $error if $error && !$Harness::has_compiled;
  return 0;
}

sub fire {
  my ($request) = @_;
  no strict 'refs';
  ${"${package}::$_"} = undef for @HANDLES;
  my ($scalars, $hashes) = map { from_game($request->{$_}) } qw(scalars hashes);
  ${"${package}::$_"} = $scalars->{$_} for keys %$scalars;
  %{"${package}::$_"} = %{ $hashes->{$_} } for keys %$hashes;
  my ($handler) = grep { defined &$_ } map { "${package}::$_" } @{ $request->{handlers} };
  my $result = \scalar &$handler();
  return !ref $$result && ref B::svref_2object($result) eq 'B::IV' ? $$result : 0;
}

take_over_builtins();
$SIG{ALRM} = sub { die "it runs without end\n" };
$SIG{__WARN__} = sub { };

while (my $request = receive()) {
  $now = int $request->{now};
  alarm $SECONDS_ALLOWED;
  my $result = eval { $request->{load} ? load($request) : fire($request) };
  alarm 0;
  send_line({ done => 1, defined $result ? (result => 0 + $result) : (error => "$@" =~ s/\n.*//sr) });
}
