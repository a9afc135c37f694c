use v5.26;
use warnings;

use Storable qw(dclone freeze thaw);
use Test::More;

use solv;

local $ENV{PERL5LIB} = join ':', @INC;
is qx{$^X -w -e 'use solv' 2>&1}, '', 'it loads silently under -w';

my $pool = solv::Pool->new;
$pool->add_repo($_) for qw(one two three);

my @names;
push @names, $_->{name} for reverse $pool->repos_iter->@*;
is "@names", 'three two one', 'a loop can go backwards';

for my $copy (dclone([ $pool, $pool, 'end' ]), thaw(freeze([ $pool, $pool, 'end' ]))) {
    $copy->[0]->add_repo('four');
    is_deeply [ $copy->[1]{repos}[4]{name}, $copy->[2] ], [ 'four', 'end' ], 'Storable copies a pool once';
}
is $pool->{repos}[4], undef, 'the original is unchanged';
ok exists $pool->{installed}, 'and still has its attributes';
like eval { dclone($pool->{repos}[1]) } // $@, qr/only a pool can be stored/, 'other objects are refused';

done_testing;
