use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use File::Temp qw(tempdir);
use Sample;
use Test::More;

package Path {
    use overload '""' => sub { ${ $_[0] } };
}

my $offer = sample_pool()->{repos}[2];
my $path  = tempdir(CLEANUP => 1) . "/caf\xc3\xa9.solv";

sub count_in {
    my $repo = solv::Pool->new->add_repo('copy');
    return $repo->add_solv($_[0]) ? $repo->{nsolvables} : $repo->{pool}{errstr};
}

ok $offer->write($path);
open my $handle, '<:encoding(UTF-8)', $path or die $!;
is count_in($_), 9 for $path, bless(\(my $name = $path), 'Path'), $handle, solv::xfopen($path);
like count_in("$path.absent"), qr/absent/;

open my $memory, '>', \my $bytes or die $!;
{ local ($\, $,) = ("\n", ' '); ok $offer->write($memory) }
is length $bytes, -s $path;

my $temporary = File::Temp->new;
ok $offer->write($temporary);
is count_in("$temporary"), 9, 'a handle is flushed';

close $handle;
like error_of { count_in($handle) },      qr/has been closed at \Q$0/;
like error_of { $offer->write($handle) }, qr/has been closed/;
like error_of { count_in(undef) },        qr/must be of type file/;

SKIP: {
    open my $full, '>', '/dev/full' or skip 'there is no /dev/full', 1;
    isa_ok error_of { $offer->write($full) }, 'solv::Error';
    close $full;
}

done_testing;
