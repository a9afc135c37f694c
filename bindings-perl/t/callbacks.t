use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use Sample;
use Test::More;
use Time::HiRes qw(alarm);

sub url_of { $_[0]->lookup_str($solv::SOLVABLE_URL) }

subtest 'a stub is loaded once' => sub {
    my $calls = 0;
    my $words = with_stub(sub { $calls++; my @grows_the_stack = (1) x 10_000; fill(@_) });
    $@ = 'earlier';
    is_deeply [ 'before', url_of($words), url_of($words), $calls, $@ ], [ 'before', $URL, $URL, 1, 'earlier' ];
};

subtest 'what the callback dies with reaches the caller' => sub {
    my $reason = { code => 7 };
    is error_of { url_of(with_stub(sub { die $reason })) }, $reason;
    my $words = with_stub(sub { die "offline\n" });
    is error_of { 1 for $words->Dataiterator($solv::SOLVABLE_URL)->@* }, "offline\n";
    is url_of($words), undef;
};

subtest 'the callback cannot jump out' => sub {
    no warnings 'exiting';
    like error_of { url_of(with_stub(sub {last})) for 1 }, qr/Can't "last"/;
    my $program = 'END { print "end" } with_stub(sub { exit 7 })->lookup_str($solv::SOLVABLE_URL); print "on"';
    is_deeply perl_says('-MSample', '-e', $program), [ 7, 'end' ];
};

subtest 'the callback may drop or free what is being read' => sub {
    my $words;
    $words = with_stub(sub { undef $words; $_[0]{repo}{pool}->clr_loadcallback; fill(@_) });
    is $words->lookup_str($solv::SOLVABLE_URL), $URL;
    like error_of { url_of(with_stub($_)) }, qr/freed/ for sub { $_[0]{repo}->free }, sub { $_[0]{repo}{pool}->free };
};

my $pool    = sample_pool();
my $endless = endless_jobs($pool);

subtest 'a time limit' => sub {
    my $solver = $pool->Solver;
    my $error  = error_of { $solver->solve($endless, 0.05) };
    isa_ok $error, $_ for qw(solv::Timeout solv::Error);
    is_deeply [ $solver->solve(jobs($pool, 'words')) ], [];
};

subtest 'a signal handler runs during a solve, and can stop it' => sub {
    my $calls = 0;
    local $SIG{ALRM} = sub { $pool->Dep('meanwhile'); $calls++ ? die "enough\n" : alarm 0.1 };
    is error_of { alarm 0.1; $pool->Solver->solve($endless, 60) }, "enough\n";
};

subtest 'a signal handler can stop a load' => sub {
    pipe my $reader, my $writer;
    syswrite $writer, "Package: a\n\n" x 1000;
    my $repo = $pool->add_repo('slow');
    local $SIG{ALRM} = sub { die "enough\n" };
    is error_of { alarm 0.1; $repo->load('/dev/fd/' . fileno $reader) }, "enough\n";
    ok $repo->isempty;
};

done_testing;
