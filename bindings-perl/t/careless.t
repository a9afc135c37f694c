use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use Config;
use Sample;
use Scalar::Util qw(weaken);
use Storable     qw(dclone);
use Test::More;

my @NOTEPAD = planned(sample_pool(), 'notepad')->@*;

subtest 'objects outlive their pool and solver' => sub {
    is find(sample_pool(), 'words')->{repo}{name}, 'Packages';
    is scalar sample_pool()->solvables_iter->@*,   12;
    my ($problem) = do { my $pool = sample_pool(); $pool->Solver->solve(jobs($pool, 'studio')) };
    like join(';', map { $_->elements } $problem->solutions), qr/do not ask to install studio/;
};

subtest 'use after free' => sub {
    my $pool = sample_pool();
    my ($words, $walk) = (find($pool, 'words'), $pool->solvables_iter);
    $words->{repo}->free(1);
    $pool->add_repo('new')->add_solvable for 1 .. 20;
    isa_ok error_of { my $name = $words->{name} }, 'solv::Error';
    $pool->free for 1, 2;
    my $error = error_of { 1 for @$walk };
    is $error->message, 'the pool has been freed';
    like "$error", qr/^the pool has been freed at \Q$0\E line \d+\.$/;
};

subtest 'wrong arguments' => sub {
    my $pool = sample_pool();
    my @holes;
    $#holes = 2;
    like error_of { $pool->Solver->solve($_) }, qr/must be of type \[Job\]/ for [undef], \@holes, [$pool], {}, $pool, 1;
    like error_of { $pool->id2str($_) }, qr/must be of type int/   for 'two', 2.5, undef, [], $pool, \*STDIN, 'inf';
    like error_of { $pool->Dep($_) },    qr/must be of type str/   for undef, [], $pool->Dep('a'), sub { };
    like error_of { $pool->id2str($_) }, qr/out of range/          for 2**40, ~0, 1e300;
    like error_of { $pool->set_loadcallback('name') }, qr/must be of type callable/;
    isa_ok error_of { $pool->id2str(1 << 30) },                            'solv::Error';
    isa_ok error_of { $pool->Solver->solve(jobs(sample_pool(), 'words')) }, 'solv::Error';
};

subtest 'wrong receivers' => sub {
    my $pool = sample_pool();
    my @forged = (undef, 'solv::Pool', bless({}, 'solv::Pool'), bless([], 'solv::Pool'), $pool->Solver);
    like error_of { solv::Pool::Solver($_) }, qr/the receiver must be/ for @forged;
    like error_of { solv::Pool::Solver() },   qr/the receiver must be/;
    ok error_of { untie %$pool };
    ok error_of { %$pool = () };
    ok error_of { delete $pool->{appdata} };
    ok error_of { dclone($pool->Solver) };
    ok error_of { no warnings 'misc'; $pool->{repos}[1] = 1 };
    ok error_of { push $pool->{repos}->@*, 1 };
    ok error_of { $pool->{repos}->@* = () };
    is_deeply planned($pool, 'notepad'), \@NOTEPAD;
};

subtest 'an argument that dies' => sub {
    package Sour {
        use overload '""' => sub { die "sour\n" };
        sub TIESCALAR { bless [] }
        sub FETCH     { die "sour\n" }
    }
    my $pool = sample_pool();
    tie my $tied, 'Sour';
    is error_of { $pool->Dep($tied) },                             "sour\n";
    is error_of { $pool->set_disabled_list([ bless {}, 'Sour' ]) }, "sour\n";
};

subtest 'application data goes with the last object of its pool' => sub {
    my $repo = sample_pool()->{installed};
    weaken(my $probe = $repo->{appdata} = my $data = []);
    undef $data;
    ok $probe;
    undef $repo;
    ok !$probe;
};

subtest 'a child process keeps the pool' => sub {
    my $pool  = sample_pool();
    my $child = fork // die $!;
    exit("@{ planned($pool, 'notepad') }" eq "@NOTEPAD" ? 0 : 1) if !$child;
    waitpid $child, 0;
    is $?, 0;
};

subtest 'a thread has objects of its own' => sub {
    plan skip_all => 'this Perl has no threads' if !$Config{useithreads};
    require threads;
    my $pool = sample_pool();
    $pool->{appdata} = { cycle => $pool->solvables_iter };
    my $work = sub {
        my $own = sample_pool();
        $own->{appdata} = [$own];
        return (error_of { $pool->Solver }, planned($own, 'notepad'));
    };
    my ($error, $plan) = threads->create({ list => 1 }, $work)->join;
    like $error, qr/that this thread has made/;
    is_deeply $_, \@NOTEPAD for $plan, planned($pool, 'notepad');
    $pool->free;
};

done_testing;
