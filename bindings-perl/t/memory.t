use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use POSIX ();
use Sample;
use Test::More;

plan skip_all => 'there is no /proc' if !-r '/proc/self/statm';

sub resident_kib {
    open my $file, '<', '/proc/self/statm' or die $!;
    return (split ' ', <$file>)[1] * POSIX::sysconf(POSIX::_SC_PAGESIZE) / 1024;
}

my $pool = sample_pool();

# Each round makes more than 50 objects.
sub churn {
    for (1 .. $_[0]) {
        for my $package ($pool->solvables_iter->@*) {
            my @found = ($package->{repo}{pool}, $package->lookup_deparray($solv::SOLVABLE_REQUIRES));
        }
        $pool->best_solvables([ $pool->{solvables}[2] ]);
        $pool->{appdata} = [ solv::Pool->new ] if $_ % 100 == 0;
        error_of { $pool->id2str(1 << 30) };
    }
}

churn(1_000);
my $before = resident_kib();
churn(20_000);
cmp_ok resident_kib() - $before, '<', 1024, 'a million objects leave memory flat';

done_testing;
