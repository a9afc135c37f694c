# The cost of crossing the binding: perl walk.pl PACKAGES. It also runs with libsolv's module on PERL5LIB.

use v5.26;
use warnings;

use solv;
use Time::HiRes qw(clock_gettime CLOCK_PROCESS_CPUTIME_ID time);

my $index = solv::xfopen(shift // die "usage: $0 PACKAGES\n") or die "cannot open the index\n";
my $pool  = solv::Pool->new;
$pool->add_repo('main')->add_debpackages($index) or die "$pool->{errstr}\n";

my ($start, $cpu, @rows) = (time, clock_gettime(CLOCK_PROCESS_CPUTIME_ID));
for my $package ($pool->solvables_iter->@*) {
    my @requires = $package->lookup_deparray($solv::SOLVABLE_REQUIRES);
    push @rows, [ $package->{name}, $package->{evr}, $package->{arch}, scalar @requires ];
}
printf "%d packages in %.3f s, %.3f s of CPU\n", scalar @rows, time - $start,
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID) - $cpu;
