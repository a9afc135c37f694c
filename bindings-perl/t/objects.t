use v5.26;
use warnings;

use FindBin qw($RealBin);
use lib "$RealBin/lib";

use Math::BigInt;
use Sample;
use Test::More;

my $pool  = sample_pool();
my $words = find($pool, 'words');

subtest 'attributes' => sub {
    my $repo = $words->{repo};
    $repo->{priority} += 3;
    { local $repo->{priority} = 9; is $pool->{repos}[2]{priority}, 9 }
    is $repo->{priority}, 3;
    is_deeply [ @$words{qw(name arch)} ], [qw(words all)];
    ok exists $words->{evr} && !exists $words->{nope};
    like error_of { my $value = $words->{nope} }, qr/^XSolvable has no attribute 'nope' at \Q$0/;
    like error_of { $words->{id} = 1 },           qr/^XSolvable.id is read-only/;
};

subtest 'strings and equality' => sub {
    is "$words", $words->str;
    like "$pool", qr/^solv::Pool=HASH/;
    ok $words == find($pool, 'words') && $words->{pool} == $pool;
    ok $words != $_ for find(sample_pool(), 'words'), $pool, undef, 5, 'words', {};
    my $solver = $pool->Solver;
    ok $solver == $solver && $solver != $pool->Solver;
};

subtest 'iterators' => sub {
    my @installed = qw(libbase libcodec jukebox);
    is_deeply [ map { $_->{name} } $pool->{installed}->solvables_iter->@* ], \@installed;
    my ($walk, @seen) = $pool->{installed}->solvables_iter;
    for (@$walk) { push @seen, $_; last }
    for (@$walk) { push @seen, $_ }
    is_deeply [ map { $_->{name} } @seen ], \@installed, 'a second loop goes on where the first has stopped';
    is_deeply [ map { $_ && $_->{name} } $pool->{repos}->@* ], [ undef, 'status', 'Packages' ];
    is $pool->{repos}[-1]{name}, 'Packages';
    is scalar(() = $pool->best_solvables($pool->{installed}->solvables_iter)), 3, 'an iterator is a list';
};

subtest 'numbers and text' => sub {
    my $missing = $solv::SOLVABLE_BUILDTIME;
    is $words->lookup_num($missing, $_), '18446744073709551615' for ~0, Math::BigInt->new(2)**64 - 1;
    is $pool->id2str($_), 'solvable:name' for 2, '2', 2.0, '2e0';
    is $pool->Dep(15)->str,            '15';
    is $pool->Dep("\x{1F980}")->str,   "\xf0\x9f\xa6\x80";
    is $pool->Dep("latin\xe9")->str,   "latin\xe9";
    is $pool->Dep('unheard', undef),   undef;
    is 'words' =~ /(\w+)/ && $pool->Dep($1), 'words';
};

subtest 'subclasses and static members' => sub {
    @My::Pool::ISA = 'solv::Pool';
    is ref My::Pool->new, 'My::Pool';
    is(My::Pool->new->add_repo('r')->{name}, 'r');
    is $_->hex, '61' x 16
        for solv::Chksum->from_bin($solv::REPOKEY_TYPE_MD5, 'a' x 16),
        solv::Chksum::from_bin($solv::REPOKEY_TYPE_MD5, 'a' x 16);
};

subtest 'a clone has application data of its own' => sub {
    $pool->{appdata} = 'first';
    my $twin = $pool->clone;
    is $twin->{repos}[1]{pool}{appdata}, 'first';
    $twin->{appdata} = 'second';
    is $pool->{appdata}, 'first';
    is(solv::Job->new($pool, 0, 0)->{pool}{appdata}, 'first');
};

done_testing;
