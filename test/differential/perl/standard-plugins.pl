# For a folder whose own plugins leave hand-ins to Perl alone, or lack these. It is loaded after them.

sub check_handin {
  my (undef, %required) = @_;
  return quest::handin(\%required);
}

sub return_items { }

sub returnUnusedItems { }

sub var {
  my $name = $_[0] =~ s/^[\$\@%]//r;
  my $level = 0;
  $level++ while (caller $level)[0] eq 'plugin';
  my $full = (caller $level)[0] . "::$name";
  return $name =~ /^(?:itemcount|qglobals)\z/ ? \%$full : \$$full;
}

sub val {
  my $reference = var(@_);
  return ref $reference eq 'HASH' ? $reference : $$reference;
}
