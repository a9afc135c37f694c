use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use File::Temp qw(tempdir);
use Sample;
use Test::More;

for (
    [ 'search EDITOR',   0, 'studio-7.0-1.amd64: video editor' ],
    [ 'install notepad', 0, 'upgrade   libbase-2.1-1.amd64 (from 2.0-1)' ],
    [ 'install studio',  1, '  Solution 2: do not ask to install studio' ],
    [ 'install nothing', 1, "Nothing matches 'nothing'." ],
    )
{
    my ($words, $status, $line) = @$_;
    my $cache = tempdir(CLEANUP => 1);
    my ($first, $cached) = map { perl_says("$ROOT/examples/perl/plan.pl", '--cache', $cache, split ' ', $words) } 1, 2;
    is $first->[0], $status, $words;
    like $first->[1], qr/^\Q$line\E$/m;
    is_deeply $cached, $first;
    is scalar(() = glob "$cache/*.solv"), 2;
}

sub slurp { local (@ARGV, $/) = @_; <> }

chdir $ROOT or die $!;
my ($status, $output) = perl_says('-e', join '', slurp('docs/perl.md') =~ /^```perl\n(.*?)^```/msg)->@*;
is $status, 0, 'the programs in the manual run';
like $output, qr/quickspell-1.0-3.amd64/;
like slurp('Cargo.toml'), qr/^version = "\Q$solv::VERSION\E"$/m, 'the module has the version of the library';

done_testing;
