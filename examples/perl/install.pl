# Prints the plan for an image as JSON: perl install.pl examples/repo/Packages notepad
use v5.26;
use solv;

my $system = solv::System->empty('amd64');
$system->add_repo('main', shift);
say $system->install(\@ARGV)->to_json;
