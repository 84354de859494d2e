# For a folder that lacks these. Its own plugins are loaded afterwards, and so replace them.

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
